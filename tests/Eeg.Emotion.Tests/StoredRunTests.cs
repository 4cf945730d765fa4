using System.Text.Json;

namespace Eeg.Emotion.Tests;

/// <summary>Runs that release 0.1.0 left with every other fold done.</summary>
public sealed class StoredRunTests : IDisposable
{
    private const string Leaked = "calibrated-trials";

    private static readonly string Manifest = TestFiles.Fixture("format-1/trials.csv");

    private readonly TempFolder folder = new();

    public static TheoryData<string> Names => [.. StoredStudies.All(Manifest, recipe => recipe).Keys.Except([Leaked])];

    public static TheoryData<string> FirstRecipes => [.. Recipes.Names.Except(["ensemble", "entropy-svm", "dgcnn"])];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void It_resumes_without_computing_a_fold_again_after_its_recipes_gain_a_setting(string name)
    {
        ProgressLog first = Resume(name, recipe => new WithNewSetting(recipe, "off"));

        // An audit now has more permutations, whose folds come after the 30 that it had.
        int stored = name == "audit" ? 30 : first.Jobs;
        Assert.Equal(Enumerable.Range(0, first.Jobs).Where(job => job % 2 == 1 || job >= stored), first.FittedJobs);
        Assert.Empty(Resume(name, recipe => recipe).FittedJobs);
        Assert.Contains(Study.Merge(folder.Path).Warnings, warning => warning.Contains("Eeg.Evaluation 0.1.0"));
    }

    [Theory]
    [InlineData("statistics-svm", "its setting novelty is the default, not 'on'")]
    [InlineData("recipe-search", "its search is")]
    public void It_is_refused_when_the_new_setting_changes_the_behaviour(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<EegException>(() => Resume(name, recipe => new WithNewSetting(recipe, "on"))).Message);

    [Theory]
    [InlineData("statistics-svm", true)]
    [InlineData("wavelet-energy", false)]
    public void After_a_loader_corrects_the_skin_it_resumes_and_computes_again_only_what_read_that(string name, bool readsSkin)
    {
        static Recording Doubled(Recording all) => Spoilt.Each(all, (own, at, _) => own.Samples.Span[at] * (own.Name == "GSR" ? 2 : 1));
        static Trial Corrected(Trial old) =>
            new(old.Subject, old.Id, () => old.Map(Doubled).Read() with { Uncorrected = old.Read }) { Label = old.Label };
        folder.CopyFrom(TestFiles.Fixture($"format-1-runs/{name}"));
        Dataset data = Datasets.Open(Manifest);
        var log = new ProgressLog();

        StudyResult result = Study.Of(data with { Trials = [.. data.Trials.Select(Corrected)] })
            .Using(StoredStudies.All(Manifest, recipe => recipe)[name].RecipesToFit).StoredIn(folder.Path).Run(log);

        Assert.Equal(Enumerable.Range(0, log.Jobs).Where(job => readsSkin || job % 2 == 1), log.FittedJobs);
        Assert.Equal(readsSkin, result.Warnings.Any(warning => warning.Contains("two different units")));
    }

    [Fact]
    public void Folds_that_leaked_through_calibration_are_computed_again_with_a_message()
    {
        folder.CopyFrom(TestFiles.Fixture($"format-1-runs/{Leaked}"));
        Study study = StoredStudies.All(Manifest, recipe => recipe)[Leaked];

        // Once any shard has resumed, the folds that the others have yet to replace count as missing.
        study.StoredIn(folder.Path).RunShard(new Shard(1, 2));
        Assert.Contains("lacks 2 of 3 folds", Assert.Throws<EegException>(() => Study.Merge(folder.Path)).Message);
        Assert.Equal([0, 2], Resume(Leaked, recipe => recipe).FittedJobs);

        var resumed = (StudyResult)Study.Merge(folder.Path);
        Assert.Equal(study.Run().Trials.SelectMany(trial => trial.Scores), resumed.Trials.SelectMany(trial => trial.Scores));
        Assert.Contains(resumed.Warnings, warning => warning.Contains("which leaks, were computed again"));
        Assert.False(resumed.Setup.Leaks);
    }

    [Fact]
    public void A_result_that_leaked_opens_whole_and_says_so_however_often_it_is_saved()
    {
        folder.CopyFrom(TestFiles.Fixture($"format-1-runs/{Leaked}-finished"));
        JsonElement stored = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(folder["results.json"]));

        StudyResult[] results =
            [StudyResult.Load(folder["results.json"]), (StudyResult)Study.Merge(folder.Path), StudyResult.Load(folder["results.json"])];

        Assert.All(results, result =>
        {
            Assert.Equal(stored.GetProperty("sampleAccuracy").GetDouble(), result.SampleAccuracy);
            Assert.StartsWith("Not to be trusted: this protocol leaks.\nConcern (leak): Release 0.1.0 calibrated", result.Verdict);
            Assert.Single(result.Concerns, concern => concern.Kind == ConcernKind.Leak);
        });
        Assert.Contains("LEAK: calibration", File.ReadAllText(folder["predictions.csv"]));
    }

    [Fact]
    public void What_the_old_release_did_not_record_is_said_once_and_checked_from_then_on()
    {
        Resume("own-trainer", recipe => recipe);
        ILearner other = new Standardise().Then(StoredStudies.RegressionWithPenalty(9));

        Assert.Single(Study.Merge(folder.Path).Warnings, warning => warning.Contains("by name alone"));
        Assert.Throws<EegException>(() => Resume("own-trainer", _ => StoredStudies.OwnFeatures() with { Learner = other }));
    }

    [Theory]
    [MemberData(nameof(FirstRecipes))]
    public void Both_presets_add_only_settings_that_are_known_as_later_and_have_their_old_values(string name)
    {
        JsonElement released = TestFiles.Json($"format-1-runs/{name}/study.json").GetProperty("runs")[0].GetProperty("setup");
        IEnumerable<string> settings = released.GetProperty("settings").EnumerateObject().Select(setting => setting.Name);

        Assert.All(Enum.GetValues<Preset>(), preset =>
            Assert.Equal(settings, ((IRecipe)Recipes.Named(name, preset)).StoredSettings(1).Keys));
    }

    [Fact]
    public void A_recogniser_of_own_features_and_a_chained_learner_predicts_what_it_did()
    {
        using Recogniser loaded = Recogniser.Load(TestFiles.Fixture("format-1-runs/own-features.eegmodel"), StoredStudies.OwnFeatures());

        Recognition result = loaded.Predict(Datasets.Open(Manifest).Trials[1].Read().Signal);

        Approx.Equal(TestFiles.Json("format-1-runs/own-features.json").Doubles(), [.. result.Scores.Values], 1e-4);
    }

    private ProgressLog Resume(string name, Func<IRecipe, IRecipe> change)
    {
        if (!File.Exists(folder["study.json"]))
            folder.CopyFrom(TestFiles.Fixture($"format-1-runs/{name}"));

        var log = new ProgressLog();
        Study study = StoredStudies.All(Manifest, change)[name].StoredIn(folder.Path);
        if (name == "audit")
            study.WithAuditPermutations(1).AuditShard(new Shard(0, 1), log);
        else
            study.RunShard(new Shard(0, 1), log);
        return log;
    }

    /// <summary>A recipe as a later release might have it: with a setting whose value "off" gives the old behaviour.</summary>
    private sealed record WithNewSetting(IRecipe Inner, string Novelty) : IRecipe
    {
        public string Name => Inner.Name;

        public IReadOnlyDictionary<string, string> Settings => Adding(Inner.Settings);

        public IRepresentation Representation => Inner.Representation;

        public IStep? Calibration => Inner.Calibration;

        public ILearner Learner => Inner.Learner;

        public IRecipe AdaptTo(DataProfile data, ICollection<string> warnings) => this with { Inner = Inner.AdaptTo(data, warnings) };

        public IRecipe With(string setting, string value) => this with { Inner = Inner.With(setting, value) };

        public IReadOnlyDictionary<string, string> StoredSettings(int formatVersion) =>
            Novelty == "off" ? Inner.StoredSettings(formatVersion) : Adding(Inner.StoredSettings(formatVersion));

        private OrderedDictionary<string, string> Adding(IReadOnlyDictionary<string, string> settings) =>
            new(settings) { ["novelty"] = Novelty };
    }
}
