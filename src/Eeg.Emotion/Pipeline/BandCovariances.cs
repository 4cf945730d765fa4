using Eeg.Connectivity;

namespace Eeg.Emotion;

internal static class BandCovariances
{
    public static IReadOnlyList<Band> UsualBands => [new Band(1, 4), Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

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
