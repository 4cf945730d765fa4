using Eeg.Imaging;

namespace Eeg.Networks.Tests;

/// <summary>The examples of docs/networks.md.</summary>
public class DocExamples
{
    [Fact]
    public void The_fine_tuning_example_tells_two_patterns_apart() =>
        Assert.Equal([0, 0, 1, 1], FineTune(Toy.Waves(12, [8, 8]), Toy.Waves(4, [8, 8], seed: 1)).Select(row => row[1] > row[0] ? 1 : 0));

    internal static void SmallNetworks()
    {
        ILearner dense = new Standardise().Then(new DenseNetwork());
        ILearner eegNet = new EegNet { KernelLength = 256 / 2, Epochs = 30 };
        ILearner smallGrid = new GridCnn { Maps = (8, 16), HiddenUnits = 64, BatchSize = 32 };
        long parameters = new GridCnn().ParameterCount([9, 9, 128], classes: 4); // 169,949,412
    }

    private static float[][] FineTune(SampleSet training, SampleSet test)
    {
        var learner = new FineTuning
        {
            Renderer = (matrix, rows, columns, size, rgb) =>
                MatrixImage.Render(matrix, rows, columns, size, ColourMap.Jet, Interpolation.Smooth, rgb),
            ImageSize = 64,
            Epochs = 2,
            Tap = "res2a",
            Head = new Svm(),
        };
        IModel model = learner.Fit(training, new FitContext { Seed = 1 });
        using (model as IDisposable)
            return model.Predict(test);
    }
}
