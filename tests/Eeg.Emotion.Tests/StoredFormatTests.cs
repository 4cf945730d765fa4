namespace Eeg.Emotion.Tests;

/// <summary>Files that users of a release could have stored. Every later release must go on opening them.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Recognisers =>
        [.. Directory.GetFiles(Stored(""), "*.eegmodel").Select(path => Path.GetFileNameWithoutExtension(path))];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_recipe_has_a_stored_recogniser() => Assert.All(Recipes.Names, name =>
        Assert.NotEmpty(Directory.GetFiles(TestFiles.Fixture(""), $"{name}.eegmodel", SearchOption.AllDirectories)));

    [Theory]
    [MemberData(nameof(Recognisers))]
    public void A_stored_recogniser_predicts_what_it_did(string name)
    {
        using Recogniser recogniser = Recogniser.Load(Stored($"{name}.eegmodel"));

        // The recording is mostly white noise, which is declined unless training is known to have been like it.
        Recognition result = recogniser.WithoutQualityChecks().Predict(Read("a.npy"));

        // Another processor's rounding can move a pixel to the next colour.
        Approx.Equal(TestFiles.Json("format-1/scores.json").GetProperty(name).Doubles(), result.Windows.AllScores(), 1e-3);
    }

    [Theory]
    [InlineData("ensemble")]
    [InlineData("cleaned-features")]
    public void A_stored_recogniser_of_version_2_calibrates_and_predicts_as_it_did(string name)
    {
        using Recogniser recogniser = Recogniser.Load(TestFiles.Fixture($"format-2/{name}.eegmodel"));

        Recognition result = recogniser.CalibratedOn(Read("b.npy")).Predict(Read("a.npy"));

        Approx.Equal(TestFiles.Json("format-2/scores.json").GetProperty(name).Doubles(), result.Windows.AllScores(), 1e-3);
    }

    [Theory]
    [InlineData("entropy-svm")]
    [InlineData("dgcnn")]
    public void A_stored_baseline_predicts_as_it_did(string name)
    {
        using Recogniser recogniser = Recogniser.Load(TestFiles.Fixture($"format-2-baselines/{name}.eegmodel"));

        Recognition result = recogniser.Predict(Read("a.npy"));

        Approx.Equal(TestFiles.Json("format-2-baselines/scores.json").GetProperty(name).Doubles(), result.Windows.AllScores(), 1e-3);
    }

    [Fact]
    public void A_stored_recogniser_of_own_parts_restores_their_settings_and_predicts_as_it_did()
    {
        var otherwiseSet = new CustomParts.BandShares { Segment = 2 };
        Recipe recipe =
            Recipes.OfWindows("band-shares", otherwiseSet, new Standardise().Then(new CustomParts.NearestMean { Sharpness = 0 }));
        using Recogniser recogniser = Recogniser.Load(TestFiles.Fixture("format-2-parts/band-shares.eegmodel"), recipe);
        Recording newcomer = new Simulation().Generate().Trials[^1].Read().Signal.Pick(recogniser.Channels);

        IReadOnlyList<Prediction> live = recogniser.Listen(recogniser.Channels, newcomer.Rate, step: 1).Push(newcomer.ToArray());

        Assert.Equal(File.ReadLines(TestFiles.Fixture("format-2-parts/live.txt")), live.Select(prediction => prediction.ToString()));
    }

    [Fact]
    public void A_stored_recogniser_of_version_3_and_its_taught_profile_predict_as_they_did()
    {
        using Recogniser recogniser = Recogniser.Load(TestFiles.Fixture("format-3/ensemble.eegmodel"));

        Recognition result = recogniser.WithProfile(TestFiles.Fixture("format-3/a.eegprofile")).Predict(Read("a.npy"));

        var stored = TestFiles.Json("format-3/answer.json").GetProperty("windows").EnumerateArray();
        Approx.Equal(stored.Select(window => Prediction.FromJson(window.GetRawText())).AllScores(), result.Windows.AllScores(), 1e-3);
    }

    [Fact]
    public void A_stored_taught_run_continues_to_its_stored_result()
    {
        folder.CopyFrom(TestFiles.Fixture("format-3/unfinished"));
        Recipe recipe = Recipes.Ensemble() with { Window = 2, Step = 1, Calibration = Calibration.PerSubject };
        var log = new ProgressLog();

        StudyResult resumed =
            Study.Of(Datasets.Open(TestFiles.Fixture("format-3/trials.csv"))).Using(recipe).StoredIn(folder.Path).Run(log);

        Assert.Equal([1], log.FittedJobs);
        Assert.Equal(StudyResult.Load(TestFiles.Fixture("format-3/results.json")).AccuracyByTeaching, resumed.AccuracyByTeaching);
    }

    [Fact]
    public void A_stored_run_of_version_2_continues_to_its_stored_result()
    {
        folder.CopyFrom(TestFiles.Fixture("format-2/unfinished"));
        StudyResult stored = StudyResult.Load(TestFiles.Fixture("format-2/results.json"));
        var log = new ProgressLog();

        StudyResult resumed = Study.Of(Datasets.Open(Stored("trials.csv")))
            .Using(Recipes.Ensemble() with { Window = 2 }).StoredIn(folder.Path).Run(log);

        Assert.Equal([1], log.FittedJobs);
        Assert.Equal(stored.Concerns.Select(concern => concern.Kind), resumed.Concerns.Select(concern => concern.Kind));
        Approx.Equal(Scores(stored), Scores(resumed), 1e-3);
    }

    [Fact]
    public void A_stored_result_opens_whole()
    {
        StudyResult result = StudyResult.Load(Stored("finished/results.json"));
        result.Save(folder.Path);

        Assert.Equal(File.ReadAllText(Stored("finished/predictions.csv")), File.ReadAllText(folder["predictions.csv"]));
        Assert.Equal(("statistics-svm", "4"), (result.Setup.Recipe, result.Setup.Settings["window"]));
        Assert.Equal(2, result.Folds[0].Choices[0].Candidates.Count);
    }

    [Fact]
    public void An_unfinished_run_continues_with_the_fold_that_it_lacks()
    {
        folder.CopyFrom(Stored("unfinished"));

        Assert.Contains("lacks 1 of 3 folds: job 1 (fold b)", Assert.Throws<EegException>(() => Study.Merge(folder.Path)).Message);
        StudyResult resumed = Study.Of(Datasets.Open(Stored("trials.csv")))
            .Using(Recipes.StatisticsSvm()).Searching(Search.Over(SettingGrid.Of("c", 1, 10))).StoredIn(folder.Path).Run();

        Approx.Equal(Scores(StudyResult.Load(Stored("finished/results.json"))), Scores(resumed), 1e-3);
    }

    private static float[] Scores(StudyResult result) => [.. result.Trials.SelectMany(trial => trial.Scores)];

    private static Recording Read(string name) =>
        EegFile.Read(Stored(name), new() { Rate = 128, ChannelNames = ["F3", "F4", "Fz", "P3", "GSR"] });

    private static string Stored(string name) => TestFiles.Fixture(Path.Combine("format-1", name));
}
