using System.Text.Json;

namespace Eeg.Evaluation.Tests;

public class MetricTests
{
    private static readonly JsonElement Expected = TestFiles.Json("statistics.json");
    private static readonly TrialName Someone = new("s", "t", null);
    private static readonly Lazy<FoldDependence> Independent = new(new FoldDependence(1, ByStimulus: false));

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
            new Answer(Someone, (int)actual, row.Floats()))];
        var metrics = new Metrics(["a", "b", "c", "d", "e"], answers, [answers], Independent);
        ConfusionMatrix pooled = metrics.Pooled;

        Approx.Equal(
            [.. "accuracy balancedAccuracy precision recall f1 kappa rocAuc".Split(' ').SelectMany(Numbers)],
            [pooled.Accuracy, pooled.BalancedAccuracy, pooled.Precision, pooled.Recall, pooled.F1, pooled.Kappa, metrics.RocAuc!.Value],
            1e-12);
    }

    [Fact]
    public void The_spread_over_folds_is_the_sample_deviation()
    {
        Answer right = new(Someone, 0, [1, 0]), wrong = new(Someone, 1, [1, 0]);
        var metrics = new Metrics(["a", "b"], [right, right, wrong], [[right, right], [wrong]], Independent);
        var (mean, sd) = metrics.OverFolds(matrix => matrix.Accuracy);

        Assert.Equal(0.5, mean, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), sd, 1e-12);
    }

    [Fact]
    public void Holms_correction_matches_statsmodels() => Approx.Equal(Numbers("holm"), Holm.Correct(Numbers("pValues")), 1e-12);

    [Fact]
    public void Intervals_and_paired_tests_are_nadeau_and_bengios_on_the_scores_of_people()
    {
        JsonElement expected = TestFiles.Json("corrected.json");
        int people = expected.GetProperty("first").GetArrayLength();
        var dependence = new FoldDependence(FoldDependence.NadeauBengio([.. Enumerable.Repeat(1.0 / people, people)]), ByStimulus: false);

        // Each person has 20 trials of each class, and the file says how many of them were right.
        Estimate Of(string recipe) => Estimate.OfBalancedAccuracy(
            [
                .. from person in expected.GetProperty(recipe).EnumerateArray().Index()
                   from label in Enumerable.Range(0, 2)
                   from trial in Enumerable.Range(0, 20)
                   let answer = trial < person.Item[label].GetInt32() ? label : 1 - label
                   select new Answer(new TrialName($"{person.Index}", $"{label}/{trial}", null), label, [1 - answer, answer]),
            ],
            dependence);
        Interval interval = Of("first").Interval()!.Value;

        Approx.Equal(expected.GetProperty("interval").Doubles(), [interval.Low, interval.High], 1e-9);
        Assert.Equal(expected.GetProperty("pairedP").GetDouble(), Of("first").Against(Of("second")).PValue, 1e-9);
    }

    [Fact]
    public void All_of_48_right_has_the_exact_binomial_bound()
    {
        Interval interval = Toy.Study().Run().PerTrial.AccuracyInterval!.Value;

        Approx.Equal([TestFiles.Json("corrected.json").GetProperty("all48").GetDouble(), 1], [interval.Low, interval.High], 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void The_test_against_chance_matches_scipy_however_many_windows_a_trial_has(int windows)
    {
        TrialPrediction[] trials = [.. Numbers("truth").Zip(Numbers("guesses"), (truth, guess) =>
            new TrialPrediction(
                "s", "t", (int)truth, [.. Enumerable.Repeat(new SamplePrediction(0, null, [1 - (float)guess, (float)guess]), windows)]))];

        var permutation = new LabelPermutation([.. trials.Select(trial => ("s", (string?)null, trial.Actual))], default);

        Assert.Equal(Numbers("chanceP")[0], ChanceTest.KeepingPredictions(new TrialVotes(trials, 2), permutation, 0).PValue, 0.02);
    }

    [Fact]
    public void One_lucky_sample_in_the_class_of_short_trials_is_no_evidence()
    {
        TrialPrediction Trial(int person, int label) => new($"{person}", $"{label}", label, [.. Enumerable.Range(0, label == 0 ? 6 : 2)
            .Select(sample => new SamplePrediction(sample, null, (person, label, sample) == (0, 1, 0) ? [0, 1] : [1, 0]))]);
        TrialPrediction[] trials = [.. Enumerable.Range(0, 36).Select(index => Trial(index / 2, index % 2))];
        var permutation = new LabelPermutation([.. trials.Select(trial => (trial.Subject, (string?)null, trial.Actual))], default);

        // It is right in the half of all permutations that leave its person's labels alone.
        Assert.Equal(0.5, ChanceTest.KeepingPredictions(new TrialVotes(trials, 2), permutation, 0).PValue, 0.03);
    }

    [Fact]
    public void Where_each_person_has_one_class_people_exchange_labels()
    {
        var permutation = new LabelPermutation([("a", null, 0), ("a", null, 0), ("b", null, 1), ("c", null, 1)], new(BetweenPeople: true));
        var random = new Random(0);

        Assert.Equal(
            ["0011", "1101", "1110"], Enumerable.Range(0, 50).Select(_ => string.Concat(permutation.Next(random))).Distinct().Order());
    }

    [Fact]
    public void The_calibration_error_weighs_each_tenth_by_its_answers()
    {
        // Three answers near 0.95, of which one is wrong, and a right one at 0.55.
        (float Second, int Actual)[] given = [(0.92f, 1), (0.05f, 0), (0.98f, 0), (0.55f, 1)];
        Answer[] answers = [.. given.Select(own => new Answer(new TrialName("s", "t", null), own.Actual, [1 - own.Second, own.Second]))];

        var metrics = new Metrics(["a", "b"], answers, [answers], new Lazy<FoldDependence>(new FoldDependence(1, false)));

        Assert.Equal((0.75 * (0.95 - (2 / 3.0))) + (0.25 * (1 - 0.55)), metrics.CalibrationError, 1e-6);
    }

    private static double[] Numbers(string name) => Expected.GetProperty(name).Doubles();
}
