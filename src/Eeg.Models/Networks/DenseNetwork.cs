namespace Eeg.Models;

/// <summary>
/// The deep network of Al-Nafjan et al. (2017), for a list of features: three ReLU layers, each 60% of the one before, with dropout.
/// By default Adam's rate falls from 0.02 to 0.001 over at most 800 epochs, with early stopping on a validation tenth.
/// </summary>
/// <remarks>It does not scale its features: standardise them first.</remarks>
public sealed record DenseNetwork : NetworkLearner
{
    /// <summary>Makes the default settings.</summary>
    public DenseNetwork()
        : base(epochs: 800, batchSize: 128, learningRate: 0.02) => (FinalLearningRate, ValidationShare, Patience) = (0.001, 0.1, 50);

    /// <summary>How many hidden layers there are.</summary>
    public int HiddenLayers { get; init; } = 3;

    /// <summary>Each hidden layer's size over that of the layer before.</summary>
    public double Taper { get; init; } = 0.6;

    /// <summary>No hidden layer is smaller than this, so that a short list of features still gets a network that can learn.</summary>
    public int FewestUnits { get; init; } = 32;

    /// <summary>The share of features dropped in training.</summary>
    public double InputDropout { get; init; } = 0.2;

    /// <summary>The share of each hidden layer dropped in training.</summary>
    public double Dropout { get; init; } = 0.5;

    /// <summary>The size of each hidden layer for this many features: 1310, 786 and 472 for the paper's 2,184.</summary>
    public IReadOnlyList<int> HiddenUnits(int features)
    {
        Ensure.AtLeast(features, 1);
        Check();
        int[] sizes = new int[HiddenLayers];
        for (int i = 0; i < sizes.Length; i++)
            sizes[i] = Math.Max(FewestUnits, (int)Math.Round(Taper * (i == 0 ? features : sizes[i - 1])));
        return sizes;
    }

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        Layer x = Layer.Input([.. shape]).Dropout(InputDropout);
        foreach ((int i, int units) in HiddenUnits(x.Width).Index())
            x = x.Dense($"hidden{i + 1}", units).Relu().Dropout(Dropout);
        return x.Logits(classes);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.AtLeast(HiddenLayers, 1);
        Ensure.That(Taper, Taper is > 0 and <= 1, "above 0 and at most 1");
        Ensure.AtLeast(FewestUnits, 1);
        Ensure.ShareBelowOne(InputDropout);
        Ensure.ShareBelowOne(Dropout);
    }
}
