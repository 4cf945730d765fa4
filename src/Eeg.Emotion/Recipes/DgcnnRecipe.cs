namespace Eeg.Emotion;

/// <summary>
/// <c>dgcnn</c> (Song et al. 2018): the features of <see cref="EntropyRecipe"/>, into a network that learns a graph of the electrodes.
/// </summary>
public sealed record DgcnnRecipe : NetworkRecipe
{
    internal DgcnnRecipe(Preset preset)
        : base("dgcnn", preset)
    {
        Window = 1;
        Epochs = 100;
        BatchSize = 64;
        if (preset == Preset.Quick)
        {
            Rate = UsualRate;
            Window = 4;
            Step = 2;
            Epochs = 20;
            SamplesPerEpoch = 1024;
        }
    }

    /// <inheritdoc cref="EntropyRecipe.Bands"/>
    public IReadOnlyList<Band> Bands { get; init => field = Ensure.SomeItems(value); } = BandCovariances.UsualBands;

    /// <inheritdoc cref="Dgcnn.Terms"/>
    [Learning]
    public int Terms { get; init => field = Ensure.AtLeast(value, 2); } = 2;

    /// <inheritdoc cref="Dgcnn.Maps"/>
    [Learning]
    public int Maps { get; init => field = Ensure.Positive(value); } = 32;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        DifferentialEntropy entropy = EntropyRecipe.FeatureOf(Bands);
        return windowed.Samples([Bands.Count, windowed.Signal.Channels.Count], window =>
        {
            FeatureValue[][] byChannel = [.. entropy.Measure(window.Signal).Chunk(Bands.Count)];
            return [.. Bands.SelectMany((_, band) => byChannel.Select(own => (float)own[band].Value))];
        });
    }

    private protected override NetworkLearner MakeNetwork() => new Dgcnn { Terms = Terms, Maps = Maps };
}
