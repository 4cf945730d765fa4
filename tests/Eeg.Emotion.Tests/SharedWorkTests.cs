namespace Eeg.Emotion.Tests;

/// <summary>Work that is shared, or done at once, gives what doing it singly gives.</summary>
public class SharedWorkTests
{
    private static readonly Dataset Data = Small.InMemory(
        new Simulation { Subjects = 4, TrialsPerSubject = 4, Effect = 0.3 }.Generate().Map(all => all.Pick("F3", "F4", "C3", "P4", "O1")));

    [Theory]
    [InlineData("wavelet-energy")]
    [InlineData("tangent-space")]
    [InlineData("ensemble")]
    public void Folds_at_once_give_the_bits_of_folds_in_turn(string name)
    {
        IRecipe recipe = Recipes.Named(name);
        Study study = Study.Of(Data).ValidatedBy(Protocol.TrialFolds(4));

        Assert.True(recipe.FitsFoldsAtOnce);
        Assert.Equal(ScoresOf(study.Using(new Plain(recipe)).Run()), ScoresOf(study.Using(recipe).Run()));
    }

    [Fact]
    public void A_search_over_regions_reads_few_trials_again_and_scores_as_if_it_read_all()
    {
        // In one trial an electrode dies for a while, which costs windows only where its region is used.
        int reads = 0;
        static Recording Dying(Recording eeg) => Spoilt.Each(eeg, (own, at, _) => own.Name == "O1" && at < 500 ? 0 : own.Samples.Span[at]);
        Dataset blemished = Data with { Trials = [Data.Trials[0].Map(Dying), .. Data.Trials.Skip(1)] };
        Dataset counted = blemished.Map(eeg =>
        {
            Interlocked.Increment(ref reads);
            return eeg;
        });
        IRecipe recipe = Recipes.SpectralDnn().With("classifier", "svm");
        StudyResult Run(IRecipe searched) => Study.Of(counted).Using(searched).Searching(Search.AllRegionCombinations).Run();

        StudyResult sharing = Run(recipe);
        int readsWhenSharing = Interlocked.Exchange(ref reads, 0);
        StudyResult anew = Run(new Plain(recipe));

        Assert.Equal(CandidatesOf(anew), CandidatesOf(sharing));
        Assert.Equal(ScoresOf(anew), ScoresOf(sharing));
        Assert.InRange(readsWhenSharing, 0, reads / 3);
    }

    private static float[] ScoresOf(StudyResult result) =>
        [.. result.Trials.SelectMany(trial => trial.Samples).SelectMany(sample => sample.Scores)];

    private static CandidateScore[] CandidatesOf(StudyResult result) => [.. result.Folds.SelectMany(fold => fold.Choices[0].Candidates)];

    /// <summary>The same recipe, but with nothing that tells a study how to save work.</summary>
    private sealed record Plain(IRecipe Inner) : IRecipe, IRepresentation
    {
        public string Name => Inner.Name;

        public IReadOnlyDictionary<string, string> Settings => Inner.Settings;

        public string? Key => Inner.Representation.Key;

        public IRepresentation Representation => this;

        public IStep? Calibration => Inner.Calibration;

        public ILearner Learner => Inner.Learner;

        public IRecipe AdaptTo(DataProfile data, ICollection<string> warnings) => new Plain(Inner.AdaptTo(data, warnings));

        public IRecipe With(string setting, string value) => new Plain(Inner.With(setting, value));

        public SampleSet Represent(Trial trial, ICollection<string> warnings)
        {
            SampleSet named = Inner.Representation.Represent(trial, warnings);
            return new SampleSet(named, named.Shape, named.Classes);
        }
    }
}
