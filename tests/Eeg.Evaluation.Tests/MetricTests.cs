using System.Text.Json;

namespace Eeg.Evaluation.Tests;

public class MetricTests
{
    private static readonly JsonElement Expected = TestFiles.Json("statistics.json");

    [Theory]
    [InlineData(584, new[] { 145, 5, 6, 4, 5, 148, 4, 3, 4, 1, 145, 7, 5, 5, 4, 146 })]
    [InlineData(524, new[] { 132, 8, 11, 9, 10, 127, 9, 14, 9, 13, 130, 8, 12, 7, 6, 135 })]
    public void Table_7_of_the_first_paper_gives_its_accuracies(int right, int[] cells)
    {
        var matrix = new ConfusionMatrix(
            ["Q1", "Q2", "Q3", "Q4"], cells.SelectMany((count, cell) => Enumerable.Repeat((cell / 4, cell % 4), count)));
        double total = cells.Sum();
        double OneAgainstRest(int name) => cells.Where((_, cell) => cell / 4 == name == (cell % 4 == name)).Sum() / total;

        // The first matrix, as printed, has a row that sums to 157, so its cells come to 637 rather than 640.
        Assert.Equal(right, matrix.Accuracy * total, 1e-9);
        Assert.Equal(cells[0] / 160.0, matrix.RecallOf(0), 1e-12);
        Assert.Equal(Enumerable.Range(0, 4).Average(OneAgainstRest), matrix.AveragedAccuracy, 1e-12);
    }

    [Fact]
    public void Metrics_match_scikit_learn()
    {
        Answer[] answers = [.. Numbers("actual").Zip(Expected.GetProperty("scores").EnumerateArray(), (actual, row) =>
            new Answer("s", (int)actual, row.Floats()))];
        var metrics = new Metrics(["a", "b", "c", "d", "e"], answers, [answers], 0);
        ConfusionMatrix pooled = metrics.Pooled;

        Approx.Equal(
            [.. "accuracy balancedAccuracy precision recall f1 kappa rocAuc".Split(' ').SelectMany(Numbers)],
            [pooled.Accuracy, pooled.BalancedAccuracy, pooled.Precision, pooled.Recall, pooled.F1, pooled.Kappa, metrics.RocAuc!.Value],
            1e-12);
    }

    [Fact]
    public void The_spread_over_folds_is_the_sample_deviation()
    {
        Answer right = new("s", 0, [1, 0]), wrong = new("s", 1, [1, 0]);
        var (mean, sd) = new Metrics(["a", "b"], [right, right, wrong], [[right, right], [wrong]], 0).OverFolds(matrix => matrix.Accuracy);

        Assert.Equal(0.5, mean, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), sd, 1e-12);
    }

    [Fact]
    public void Paired_tests_match_scipy_and_statsmodels()
    {
        Assert.Equal(Numbers("fewP")[0], PairedStatistics.SignFlip(Numbers("few"), 0), 1e-12);
        Assert.Equal(Numbers("manyP")[0], PairedStatistics.SignFlip(Numbers("many"), 0), 0.005);
        Approx.Equal(Numbers("holm"), PairedStatistics.Holm(Numbers("pValues")), 1e-12);
    }

    [Fact]
    public void The_interval_matches_scipy_resampling_people()
    {
        var (low, high) =
            PeopleBootstrap.Mean([.. Numbers("right").Zip(Numbers("total"), (right, total) => (right / total, total))], 0)!.Value;

        Approx.Equal(Numbers("interval"), [low, high], 0.004);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void The_test_against_chance_matches_scipy_however_many_windows_a_trial_has(int windows)
    {
        TrialPrediction[] trials = [.. Numbers("truth").Zip(Numbers("guesses"), (truth, guess) =>
            new TrialPrediction(
                "s", "t", (int)truth, [.. Enumerable.Repeat(new SamplePrediction(0, null, [1 - (float)guess, (float)guess]), windows)]))];

        Assert.Equal(Numbers("chanceP")[0], ChanceTest.KeepingPredictions(trials, 2, 0).PValue, 0.02);
    }

    [Fact]
    public void Where_each_person_has_one_class_people_exchange_labels()
    {
        var permutation = new LabelPermutation([("a", 0), ("a", 0), ("b", 1), ("c", 1)]);
        var random = new Random(0);

        Assert.Equal(
            ["0011", "1101", "1110"], Enumerable.Range(0, 50).Select(_ => string.Concat(permutation.Next(random))).Distinct().Order());
    }

    private static double[] Numbers(string name) => Expected.GetProperty(name).Doubles();
}
