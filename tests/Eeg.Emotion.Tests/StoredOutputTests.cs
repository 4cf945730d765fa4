using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Eeg.Emotion.Tests;

/// <summary>What other programs read of ours. A later release may add to these files, but keeps all that they held.</summary>
public sealed class StoredOutputTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("audit")]
    [InlineData("comparison")]
    public void Stored_folds_merge_into_the_stored_overview(string kind)
    {
        folder.CopyFrom(Stored(kind));
        File.Delete(folder[$"{kind}.json"]);

        Workbench.Succeed("merge", folder.Path);

        // The stored comparison called its weaker row, 10 right of 12, above chance without allowing for the other row.
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Stored($"{kind}/{kind}.json")))!;
        if (kind == "comparison")
            expected["rows"]![0]!["isAboveChance"] = false;
        AssertKeeps(JsonElement.Parse(expected.ToJsonString()), JsonElement.Parse(File.ReadAllText(folder[$"{kind}.json"])));
    }

    [Fact]
    public void A_stored_reproduction_merges_into_its_stored_figures()
    {
        folder.CopyFrom(Stored("reproduction"));
        File.Delete(folder["reproduction.csv"]);

        Reproduction.Merge(folder.Path);

        // Its last column has gained the marks of the page.
        const string Marks = @"(No evidence|In doubt) (in the|with people) [^.]*\. ";
        string today = Regex.Replace(File.ReadAllText(folder["reproduction.csv"]), Marks, "");
        Assert.Equal(File.ReadAllText(Stored("reproduction/reproduction.csv")), today);
    }

    [Fact]
    public void An_export_keeps_its_files_and_can_come_from_a_stored_cache()
    {
        folder.CopyFrom(Stored("cache"));
        int entries = Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories).Length;
        using var export = new TempFolder();

        Study.Of(Datasets.Open(TestFiles.Fixture("format-1/trials.csv")))
            .Using(Recipes.WaveletEnergy()).CachedIn(folder.Path).Export(export.Path);

        AssertKeeps(Stored("export/export.json"), export["export.json"]);
        Assert.All(["labels.npy", "folds.npy", "folds.csv"], name =>
            Assert.Equal(File.ReadAllBytes(Stored($"export/{name}")), File.ReadAllBytes(export[name])));
        Assert.Equal(File.ReadLines(Stored("export/samples.csv")).First(), File.ReadLines(export["samples.csv"]).First());

        // Each release has entries of its own, so a later one only has to leave these alone.
        bool isSameRelease = typeof(Study).Assembly.GetName().Version == new Version(0, 2, 0, 0);
        Assert.Equal(isSameRelease ? entries : 2 * entries, Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void An_exported_model_keeps_its_metadata_and_its_scores()
    {
        using Recogniser recogniser = Recogniser.Load(TestFiles.Fixture("format-1/statistics-svm.eegmodel"));
        var trial = Datasets.Open(TestFiles.Fixture("format-1/trials.csv")).Trials[0];
        float[] input = ((IRecipe)recogniser.Recipe).Representation.Represent(trial, [])[0].Values.ToArray();

        recogniser.ExportOnnx(folder["svm.onnx"]);

        Dictionary<string, string> today = PlainOnnx.Metadata(folder["svm.onnx"]);
        Dictionary<string, string> stored = PlainOnnx.Metadata(Stored("svm.onnx"));
        Assert.Empty(stored.Keys.Except(today.Keys));
        Assert.All(["input", "classes", "channels", "rate", "window"], key => Assert.Equal(stored[key], today[key]));
        Approx.Equal(PlainOnnx.Scores(Stored("svm.onnx"), input), PlainOnnx.Scores(folder["svm.onnx"], input), 1e-6);
    }

    private static string Stored(string name) => TestFiles.Fixture($"format-2-outputs/{name}");

    private static HashSet<string?> TextsOf(JsonElement array) => [.. array.EnumerateArray().Select(text => text.GetString())];

    private static void AssertKeeps(string storedPath, string path) =>
        AssertKeeps(JsonElement.Parse(File.ReadAllText(storedPath)), JsonElement.Parse(File.ReadAllText(path)));

    private static void AssertKeeps(JsonElement stored, JsonElement today)
    {
        switch (stored.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (JsonProperty member in stored.EnumerateObject().Where(member => member.Name is not ("versions" or "packages")))
                {
                    // A later release may find more to warn of.
                    if (member.Name == "warnings")
                        Assert.Subset(TextsOf(today.GetProperty(member.Name)), TextsOf(member.Value));
                    else
                        AssertKeeps(member.Value, today.GetProperty(member.Name));
                }

                break;
            case JsonValueKind.Array:
                Assert.Equal(stored.GetArrayLength(), today.GetArrayLength());
                foreach (var (first, second) in stored.EnumerateArray().Zip(today.EnumerateArray()))
                    AssertKeeps(first, second);
                break;
            case JsonValueKind.Number:
                Assert.Equal(stored.GetDouble(), today.GetDouble(), 1e-9);
                break;
            default:
                Assert.Equal(stored.ToString(), today.ToString());
                break;
        }
    }
}
