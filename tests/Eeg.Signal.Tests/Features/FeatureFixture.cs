using System.Text.Json;

namespace Eeg.Signal.Tests;

/// <summary>A simulated recording, and the results of SciPy, PyWavelets and MNE on it.</summary>
internal static class FeatureFixture
{
    private static readonly JsonElement Results = TestFiles.Json("features.json");

    public static Recording Noise { get; } = Recording.FromSamples(
        ["Fp1", "Fp2", "F7", "Fz", "F8", "T7", "C3", "Cz", "C4", "T8", "Pz", "O1"], 128, Results.GetProperty("samples").Floats());

    public static Channel First => Noise.Channels[0];

    public static double[] Expected(string name) => Results.GetProperty(name).Doubles();

    public static double[] ValuesOf(this IFeature feature, params Channel[] channels) =>
        [.. feature.Measure(new Recording(channels)).Select(value => value.Value)];

    public static Recording Changed(this Recording recording, string name, Func<float, int, float> change) => recording.WithChannels(
        recording.Channels.Select(channel =>
            channel.Name == name ? channel.WithSamples(channel.Samples.ToArray().Select(change).ToArray()) : channel));

    public static void AssertRefused(string cause, Func<object> action) =>
        Assert.Contains(cause, Assert.Throws<EegException>(action).Message);
}
