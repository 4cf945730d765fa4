using Eeg.Benchmarks;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Emotion.Tests;

public class EnsembleTests
{
    [Theory]
    [InlineData(30, 200)]
    [InlineData(200, 30)]
    public void Its_ridge_solves_the_normal_equations(int samples, int features)
    {
        var random = new Random(1);
        Matrix<double> rows = Matrix<double>.Build.Dense(samples, features, (_, _) => (float)Spoilt.Gaussian(random));
        Vector<double> targets = Vector<double>.Build.Dense(samples, row => row % 2);
        Vector<double> expected = ((rows.Transpose() * rows) + (50 * Matrix<double>.Build.DenseIdentity(features))).Solve(targets * rows);
        static float[] Floats(Vector<double> values) => [.. values.Select(value => (float)value)];

        float[] weights = Ridge.Solve([.. rows.EnumerateRows().Select(Floats)], Floats(targets), penalty: 50, CancellationToken.None);

        Approx.Equal([.. expected], weights, 1e-5);
    }

    [Fact]
    public void Its_shares_and_whitened_view_follow_their_formulas_and_ignore_the_gain()
    {
        // Of diagonal matrices, the log-Euclidean mean is the geometric mean of each entry.
        var views = new EnsembleViews(Bands: 2, Channels: 2);
        double[] shares = [0.2, 0.9, 0.8, 0.1];
        double[] overMean = [1 / 2.0, 1, 3, 2, 1, 1 / 3.0];
        double[] expected = [.. shares.Concat(overMean).Select(ratio => Math.Log(ratio))];

        Assert.All([1f, 500f], gain =>
            Approx.Equal(expected, views.Encode([gain, 0, 0, 9 * gain, 4 * gain, 0, 0, gain])[views.Shares.Start..], 1e-6));
    }

    [SharedFact("data/stress")]
    public void New_people_who_only_sat_still_get_the_stated_score_with_probabilities_that_hold()
    {
        StudyResult result = Study.Of(NewcomerData.RelaxAgainstArithmetic(TestFiles.Shared("data"))).Using(Recipes.Ensemble()).Run();

        Assert.True(result is { SampleAccuracy: >= 0.73, Chance.IsAboveChance: true, Concerns: [] }, result.Verdict);
        Assert.InRange(result.PerSample.CalibrationError, 0, 0.07);
    }
}
