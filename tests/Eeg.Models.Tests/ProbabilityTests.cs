namespace Eeg.Models.Tests;

/// <summary>For Gaussian classes at -1 and 1 with SD 1, Bayes's rule gives the second the log odds 2x + log(prior odds).</summary>
public class ProbabilityTests
{
    [Theory]
    [InlineData(8, 0, 2)]
    [InlineData(0.3, 0, 2)]
    [InlineData(3, 2, 2)]
    [InlineData(1, 0, 5)]
    public void Scores_that_are_too_sure_too_shy_or_lean_become_those_of_Bayes(double slope, double lean, int oneIn)
    {
        var random = new Random(1);
        SampleSet training = Samples(Enumerable.Range(0, 4000).Select(index =>
        {
            int label = index % oneIn == 0 ? 1 : 0;
            return new Sample(new[] { (float)((2 * label) - 1 + Spoilt.Gaussian(random)) }, $"s{index / 200}", $"t{index}", label);
        }));
        float[] probes = [-1.5f, -0.5f, 0, 0.5f, 1.5f];

        IModel model = new Fixed(slope, lean).WithProbabilities().Fit(training);
        float[][] scores = model.Predict(Samples(probes.Select(x => new Sample(new[] { x }, "new", "t"))));

        Approx.Equal([.. probes.Select(x => 1 / (1 + ((oneIn - 1) * Math.Exp(-2 * x))))], [.. scores.Select(row => row[1])], 0.04);
    }

    [Fact]
    public void No_person_is_scored_by_a_model_that_learned_from_them()
    {
        List<string> scored = [];
        var spy = new Spy(new Fixed(1, 0), (learned, tested) =>
        {
            Assert.Empty(tested.IntersectBy(learned.Select(sample => sample.Subject), sample => sample.Subject));
            scored.AddRange(tested.Select(sample => sample.Trial));
        });

        var twoEach = Enumerable.Range(0, 24).Select(at => new Sample(new float[] { at }, $"{at / 2}", $"{at}", at % 2));

        spy.WithProbabilities().Fit(Samples(twoEach));

        Assert.Equal(Enumerable.Range(0, 24), scored.Select(int.Parse).Order());
    }

    [Theory]
    [InlineData("aa aa bb bb", "s0 s1 s2 s3", false)]
    [InlineData("abc ab ab ab ab abc", "s0 s1 s2 s3 s4 s5", false)]
    [InlineData("aa bb bb cc cc", "s1 s2 s3 s4", false)]
    [InlineData("abc ab ab", "s1 s2", false)]
    [InlineData("aa bb bb", "s0 s1 s2", true)]
    [InlineData("ababc", "s0", true)]
    public void People_are_held_out_whole_if_those_that_can_be_spared_have_two_classes(string people, string heldOut, bool dividesPeople)
    {
        var folds = FoldsOf(Design(people));

        Assert.Equal(heldOut.Split(' '), folds.SelectMany(fold => PeopleOf(fold.Tested)).Distinct().Order());
        Assert.Equal(dividesPeople, folds.Any(fold => PeopleOf(fold.Learned).Intersect(PeopleOf(fold.Tested)).Any()));
    }

    [Fact]
    public void In_any_design_every_fold_learns_every_class_and_no_trial_that_it_tests()
    {
        static IEnumerable<int> ClassesOf(SampleSet samples) => samples.Select(sample => sample.Label).Distinct().Order();
        static IEnumerable<(string, string)> TrialsOf(SampleSet samples) => samples.Select(sample => (sample.Subject, sample.Trial));
        var random = new Random(1);
        string Person() => new(random.GetItems<char>("aaaaaabbbbbc", random.Next(1, 4)));

        for (int design = 0; design < 200; design++)
        {
            string people = string.Join(' ', Enumerable.Range(0, random.Next(1, 13)).Select(_ => Person()));
            SampleSet training = Design(people);
            int classesWithTwoTrials = "abc".Count(own => people.Count(trial => trial == own) > 1);

            var folds = FoldsOf(training);

            Assert.Equal(classesWithTwoTrials > 1, folds.Count > 0);
            Assert.All(folds, fold => Assert.Equal(ClassesOf(training), ClassesOf(fold.Learned)));
            Assert.All(folds, fold => Assert.Empty(TrialsOf(fold.Learned).Intersect(TrialsOf(fold.Tested))));
        }
    }

    [Theory]
    [InlineData("ab")]
    [InlineData("aba")]
    [InlineData("a b b")]
    [InlineData("aa aabc")]
    public void With_nothing_to_hold_out_the_scores_stay_as_they_are_and_the_model_says_so(string people)
    {
        SampleSet training = Design(people);
        float[][] plain = new Knn().Fit(training).Predict(training);

        IModel model = new Knn().WithProbabilities().Fit(training);

        Assert.Contains("not probabilities", Assert.Single(model.Report.Warnings));
        Approx.Equal([.. plain.SelectMany(row => row)], model.Predict(training).SelectMany(row => row).ToArray(), 1e-6);
    }

    [Fact]
    public void A_class_that_is_outvoted_only_while_half_of_it_is_held_out_keeps_its_answers()
    {
        // Of 15 neighbours, the 8 samples of two people are a majority, and the 4 of one are not.
        SampleSet training = Design("a a b b b");

        float[][] scores = new Knn { Neighbours = 15 }.WithProbabilities().Fit(training).Predict(training);

        Assert.Equal(training.Select(sample => sample.Label), scores.Select(row => Array.IndexOf(row, row.Max())));
    }

    [Fact]
    public void A_rare_class_that_stands_apart_by_a_narrow_margin_keeps_its_answers()
    {
        // The learner is always right, but a far outlier in each person keeps the factor too low to outweigh the classes' shares.
        float[] values = [-20, .. Enumerable.Repeat(-0.01f, 8), 0.01f];
        SampleSet training = Samples(
            from person in Enumerable.Range(0, 10)
            from trial in values.Index()
            select new Sample(new[] { trial.Item }, $"s{person}", $"t{trial.Index}", trial.Item > 0 ? 1 : 0));

        float[][] scores = new Fixed(Slope: 1, Lean: 0).WithProbabilities().Fit(training).Predict(training);

        Assert.Equal(training.Select(sample => sample.Label), scores.Select(row => Array.IndexOf(row, row.Max())));
    }

    [Fact]
    public void Useless_scores_of_many_people_become_the_shares_of_the_classes()
    {
        SampleSet training = Design(string.Join(' ', Enumerable.Repeat("aaab", 20)));

        float[][] scores = new Fixed(Slope: 0, Lean: 1).WithProbabilities().Fit(training).Predict(training);

        // Laplace's rule, for 20 of 80 trials.
        Assert.All(scores, row => Assert.Equal(21.0 / 82, row[1], 1e-3));
    }

    private static SampleSet Samples(IEnumerable<Sample> samples) => new(samples, [1], ["a", "b"]);

    private static IEnumerable<string> PeopleOf(SampleSet samples) => samples.Select(sample => sample.Subject);

    private static List<(SampleSet Learned, SampleSet Tested)> FoldsOf(SampleSet training)
    {
        List<(SampleSet Learned, SampleSet Tested)> folds = [];
        new Spy(new Knn(), (learned, tested) => folds.Add((learned, tested))).WithProbabilities().Fit(training);
        return folds;
    }

    /// <summary>A word for each person, and in it a letter for the class of each trial. A trial has four samples.</summary>
    private static SampleSet Design(string people) => new(
        from person in people.Split(' ').Index()
        from trial in person.Item.Index()
        from window in Enumerable.Range(0, 4)
        let label = trial.Item - 'a'
        select new Sample(new[] { label + (0.01f * window) }, $"s{person.Index}", $"t{trial.Index}", label),
        [1],
        ["a", "b", "c"]);

    private sealed record Spy(ILearner Learner, Action<SampleSet, SampleSet> OnPredict) : ILearner, IModel
    {
        private SampleSet? Learned { get; init; }

        public IModel Fit(SampleSet training, FitContext? context = null) => this with { Learned = training };

        public float[][] Predict(SampleSet samples)
        {
            OnPredict(Learned!, samples);
            return Learner.Fit(Learned!).Predict(samples);
        }
    }

    private sealed record Fixed(double Slope, double Lean) : ILearner, IModel
    {
        public IModel Fit(SampleSet training, FitContext? context = null) => this;

        public float[][] Predict(SampleSet samples)
        {
            return [.. samples.Select(sample => Math.Exp((Slope * sample.Values.Span[0]) + Lean))
                .Select(odds => new[] { (float)(1 / (1 + odds)), (float)(odds / (1 + odds)) })];
        }
    }
}
