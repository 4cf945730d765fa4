using Eeg.Connectivity;

namespace Eeg.Emotion;

internal static class BandCovariances
{
    public static IReadOnlyList<Band> UsualBands => [new Band(1, 4), Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

    /// <summary>A name for each of a window's covariances: <c>F3*F4.alpha</c>, or on the diagonal <c>F3.alpha</c>.</summary>
    public static string[] Names(IReadOnlyList<string> channels, IReadOnlyList<Band> bands) =>
        PlanCache.GetOrBuild<(string, string), string[]>((string.Join("\n", channels), string.Join(" ", bands)), () =>
        [
            .. from band in bands
               from first in channels
               from second in channels
               select first == second ? $"{first}.{band}" : $"{first}*{second}.{band}",
        ]);

    /// <summary>A window's covariances, as [bands, channels, channels].</summary>
    public static float[] Of(Recording window, IReadOnlyList<Band> bands)
    {
        var key = (Channels: window.Channels.Count, window.Length, window.Rate, string.Join(" ", bands));
        BandCovariancePlan plan = PlanCache.GetOrBuild(key, () => new BandCovariancePlan(key.Channels, key.Length, key.Rate, bands));
        double[] covariances = new double[plan.ValuesPerWindow];
        plan.Compute(window.ToArray(), covariances);
        return Array.ConvertAll(covariances, value => (float)value);
    }
}
