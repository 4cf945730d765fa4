namespace Eeg.Signal;

/// <summary>Each EEG channel's power in each band, in µV², from its Welch spectrum: <c>F3.alpha.power</c>.</summary>
public sealed record BandPower : IFeature
{
    /// <summary>The bands; by default delta, theta, alpha, beta and gamma.</summary>
    public IReadOnlyList<NamedBand> Bands { get; init => field = Ensure.SomeItems(value); } = UsualBands;

    /// <summary>Whether to give the natural logarithm of the power, as <c>F3.alpha.logpower</c>.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Seconds in each Welch segment, or the whole window if that is shorter; by default 1. Segments overlap by half.</summary>
    public double Segment { get; init; } = 1;

    internal static IReadOnlyList<NamedBand> UsualBands { get; } = [Band.Delta, Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window) =>
        Logarithmic ? Measure(window, "logpower", Math.Log) : Measure(window, "power", power => power);

    internal IEnumerable<FeatureValue> Measure(Recording window, string suffix, Func<double, double> fromPower) =>
        Measuring.PerChannel(window, [.. Bands.Select(band => $"{band.Name}.{suffix}")], channel =>
        {
            Spectrum spectrum = channel.Welch(Segment);
            return [.. Bands.Select(band => fromPower(spectrum.Power(band.Band)))];
        });
}
