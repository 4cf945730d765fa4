namespace Eeg.Emotion;

/// <summary>
/// <c>eegnet</c>: EEGNet-8,2 (Lawhern et al. 2018) on z-scored windows, the compact network that the field compares against.
/// </summary>
public sealed record EegNetRecipe : NetworkRecipe
{
    internal EegNetRecipe(Preset preset)
        : base("eegnet", preset)
    {
        Rate = UsualRate;
        Window = 2;
        if (preset == Preset.Paper)
        {
            Epochs = 500;
            BatchSize = 64;
            ValidationShare = 0.2;
            Patience = 50;
        }
        else
        {
            Epochs = 10;
            SamplesPerEpoch = 384;
        }
    }

    /// <inheritdoc cref="EegNet.Dropout"/>
    [Learning]
    public double Dropout { get; init; } = 0.25;

    internal override bool NeedsFixedWindow => true;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings) =>
        this with { Window = RawWindows.LengthFor(this, data) };

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings) => RawWindows.Encode(windowed);

    // The paper's temporal kernel is half a second long.
    private protected override NetworkLearner MakeNetwork() =>
        new EegNet { KernelLength = (int)((Rate ?? UsualRate) / 2), Dropout = Dropout };
}
