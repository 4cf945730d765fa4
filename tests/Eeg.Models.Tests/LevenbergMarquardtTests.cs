using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Models.Tests;

public sealed class LevenbergMarquardtTests
{
    [Fact]
    public void A_step_solves_the_damped_normal_equations_of_the_numerical_Jacobian()
    {
        ReadOnlyMemory<float>[] rows = Sklearn.Noise(30, 4, 1, seed: 1).Rows();
        bool[] targets = [.. rows.Select((_, index) => index % 2 == 0)];
        var network = Perceptron.Create(4, 3, new Random(1));
        int count = network.Weights.Length;
        double Nudged(int row, int weight, float by) =>
            (network with { Weights = [.. network.Weights.Select((value, index) => index == weight ? value + by : value)] })
                .Output(rows[row].Span);
        var jacobian = Matrix<double>.Build.Dense(30, count, (row, weight) =>
            (Nudged(row, weight, 0.01f) - Nudged(row, weight, -0.01f)) / 0.02);
        var errors = Vector<double>.Build.Dense(30, row => (targets[row] ? 1 : 0) - network.Output(rows[row].Span));
        double[] expected = [.. ((jacobian.Transpose() * jacobian) + Matrix<double>.Build.DenseIdentity(count)).Solve(errors * jacobian)];

        Approx.Equal(
            expected, MarquardtTrainer.Solve([.. rows.Select(network.Differentiate)], targets, count, 1, CancellationToken.None), 1e-3);
    }

    [Fact]
    public void It_learns_exclusive_or_with_a_loss_that_never_rises()
    {
        SampleSet corners = Sklearn.Set([[-1, -1], [-1, 1], [1, 1], [1, -1]], row => row % 2);
        IModel model = new LevenbergMarquardtNetwork { ValidationShare = 0 }.Fit(corners);
        double[] losses = [.. model.Report.Epochs.Select(epoch => epoch.TrainingLoss)];
        Assert.Equal(1, model.Accuracy(corners));
        Assert.Equal(losses.OrderDescending(), losses);
        Assert.InRange(losses[^1], 0, 1e-4);
    }

    [Fact]
    public void It_generalises_from_198_inputs()
    {
        // The class means lie 0.1 √198 / 0.289 = 4.9 standard deviations apart, so the best possible accuracy is 0.99.
        IModel model = new Standardise().Then(new LevenbergMarquardtNetwork { Epochs = 8 }).Fit(Sklearn.Noise(300, 198, 0.1f, seed: 1));
        Assert.InRange(model.Accuracy(Sklearn.Noise(300, 198, 0.1f, seed: 2)), 0.9, 1);
    }

    [Fact]
    public void Early_stopping_keeps_the_best_epoch()
    {
        SampleSet noise = Sklearn.Noise(100, 20, 0, seed: 1);
        var learner = new LevenbergMarquardtNetwork { Patience = 3 };
        IModel model = learner.Fit(noise);
        int best = model.Report.Epochs.MinBy(epoch => epoch.ValidationLoss)!.Number;
        Assert.Equal(best + 3, model.Report.Epochs.Count);
        Assert.Equal((learner with { Epochs = best }).Fit(noise).Predict(noise), model.Predict(noise));
    }
}
