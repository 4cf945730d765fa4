namespace Eeg.Evaluation.Tests;

public class StudyTests
{
    [Fact]
    public void A_real_effect_is_called_better_than_chance_and_none_is_not()
    {
        Assert.StartsWith("Better than chance on new people", Toy.Study().Run().Verdict);
        Assert.StartsWith("Better than chance on new trials of known people", Toy.Study().ValidatedBy(Protocol.TrialFolds()).Run().Verdict);

        int falseAlarms = Enumerable.Range(0, 60).Count(seed =>
            Study.Of(Toy.Data(4, 6, effect: 0, seed)).Using(new ToyRecipe()).Run().Chance.IsAboveChance);
        Assert.InRange(falseAlarms, 0, 3);
    }

    [Fact]
    public void Refitted_permutations_fit_every_fold_again()
    {
        int fits = 0;

        ChanceTest chance = Toy.Study(new Nearest(_ => fits++)).WithPermutations(19).Run().Chance;

        Assert.Equal(6 * 20, fits);
        Assert.True(chance is { IsRefitted: true, PValue: 0.05, IsAboveChance: true });
        Assert.Equal(0.5, chance.Expected, 0.06);
    }

    [Fact]
    public void A_search_over_many_candidates_stays_at_chance_where_the_best_of_them_would_not()
    {
        Study study = Study.Of(Toy.Data(people: 8, effect: 0));
        SettingGrid grid = SettingGrid.Of("noise", [.. Enumerable.Range(1, 40).Cast<object>()]);

        StudyResult searched = study.Using(new ToyRecipe()).Searching(Search.Over(grid)).Run();
        Comparison peeked = study.Using(grid.Vary(new ToyRecipe())).Compare();

        Assert.InRange(searched.SampleAccuracy, 0.375, 0.625);
        Assert.False(searched.Chance.IsAboveChance);
        Assert.True(peeked.Results.Values.Max(result => result.SampleAccuracy) > 0.625);
        Assert.All(peeked.Pairs, pair => Assert.True(pair.CorrectedPValue > 0.05));
    }

    [Theory]
    [InlineData(true, 31)]
    [InlineData(false, 5 + 4)]
    public void A_search_finds_the_region_with_the_effect(bool exhaustive, int tried)
    {
        StudyResult result = Toy.Study().Searching(exhaustive ? Search.AllRegionCombinations : Search.GreedyRegions).Run();

        Assert.All(result.Folds, fold =>
            Assert.Equal(("regions=parietal", tried), (fold.Choices[0].Chosen, fold.Choices[0].Candidates.Count)));
    }

    [Fact]
    public void A_search_can_choose_among_whole_recipes()
    {
        StudyResult result = Toy.Study().Searching(Search.Among(new ToyRecipe { Noise = "1" }, new ToyRecipe())).Run();

        Assert.All(result.Folds, fold => Assert.Equal("noise=0", fold.Choices[0].Chosen));
    }

    [Fact]
    public void A_comparison_tests_each_pair_on_the_same_folds()
    {
        Comparison comparison = Study.Of(Toy.Data(people: 10))
            .Using(SettingGrid.Of("regions", "parietal", "frontal").Vary(new ToyRecipe())).Compare();

        // All ten people favour one side by far, and the p-value stops at the 2 of 1,024 patterns of signs that do.
        Assert.Equal(("regions=parietal", 2 / 1024.0), (comparison.Pairs[0].First, Assert.Single(comparison.Pairs).CorrectedPValue));
        Assert.StartsWith("regions=parietal scored highest", comparison.Verdict);
    }

    [Fact]
    public void A_comparison_does_not_crown_a_constant_answer()
    {
        Dataset skewed = Toy.Data(people: 36, trials: 12, effect: 1.0).Where(trial => trial.Label == "calm" || trial.Id == "t1");
        var constant = new CustomRecipe("constant", new ToyRecipe().Representation, new Knn { Neighbours = 10_000 });

        IRecipe weighed = constant with { Name = "weighed", Learner = new Lda().WithBalancedClasses() };
        Comparison comparison = Study.Of(skewed).Using(constant, weighed).Compare();

        Assert.True(comparison.Results["constant"].SampleAccuracy > comparison.Results["weighed"].SampleAccuracy);
        Assert.StartsWith("weighed scored highest", comparison.Verdict);
        Assert.Equal(0.5 - comparison.Results["weighed"].PerSample.Pooled.BalancedAccuracy, comparison.Pairs[0].Difference, 1e-12);
        Assert.Contains("most common class gets 85.7%", comparison.Verdict);
    }

    [Fact]
    public void The_audit_shows_that_shuffled_windows_score_on_permuted_labels()
    {
        Audit audit = Study.Of(Toy.Data(people: 10, effect: 0)).Using(new ToyRecipe()).WithAuditPermutations(1).Audit();

        Assert.Equal(
            ["shuffled-windows False", "trials False", "loso False", "shuffled-windows True", "trials True", "loso True"],
            audit.Results.Select(result => $"{result.Setup.Protocol} {result.Setup.IsPermuted}"));
        Assert.All(audit.Results, result => Assert.Equal(result.Setup.Leaks ? 1 : 0.5, result.SampleAccuracy, 0.15));
        Assert.Contains("points are leakage", audit.Verdict);
    }

    [Fact]
    public void Every_calibration_that_is_fitted_is_disposed()
    {
        var step = new DisposableStep();

        Study.Of(Toy.Data()).Using(new ToyRecipe { Calibration = step }).Run();

        Assert.Equal((6, 6), (step.Fitted, step.Disposed));
    }

    [Fact]
    public void A_bad_trial_is_named()
    {
        var broken = new Trial("s9", "t1", Recording.FromSamples(Toy.Electrodes, 1, [0, 0, float.NaN, 0, 0])) { Label = "calm" };
        Study study = Study.Of(new("broken", [.. Toy.Data().Trials, broken])).Using(new ToyRecipe());

        StudyResult result = study.Run();

        Assert.Equal(6, result.Folds.Count);
        Assert.Contains(result.Warnings, warning => warning.Contains("Subject s9, trial t1: Channel C3 holds NaN"));
        Assert.Contains(result.Warnings, warning => warning.Contains("No trial on one side of fold s9"));
        Assert.StartsWith("Subject s9, trial t1: Channel C3 holds NaN", Assert.Throws<EegException>(() => study.Strictly().Run()).Message);
    }

    [Fact]
    public void Unlabelled_trials_and_nearly_empty_classes_are_reported()
    {
        Trial[] trials =
            [.. Toy.Data().Trials.Select((trial, index) => index < 2 ? trial with { Label = index == 0 ? null : "rare" } : trial)];

        string warnings = string.Join("\n", Study.Of(new("odd", trials)).Using(new ToyRecipe()).Run().Warnings);

        Assert.Contains("Left out 1 trial without", warnings);
        Assert.Contains("The class rare is nearly empty, with 1 of 47", warnings);
        Assert.Contains("In 1 of 6 folds: The class rare was tested without any training trial", warnings);
        Assert.Contains("'valence' needs", Assert.Throws<EegException>(() => Toy.Study().LabelledBy(EmotionScheme.Valence).Run()).Message);
    }

    private sealed class DisposableStep : IStep, ITransform, IDisposable
    {
        private int fitted;
        private int disposed;

        public int Fitted => fitted;

        public int Disposed => disposed;

        public ITransform Fit(SampleSet samples)
        {
            Interlocked.Increment(ref fitted);
            return this;
        }

        public SampleSet Apply(SampleSet samples) => samples;

        public void Dispose() => Interlocked.Increment(ref disposed);
    }
}
