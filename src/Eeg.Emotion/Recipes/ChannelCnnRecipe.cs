namespace Eeg.Emotion;

/// <summary>
/// <c>channel-cnn</c> (Aracena et al. 2015): each z-scored channel has a small convolutional network of its own, and a dense layer
/// joins them.
/// An unset window is the shortest trial, since the network takes one length.
/// </summary>
public sealed record ChannelCnnRecipe : NetworkRecipe
{
    internal ChannelCnnRecipe(Preset preset)
        : base("channel-cnn", preset)
    {
        Epochs = 50;
        if (preset == Preset.Quick)
        {
            Rate = UsualRate;
            Window = 2;
            Epochs = 20;
            SamplesPerEpoch = 512;
        }
    }

    /// <inheritdoc cref="ChannelCnn.Activation"/>
    [Learning]
    public Activation Activation { get; init; }

    /// <inheritdoc cref="ChannelCnn.Pooling"/>
    [Learning]
    public Pooling Pooling { get; init; }

    /// <inheritdoc cref="ChannelCnn.Stages"/>
    [Learning]
    public int Stages { get; init => field = Ensure.Positive(value); } = 2;

    /// <inheritdoc cref="ChannelCnn.KernelLength"/>
    [Learning]
    public int KernelLength { get; init => field = Ensure.Positive(value); } = 10;

    /// <inheritdoc cref="ChannelCnn.PoolLength"/>
    [Learning]
    public int PoolLength { get; init => field = Ensure.Positive(value); } = 5;

    /// <summary>The momentum in the first epoch.</summary>
    [Learning]
    public double Momentum { get; init; } = 0.5;

    /// <summary>The momentum in the last epoch, reached linearly.</summary>
    [Learning]
    public double FinalMomentum { get; init; } = 0.8;

    internal override bool NeedsFixedWindow => true;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings) =>
        this with { Window = RawWindows.LengthFor(this, data) };

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings) => RawWindows.Encode(windowed);

    private protected override NetworkLearner MakeNetwork() => new ChannelCnn
    {
        Activation = Activation,
        Pooling = Pooling,
        Stages = Stages,
        KernelLength = KernelLength,
        PoolLength = PoolLength,
        Momentum = (Momentum, FinalMomentum),
    };
}
