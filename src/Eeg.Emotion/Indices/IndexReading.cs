namespace Eeg.Emotion;

/// <summary>The indices of one window. They describe frontal rhythms, and are not emotions.</summary>
public sealed class IndexReading
{
    private readonly Prediction window;

    internal IndexReading(Prediction window) => this.window = window;

    /// <inheritdoc cref="Prediction.Time"/>
    public TimeRange Time => window.Time;

    /// <summary>
    /// Hayfa's index of valence, α/β on the right less α/β on the left, in standard deviations from the person's rest; null if there is
    /// a <see cref="Fault"/>.
    /// </summary>
    public double? Valence => ValueOf(IndexRecipe.Valence);

    /// <summary>Vamvakousis's index of arousal, log2 of β/α at Fz or else over the pair, scaled alike.</summary>
    public double? Arousal => ValueOf(IndexRecipe.Arousal);

    /// <summary>The share of delta, theta, alpha, beta and gamma in the pair's power; empty if there is a <see cref="Fault"/>.</summary>
    public IReadOnlyDictionary<string, double> BandShares => field ??= ByBand(IndexRecipe.AsMeasured);

    /// <summary>The same shares, in standard deviations from the person's rest.</summary>
    public IReadOnlyDictionary<string, double> BandSharesAgainstRest => field ??= ByBand(band => band);

    /// <summary>
    /// The two indices and the <see cref="BandShares"/> by their <see cref="LiveIndices.Names"/>, to send or log; empty if there is a
    /// <see cref="Fault"/>.
    /// </summary>
    public IReadOnlyDictionary<string, float> Values => field ??= new OrderedDictionary<string, float>(
        from name in Fault is null ? LiveIndices.Names : []
        select KeyValuePair.Create(name, window.Scores[BandShares.ContainsKey(name) ? IndexRecipe.AsMeasured(name) : name]));

    /// <inheritdoc cref="Prediction.Fault"/>
    public string? Fault => window.Fault;

    /// <inheritdoc cref="Prediction.FaultKind"/>
    public FaultKind? FaultKind => window.FaultKind;

    /// <inheritdoc cref="Prediction.FaultElectrodes"/>
    public IReadOnlyList<string> FaultElectrodes => window.FaultElectrodes;

    /// <inheritdoc cref="Prediction.Advice"/>
    public string? Advice => window.Advice;

    /// <inheritdoc/>
    public override string ToString() => Fault is null
        ? Invariant($"{Time}: valence index {Valence:+0.0;-0.0}, arousal index {Arousal:+0.0;-0.0}")
        : $"{Time}: not measured, since {Fault}";

    private double? ValueOf(string name) => Fault is null ? window.Scores[name] : null;

    private OrderedDictionary<string, double> ByBand(Func<string, string> nameOfValue) =>
        Fault is null ? new(IndexRecipe.BandNames.Select(band => KeyValuePair.Create(band, (double)window.Scores[nameOfValue(band)]))) : [];
}
