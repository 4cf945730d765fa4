using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Eeg.Testing;

/// <summary>Finds the repository's fixtures, and the third-party recordings that may lie beside the repository.</summary>
internal static class TestFiles
{
    public static string Repository { get; } = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(ThisFile())!, "..", ".."));

    /// <summary>A path in the calling test project's <c>Fixtures</c> folder.</summary>
    public static string Fixture(string name) =>
        Path.Combine(Repository, "tests", typeof(TestFiles).Assembly.GetName().Name!, "Fixtures", name);

    public static JsonElement Json(string fixture) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Fixture(fixture)));

    /// <summary>A path under <c>../shared</c>, such as <c>data/eegmat</c>.</summary>
    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));

    public static string? SkipReason(string sharedPath) => Path.Exists(Shared(sharedPath)) ? null : $"../shared/{sharedPath} is absent.";

    /// <summary>All numbers of a JSON array of any depth, in order.</summary>
    public static double[] Doubles(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray().SelectMany(Doubles)] : [element.GetDouble()];

    public static float[] Floats(this JsonElement element) => [.. element.Doubles().Select(value => (float)value)];

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
