using System.Security.Cryptography;
using System.Text.Json;

namespace Eeg.Emotion.Tests;

public sealed class RecogniserTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(RecipeTests.All), MemberType = typeof(RecipeTests))]
    public void It_predicts_the_same_after_loading(string name)
    {
        Small.Of(name).Save(folder["model"]);
        using Recogniser loaded = Recogniser.Load(folder["model"]);

        Assert.Equal(Small.Of(name).Predict(Small.Newcomer).Windows.AllScores(), loaded.Predict(Small.Newcomer).Windows.AllScores());
    }

    // The stored recognisers show for every recipe that a file needs nothing of the process that wrote it.
    [Theory]
    [InlineData("tangent-space")]
    [InlineData("scalogram-svm")]
    public void It_predicts_the_same_after_loading_in_a_new_process(string name)
    {
        Small.Of(name).Save(folder["model"]);
        Small.Newcomer.SaveEdf(folder["eeg.edf"]);
        Recognition before = Small.Of(name).Predict(EegFile.Read(folder["eeg.edf"]));

        JsonElement after = JsonSerializer.Deserialize<JsonElement>(
            Workbench.SucceedInNewProcess("predict", "--model", folder["model"], folder["eeg.edf"], "--json"));

        Assert.Equal(before.Label, after.GetProperty("label").GetString());
        Assert.Equal(
            before.Windows.AllScores(),
            after.GetProperty("windows").EnumerateArray().SelectMany(window =>
                window.GetProperty("scores").EnumerateObject()).Select(score => score.Value.GetSingle()));
    }

    [Theory]
    [MemberData(nameof(RecipeTests.All), MemberType = typeof(RecipeTests))]
    public void Threads_get_the_same_answers(string name)
    {
        float[] alone = Small.Of(name).Predict(Small.Newcomer).Windows.AllScores();

        Assert.All(
            Enumerable.Range(0, 4).AsParallel().WithDegreeOfParallelism(4).Select(_ => Small.Of(name).Predict(Small.Newcomer)).ToArray(),
            result => Assert.Equal(alone, result.Windows.AllScores()));
    }

    [Fact]
    public void It_gives_a_new_person_the_scores_that_the_study_did()
    {
        Dataset data = new Simulation { Subjects = 3 }.Generate();
        Recording[] newcomer = [.. data.Trials.Where(trial => trial.Subject == "S01").Select(trial => trial.Read().Signal)];
        TangentSpaceRecipe recipe = Recipes.TangentSpace() with { Regions = [Region.Frontal] };
        FoldResult fold = Study.Of(data).Using(recipe).Run().Folds[0];

        using Recogniser recogniser = Study.Of(data.Where(trial => trial.Subject != "S01")).Using(recipe).Train();
        Recogniser personal = recogniser.CalibratedOn(newcomer);

        Approx.Equal([.. fold.Trials.SelectMany(trial => trial.Scores)],
            [.. newcomer.SelectMany(signal => personal.Predict(signal).Scores.Values)], 1e-6);
        Assert.Contains("Until it is calibrated", recogniser.Predict(newcomer[0]).Warnings[0]);
        Assert.DoesNotContain(personal.Warnings, warning => warning.Contains("calibration"));
    }

    [Fact]
    public void A_baseline_is_subtracted_once_it_is_given()
    {
        Recogniser plain = Small.Of("grid-cnn3d"), rested = plain.WithBaseline(Small.Newcomer.Crop(0, 3));

        Assert.True(plain.NeedsBaseline && !rested.NeedsBaseline);
        Assert.NotEqual(plain.Predict(Small.Newcomer).Windows.AllScores(), rested.Predict(Small.Newcomer).Windows.AllScores());
    }

    [Fact]
    public void An_unsuitable_recording_is_refused_with_the_cause()
    {
        Recogniser recogniser = Small.Of("wavelet-energy");

        Assert.Contains("lacks F4, P3", Assert.Throws<EegException>(() => recogniser.Predict(Small.Newcomer.Drop("P3", "F4"))).Message);
        Assert.Contains("needs 4 s", Assert.Throws<EegException>(() => recogniser.Predict(Small.Newcomer.Crop(0, 3))).Message);
        Assert.Contains("too slow", Assert.Throws<EegException>(() => recogniser.Predict(Small.Newcomer.Resample(10))).Message);
        Assert.Contains(recogniser.Predict(Small.Newcomer.Resample(64)).Warnings, warning => warning.Contains("above 32 Hz"));
        Assert.Contains("takes none", Assert.Throws<EegException>(() => recogniser.CalibratedOn(Small.Newcomer)).Message);
    }

    [Fact]
    public void A_damaged_newer_or_foreign_file_is_refused()
    {
        Small.Of("tangent-space").Save(folder["model"]);
        byte[] good = File.ReadAllBytes(folder["model"]), newer = [.. good[..8], 99, .. good[9..^32]];
        string Refusal(byte[] bytes)
        {
            File.WriteAllBytes(folder["bad"], bytes);
            return Assert.Throws<EegFormatException>(() => Recogniser.Load(folder["bad"])).Message;
        }

        var random = new Random(2);
        for (int round = 0; round < 50; round++)
        {
            int at = random.Next(12, good.Length);
            Assert.Contains("damaged", Refusal(round % 2 == 0 ? good[..at] : [.. good[..at], (byte)~good[at], .. good[(at + 1)..]]));
        }

        Assert.Contains("format version 99", Refusal([.. newer, .. SHA256.HashData(newer)]));
        Assert.Contains("not a recogniser", Refusal("file,subject,label"u8.ToArray()));
    }

    [Fact]
    public void A_recipe_of_your_own_features_loads_when_it_is_given_again()
    {
        static CustomFeatureRecipe Own() => Recipes.OfFeatures("own", [new Hjorth()], new Standardise().Then(new Lda()));
        using Recogniser trained = Study.Of(new Simulation { Subjects = 2 }.Generate())
            .Using(Own() with { Window = 2, Channels = ["F3", "P4"] }).Train();
        trained.Save(folder["model"]);

        using Recogniser loaded = Recogniser.Load(folder["model"], Own());

        Assert.Equal(trained.Predict(Small.Newcomer).Windows.AllScores(), loaded.Predict(Small.Newcomer).Windows.AllScores());
        Assert.Throws<EegFormatException>(() => Recogniser.Load(folder["model"], Own() with { Features = [new BandPower()] }));
        Assert.Contains("Pass that recipe", Assert.Throws<EegFormatException>(() => Recogniser.Load(folder["model"])).Message);
    }
}
