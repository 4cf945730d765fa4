namespace Eeg.Signal;

/// <summary>
/// Hjorth's (1970) parameters of each EEG channel: <c>F3.activity</c>, the variance in µV²; <c>F3.mobility</c>, the standard deviation of
/// the differences between samples over that of the samples; and <c>F3.complexity</c>, the differences' mobility over the samples'.
/// </summary>
public sealed record Hjorth : IFeature
{
    private static readonly string[] Names = ["activity", "mobility", "complexity"];

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window) => Measuring.PerChannel(window, Names, channel =>
    {
        double[] values = channel.ToDoubles(), slopes = Series.Differences(values), bends = Series.Differences(slopes);
        double activity = Series.Centre(values).Variance, slope = Series.Centre(slopes).Variance, mobility = Math.Sqrt(slope / activity);
        return [activity, mobility, Math.Sqrt(Series.Centre(bends).Variance / slope) / mobility];
    });
}
