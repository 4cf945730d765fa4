using System.Numerics;
using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// A site that a recording lacks, as a spherical spline of the electrodes nearest to it. Far ones would only add their faults.
/// </summary>
/// <param name="Sources">The places of those electrodes among the recording's channels.</param>
/// <param name="Weights">Their weights.</param>
internal sealed record SiteMixture(int[] Sources, float[] Weights)
{
    private const int MostSources = 6;
    private const double Smoothing = 1e-4;
    private const double LongestFlat = 0.25;

    // One step of the 10-20 system, and a little more.
    private const double FarthestDegrees = 40;

    /// <summary>Null if too few electrodes are at known places, or none is near.</summary>
    public static SiteMixture? For(string site, IReadOnlyList<Channel> channels)
    {
        var target = new Channel(site, rate: 1, []);
        if (target.Position is not { } place)
            return null;

        double DegreesTo(int index) => Degrees(place, channels[index].Position!.Value);
        bool IsPlaced(int index) => channels[index] is { Kind: ChannelKind.Eeg, Position: not null };
        IEnumerable<int> placed = Enumerable.Range(0, channels.Count).Where(IsPlaced);

        // Ties go by name, so that the order of the channels plays no part.
        int[] nearest =
            [.. placed.OrderBy(DegreesTo).ThenBy(index => channels[index].StandardName, StringComparer.Ordinal).Take(MostSources)];
        if (nearest.Length < MostSources || DegreesTo(nearest[0]) > FarthestDegrees)
            return null;

        double[] weights = SphericalSpline.WeightsFrom(Array.ConvertAll(nearest, index => channels[index]), Smoothing)(target);
        return new SiteMixture(nearest, Array.ConvertAll(weights, weight => (float)weight));
    }

    public static string Warning(string whatLacks, IEnumerable<string> sites, Headset headset) =>
        $"{whatLacks} {string.Join(", ", sites)} of the {HeadsetSites.NameOf(headset)} headset, which were estimated from their "
        + "neighbours. The device itself may score otherwise.";

    /// <summary>
    /// Makes what mixes one signal, piece after piece, from the samples of the channel at a place. A mixture would hide a dead source from
    /// every check, so it counts as lost while one is flat.
    /// </summary>
    public Func<Func<int, ReadOnlyMemory<float>>, float[]> Start(double rate)
    {
        float[] last = [.. Sources.Select(_ => float.NaN)];
        long[] repeats = new long[Sources.Length];
        return samplesAt =>
        {
            float[] sum = new float[samplesAt(Sources[0]).Length];
            for (int own = 0; own < Sources.Length; own++)
            {
                ReadOnlySpan<float> samples = samplesAt(Sources[own]).Span;
                TensorPrimitives.MultiplyAdd(samples, Weights[own], sum, sum);
                for (int at = 0; at < samples.Length; at++)
                {
                    repeats[own] = samples[at] == last[own] ? repeats[own] + 1 : 0;
                    last[own] = samples[at];
                    if (repeats[own] > LongestFlat * rate)
                        sum[at] = float.NaN;
                }
            }

            return sum;
        };
    }

    private static double Degrees(Vector3 first, Vector3 second) =>
        double.RadiansToDegrees(Math.Acos(Math.Clamp(Vector3.Dot(Vector3.Normalize(first), Vector3.Normalize(second)), -1, 1)));
}
