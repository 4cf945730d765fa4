namespace Eeg.Emotion;

/// <summary>A recipe that trains a network, and so needs a Torch back end.</summary>
public abstract record NetworkRecipe : Recipe
{
    private protected NetworkRecipe(string name, Preset preset)
        : base(name, preset)
    {
    }

    /// <inheritdoc cref="NetworkLearner.Epochs"/>
    [Learning]
    public int Epochs { get; init; }

    /// <inheritdoc cref="NetworkLearner.SamplesPerEpoch"/>
    [Learning]
    [Unset("all")]
    public int? SamplesPerEpoch { get; init => field = Ensure.Positive(value); }

    /// <inheritdoc cref="NetworkLearner.BatchSize"/>
    [Learning]
    public int BatchSize { get; init => field = Ensure.Positive(value); } = 32;

    /// <summary>The learning rate at the start; null for the one that the paper gives for the network.</summary>
    [Learning]
    [Unset("auto")]
    public double? LearningRate { get; init => field = Ensure.Positive(value); }

    /// <inheritdoc cref="NetworkLearner.ValidationShare"/>
    [Learning]
    public double ValidationShare { get; init; }

    /// <inheritdoc cref="NetworkLearner.Patience"/>
    [Learning]
    public int Patience { get; init; }

    internal sealed override ILearner MakeLearner()
    {
        NetworkLearner network = MakeNetwork();
        return network with
        {
            Epochs = Epochs,
            SamplesPerEpoch = SamplesPerEpoch,
            BatchSize = BatchSize,
            LearningRate = LearningRate ?? network.LearningRate,
            ValidationShare = ValidationShare,
            Patience = Patience,
        };
    }

    private protected abstract NetworkLearner MakeNetwork();
}
