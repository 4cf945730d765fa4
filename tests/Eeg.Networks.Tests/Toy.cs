// Tests count the live tensors of the whole process, and Torch already uses every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Eeg.Networks.Tests;

/// <summary>Small simulated inputs, and ways to look at what a network makes of them.</summary>
internal static class Toy
{
    public static FineTuning ResNet { get; } = new() { Renderer = Grey, ImageSize = 32, Epochs = 1, BatchSize = 8 };

    /// <summary>Noise, plus a wave along the last dimension whose frequency tells the class. Each pair of samples is a trial.</summary>
    public static SampleSet Waves(int count, int[] shape, int seed = 0, double strength = 1)
    {
        var random = new Random(seed);
        int width = shape.Aggregate((product, size) => product * size);
        float Value(int label, int i) =>
            (float)((strength * Math.Cos(Math.PI * (i % shape[^1]) / (1 + (3 * label)))) + random.NextDouble() - 0.5);
        return new(
            Enumerable.Range(0, count).Select(n =>
                new Sample(Enumerable.Range(0, width).Select(i => Value(n / 2 % 2, i)).ToArray(), "s", $"t{n / 2}", n / 2 % 2)),
            shape,
            ["a", "b"]);
    }

    public static void Grey(ReadOnlySpan<float> matrix, int rows, int columns, int size, Span<byte> rgb)
    {
        for (int i = 0; i < rgb.Length; i++)
        {
            rgb[i] = (byte)Math.Clamp(
                128 + (60 * matrix[(i / 3 / size * rows / size * columns) + (i / 3 % size * columns / size)]), 0, 255);
        }
    }

    public static float[][] Scores(this ILearner learner, SampleSet training, SampleSet? test = null, int seed = 0)
    {
        IModel model = learner.Fit(training, new() { Seed = seed });
        using var owner = (IDisposable)model;
        return model.Predict(test ?? training);
    }

    public static FitReport Report(this ILearner learner, SampleSet training, FitContext? context = null)
    {
        IModel model = learner.Fit(training, context);
        using var owner = (IDisposable)model;
        return model.Report;
    }

    public static ModelState Saved(this ILearner learner, SampleSet training)
    {
        IModel model = learner.Fit(training);
        using var owner = (IDisposable)model;
        var state = new ModelState();
        model.Save(state);
        return state;
    }

    public static double Accuracy(this ILearner learner, SampleSet training, SampleSet test) =>
        learner.Scores(training, test).Zip(test, (scores, sample) => scores[sample.Label] > 0.5 ? 1.0 : 0).Average();

    /// <summary>The features that a head is fitted on.</summary>
    public static float[][] Tapped(this FineTuning learner, SampleSet samples, int seed = 0)
    {
        var head = new NearestMean();
        (learner with { Head = head }).Report(samples, new() { Seed = seed });
        return [.. head.FittedOn!.Select(sample => sample.Values.ToArray())];
    }

    /// <summary>The largest difference, over the largest expected magnitude.</summary>
    public static double RelativeError(float[] expected, float[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(actual, value => Assert.True(float.IsFinite(value)));
        return expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);
    }
}
