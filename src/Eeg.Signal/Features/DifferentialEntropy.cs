namespace Eeg.Signal;

/// <summary>
/// Each EEG channel's differential entropy in each band, in nats: <c>F3.alpha.entropy</c>. It is ½ ln(2πe P), the entropy of a
/// Gaussian signal whose variance is the <see cref="BandPower"/> P in µV².
/// </summary>
public sealed record DifferentialEntropy : IFeature
{
    /// <inheritdoc cref="BandPower.Bands"/>
    public IReadOnlyList<NamedBand> Bands { get; init => field = Ensure.SomeItems(value); } = BandPower.UsualBands;

    /// <inheritdoc cref="BandPower.Segment"/>
    public double Segment { get; init; } = 1;

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window) =>
        new BandPower { Bands = Bands, Segment = Segment }.Measure(window, "entropy", power => Math.Log(2 * Math.PI * Math.E * power) / 2);
}
