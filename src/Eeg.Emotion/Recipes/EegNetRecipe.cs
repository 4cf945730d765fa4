namespace Eeg.Emotion;

/// <summary>
/// <c>eegnet</c>: EEGNet-8,2 (Lawhern et al. 2018) on z-scored windows, the compact network that the field compares against.
/// </summary>
public sealed record EegNetRecipe : NetworkRecipe
{
    internal EegNetRecipe(Preset preset)
        : base("eegnet", preset)
    {
        (Rate, Window) = (UsualRate, 2);
        if (preset == Preset.Paper)
            (Epochs, BatchSize, ValidationShare, Patience) = (500, 64, 0.2, 50);
        else
            (Epochs, SamplesPerEpoch) = (10, 384);
    }

    /// <inheritdoc cref="EegNet.Dropout"/>
    [Learning]
    public double Dropout { get; init; } = 0.25;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings) =>
        this with { Window = Window ?? Math.Min(Duration ?? double.PositiveInfinity, data.ShortestDuration) };

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings) =>
        prepared.Samples([prepared.Signal.Channels.Count, prepared.Windows[0].Signal.Length], window => window.ZScore().ToArray());

    private protected override NetworkLearner MakeNetwork() =>
        new EegNet { KernelLength = (int)((Rate ?? UsualRate) / 2), Dropout = Dropout };
}
