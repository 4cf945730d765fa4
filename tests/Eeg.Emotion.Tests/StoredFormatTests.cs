namespace Eeg.Emotion.Tests;

/// <summary>Files that users of a release could have stored. Every later release must go on opening them.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Recognisers =>
        [.. Directory.GetFiles(Stored(""), "*.eegmodel").Select(path => Path.GetFileNameWithoutExtension(path))];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_recipe_has_a_stored_recogniser() =>
        Assert.All(Recipes.Names, name => Assert.True(File.Exists(Stored($"{name}.eegmodel"))));

    [Theory]
    [MemberData(nameof(Recognisers))]
    public void A_stored_recogniser_predicts_what_it_did(string name)
    {
        using Recogniser recogniser = Recogniser.Load(Stored($"{name}.eegmodel"));

        Recording recording = EegFile.Read(Stored("a.npy"), new() { Rate = 128, ChannelNames = ["F3", "F4", "Fz", "P3", "GSR"] });
        Recognition result = recogniser.Predict(recording);

        // Another processor's rounding can move a pixel to the next colour.
        Approx.Equal(TestFiles.Json("format-1/scores.json").GetProperty(name).Doubles(), result.Windows.AllScores(), 1e-3);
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

        static float[] Scores(StudyResult result) => [.. result.Trials.SelectMany(trial => trial.Scores)];
        Approx.Equal(Scores(StudyResult.Load(Stored("finished/results.json"))), Scores(resumed), 1e-3);
    }

    private static string Stored(string name) => TestFiles.Fixture(Path.Combine("format-1", name));
}
