using System.Text.Json;

namespace Eeg.Emotion.Tests;

/// <summary>Channels whose labels are no plain electrode: those against an ear, and a cap's connectors.</summary>
public sealed class PlacedChannelTests : IDisposable
{
    private static readonly string[] Egi = [.. Enumerable.Range(1, 128).Select(number => $"E{number}")];
    private static readonly string[] BioSemi = [.. "ABCD".SelectMany(bank => Enumerable.Range(1, 32).Select(number => $"{bank}{number}"))];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ears", "F3-A1 F4-A2 Fz-A1 P3-M1 GSR", false)]
    [InlineData("connectors", "A1 A3 B1 C3 GSR", true)]
    public void What_the_first_release_stored_still_opens(string name, string labels, bool isComputedAgain)
    {
        string Stored(string file) => TestFiles.Fixture($"format-1-labels/{file}");
        using Recogniser stored = Recogniser.Load(Stored($"{name}.eegmodel"));
        Recording signal = EegFile.Read(TestFiles.Fixture("format-1/a.npy"), new() { Rate = 128, ChannelNames = labels.Split(' ') });
        double[] expected = [.. TestFiles.Json($"format-1-labels/{name}.json").GetProperty("windows").EnumerateArray()
            .SelectMany(window => window.GetProperty("scores").EnumerateObject().Select(score => score.Value.GetDouble()))];
        folder.CopyFrom(Stored(name));

        StudyResult resumed = Study.Of(Datasets.Open(Stored($"{name}.csv")))
            .Using(Recipes.SpectralDnn().With("classifier", "lda")).StoredIn(folder.Path).Run();

        Approx.Equal(expected, [.. stored.WithoutQualityChecks().Predict(signal).Windows.SelectMany(window => window.Scores.Values)], 1e-4);
        Assert.Equal(12, resumed.Trials.Count);
        Assert.Equal(isComputedAgain, resumed.Warnings.Any(warning => warning.Contains("channels lie were computed again")));
    }

    [Fact]
    public void Regions_find_channels_that_are_measured_against_an_ear()
    {
        Study study = Study.Of(Datasets.Open(TestFiles.Fixture("format-1-labels/ears.csv")));
        using Recogniser frontal = study.Using(Recipes.WaveletEnergy() with { Regions = [Region.Frontal] }).Train();
        using Recogniser named = study.Using(Recipes.WaveletEnergy() with { Channels = ["F3", "p3-m1"] }).Train();

        Assert.Equal(["F3-A1", "F4-A2", "Fz-A1"], frontal.Channels);
        Assert.Equal(["F3-A1", "P3-M1"], named.Channels);
    }

    [Theory]
    [InlineData(false, "E24+F4", "E24@F3 E124@F4")]
    [InlineData(true, "C3+C4", "C3~FC4 C4@F4")]
    [InlineData(true, "C3+Fz", "D19@C3 C21@Fz")]
    public void A_caps_channels_go_by_label_or_by_place_offline_and_live(bool isBioSemi, string wanted, string expected)
    {
        string[] labels = isBioSemi ? BioSemi : Egi;
        Dataset data = Noise(labels);
        using Recogniser trained = Study.Of(data).Using(Recipes.WaveletEnergy().With("channels", wanted)).Train();
        Recogniser recogniser = trained.WithoutQualityChecks();
        Recording signal = data.Trials[0].Read().Signal;

        Prediction live = recogniser.Listen(labels, 128).Push(signal.ToArray())[^1];

        Assert.Equal(expected, string.Join(' ', recogniser.Channels));
        Prediction offline = recogniser.Predict(signal).Windows.Single(window => window.Time == live.Time);
        Approx.Equal([.. offline.Scores.Values], [.. live.Scores.Values], 1e-3);
    }

    [Fact]
    public void A_net_is_searched_by_region_and_shares_its_electrodes_with_another_data_set()
    {
        using Recogniser frontal = Study.Of(Noise(Egi)).Using(Recipes.WaveletEnergy() with { Regions = [Region.Frontal] }).Train();
        StudyResult across = Study.Of(Noise(Egi)).Using(Recipes.WaveletEnergy()).TestedOn(Noise(["F3", "F4", "O1"])).Run();

        Assert.Superset(new HashSet<string> { "E24@F3", "E11@Fz", "E122@F8" }, frontal.Channels.ToHashSet());
        Assert.DoesNotContain(frontal.Channels, name => name.StartsWith("E36", StringComparison.Ordinal));
        Assert.Equal("F3+O1+F4", across.Setup.Settings["channels"]);
    }

    [Fact]
    public void Inspect_summarises_a_manifest()
    {
        string manifest = folder["trials.csv"];
        string signal = TestFiles.Fixture("format-1/a.npy");
        File.WriteAllLines(manifest, [
            "file,subject,label,start,duration,rate", $"{signal},a,calm,0,8,128", $"{signal},b,tense,8,8,128", $"{signal},b,,16,8,128",
            $"{signal},b,calm,30,8,128"]);

        JsonElement summary = JsonElement.Parse(Workbench.Succeed("inspect", manifest, "--json"));

        Assert.Equal(2, summary.GetProperty("trials").GetInt32());
        Assert.Equal(["calm", "tense"], summary.GetProperty("classes").EnumerateArray().Select(own => own.GetProperty("name").GetString()));
        Assert.Equal((5, 2), (summary.GetProperty("channels").GetArrayLength(), summary.GetProperty("skipped").GetArrayLength()));
        Assert.Contains("2 trials of 2 people", Workbench.Succeed("inspect", folder.Path));
    }

    [SharedFact("data/stress")]
    public void A_BIDS_folder_gives_the_scores_of_its_manifest()
    {
        string[] people = ["01", "02", "03", "04"];
        StudyResult Run(Dataset data) => Study.Of(data.Where(trial => people.Contains(trial.Subject))).Using(Recipes.TangentSpace()).Run();

        StudyResult listed = Run(Datasets.Open(TestFiles.Shared("data/stress.csv")));
        StudyResult found = Run(Datasets.Open(TestFiles.Shared("data/stress")));

        Assert.Equal((listed.SampleAccuracy, listed.TrialAccuracy), (found.SampleAccuracy, found.TrialAccuracy));
        Assert.Equal(48, found.Trials.Count);
    }

    private static Dataset Noise(string[] labels)
    {
        var random = new Random(labels.Length);
        Recording Signal() =>
            Recording.FromSamples(labels, 128, [.. Enumerable.Range(0, labels.Length * 2560).Select(_ => 40 * random.NextSingle())]);
        return new Dataset($"noise{labels.Length}", Enumerable.Range(0, 8).Select(index =>
            new Trial($"s{labels.Length}-{index / 4}", $"t{index}", Signal()) { Label = index % 2 == 0 ? "calm" : "tense" }));
    }
}
