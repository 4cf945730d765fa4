namespace Eeg.Models.Tests;

public sealed class SvmTests
{
    // The solver stops once no pair breaks the optimality conditions by 1e-4; the fixture's ran on to 1e-8.
    private const double Tolerance = 5e-4;

    private static readonly Dictionary<string, Svm> Settings = new()
    {
        ["svm-rbf"] = new(),
        ["svm-tuned"] = new() { C = 10, Gamma = 0.01 },
        ["svm-linear"] = new() { Kernel = SvmKernel.Linear, C = 0.1 },
        ["svm-balanced"] = new() { BalanceClasses = true },
        ["svm-all"] = new() { Strategy = SvmStrategy.OneAgainstAll },
        ["svm-all-balanced"] = new() { Strategy = SvmStrategy.OneAgainstAll, BalanceClasses = true },
    };

    public static TheoryData<string> Names => [.. Settings.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Decision_values_match_scikit_learn(string name)
    {
        var scorer = (SvmScorer)((Classifier)Settings[name].Fit(Sklearn.Training)).Scorer!;
        Approx.Equal(Sklearn.Expected(name), scorer.Decide(Sklearn.Shown.Rows()).SelectMany(row => row).ToArray(), Tolerance);
    }

    [Fact]
    public void Two_classes_score_by_the_decision_value() =>
        Approx.Equal(Sklearn.Expected("svm-two"), Decisions(new Svm(), Sklearn.Training.TwoClasses()), Tolerance);

    [Fact]
    public void With_every_weight_at_its_bound_the_bias_matches_scikit_learn()
    {
        var even = new SampleSet(
            Sklearn.Training.TwoClasses().GroupBy(sample => sample.Label).SelectMany(own => own.Take(30)),
            Sklearn.Training.Shape, ["a", "b"]);
        Approx.Equal(Sklearn.Expected("svm-bounded"), Decisions(new Svm { C = 1.0 / 128 }, even), Tolerance);
    }

    // 240 samples of cost near 0.001 and a kernel below 1 cannot move a decision by 0.24, unless the bias is lopsided.
    [Fact]
    public void Balanced_classes_with_a_small_cost_favour_neither() => Assert.All(
        Decisions(new Svm { C = 0.001, BalanceClasses = true }, Sklearn.Training.TwoClasses()),
        value => Assert.InRange(value, -0.24, 0.24));

    [Fact]
    public void Votes_are_counted_as_in_scikit_learn() =>
        Approx.Equal(Sklearn.Expected("svm-votes"), new Svm().Fit(Sklearn.Training).Scores(), Tolerance);

    [Theory]
    [InlineData(SvmStrategy.OneAgainstOne)]
    [InlineData(SvmStrategy.OneAgainstAll)]
    public void A_cache_of_a_few_rows_gives_the_same_model_as_the_whole_matrix(SvmStrategy strategy)
    {
        SampleSet samples = Sklearn.Set(Sklearn.Noise(1200, 19, 0.1f, seed: 1).Select(sample => sample.Values.ToArray()), row => row % 3);
        var svm = new Svm { Strategy = strategy };
        Assert.Equal(svm.Fit(samples).Predict(samples), (svm with { CacheMegabytes = 1 }).Fit(samples).Predict(samples));
    }

    [Fact]
    public void A_large_offset_does_not_disturb_the_kernel()
    {
        static SampleSet Shifted(SampleSet set) =>
            set.WithValues([.. set.Select(sample => Array.ConvertAll(sample.Values.ToArray(), value => value + 100_000))], set.Shape);
        var svm = new Svm { Gamma = 0.01 };
        Assert.Equal(svm.Fit(Sklearn.Training).Predict(Sklearn.Shown), svm.Fit(Shifted(Sklearn.Training)).Predict(Shifted(Sklearn.Shown)));
    }

    [Fact]
    public void It_learns_and_saves_with_200704_features()
    {
        var state = new ModelState();
        new Svm().Fit(Sklearn.Noise(24, 200_704, 0.05f, seed: 1)).Save(state);
        Assert.Equal(1, new Svm().Load(state).Accuracy(Sklearn.Noise(6, 200_704, 0.05f, seed: 2)));
    }

    [Fact]
    public void Identical_samples_of_different_classes_score_evenly()
    {
        SampleSet same = Sklearn.Set(Enumerable.Repeat(new float[] { 1, 1 }, 8), row => row % 2);
        Approx.Equal([0.5, 0.5, 0], new Svm().Fit(same).Predict(same)[0], 1e-6);
    }

    [Fact]
    public void Features_that_overflow_the_kernel_are_refused()
    {
        SampleSet huge = Sklearn.Set([[1e30f], [-1e30f]], row => row);
        Assert.Contains("Standardise", Assert.Throws<EegException>(() => new Svm { Kernel = SvmKernel.Linear }.Fit(huge)).Message);
    }

    [Fact]
    public void A_bad_setting_is_named_as_it_is_made()
    {
        Assert.Contains("C is 0", Assert.Throws<ArgumentException>(() => new Svm { C = 0 }).Message);
        Assert.Contains("Gamma is NaN", Assert.Throws<ArgumentException>(() => new Svm() with { Gamma = double.NaN }).Message);
    }

    private static double[] Decisions(Svm svm, SampleSet twoClasses) =>
        [.. svm.Fit(twoClasses).Predict(Sklearn.Shown).Select(row => Math.Log(row[1] / row[0]) / 2)];
}
