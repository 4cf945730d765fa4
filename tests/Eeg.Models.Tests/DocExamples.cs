using Microsoft.ML;

namespace Eeg.Models.Tests;

/// <summary>The code in docs/models.md.</summary>
public sealed class DocExamples
{
    [Fact]
    public void The_examples_run()
    {
        SampleSet training = Sklearn.Noise(60, 4, 2, seed: 1), unseen = Sklearn.Noise(10, 4, 2, seed: 2);

        ILearner learner = new Standardise().Then(new Pca { Variance = 0.9 }).Then(new Svm { C = 10, BalanceClasses = true });
        IModel model = learner.Fit(training, new FitContext { Seed = 1 });
        float[][] scores = model.Predict(unseen);
        Assert.True(scores[0][0] > scores[0][1]);

        var sdca = new MLNetLearner(ml => ml.MulticlassClassification.Trainers.SdcaMaximumEntropy(maximumNumberOfIterations: 20));
        IDataView view = training.ToDataView();
        Assert.Equal(1, sdca.Fit(training).Accuracy(unseen));
        Assert.Equal(60, view.GetRowCount());
    }
}
