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
            (Rate, Window, Epochs, SamplesPerEpoch) = (UsualRate, 2, 20, 512);
    }

    /// <inheritdoc cref="ChannelCnn.Activation"/>
    [Learning]
    public Activation Activation { get; init; }

    /// <inheritdoc cref="ChannelCnn.Pooling"/>
    [Learning]
    public Pooling Pooling { get; init; }

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings) =>
        this with { Window = Window ?? Math.Min(Duration ?? double.PositiveInfinity, data.ShortestDuration) };

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings) =>
        prepared.Samples([prepared.Signal.Channels.Count, prepared.Windows[0].Signal.Length], window => window.ZScore().ToArray());

    private protected override NetworkLearner MakeNetwork() => new ChannelCnn { Activation = Activation, Pooling = Pooling };
}
