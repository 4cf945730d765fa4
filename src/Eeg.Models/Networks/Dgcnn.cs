namespace Eeg.Models;

/// <summary>
/// The dynamical graph network of Song et al. (2018), for samples of [features, electrodes]. It learns how strongly each pair of electrodes
/// is linked, filters the features over that graph, and classifies by one dense layer. By default 100 epochs of Adam at 0.001.
/// </summary>
public sealed record Dgcnn : NetworkLearner
{
    /// <summary>Makes the default settings.</summary>
    public Dgcnn()
        : base(epochs: 100, batchSize: 64, learningRate: 0.001)
    {
    }

    /// <summary>
    /// How many Chebyshev polynomials of the graph the filter has, from 2. Each after the first reaches one link further.
    /// </summary>
    public int Terms { get; init; } = 2;

    /// <summary>How many values the filter gives for each electrode.</summary>
    public int Maps { get; init; } = 32;

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        RequireDimensions(shape, "features", "electrodes");
        return Layer.Input([.. shape]).BatchNorm("norm").OverLearnedGraph("graph", Terms).Convolve("mix", Maps, [1]).Relu().Logits(classes);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.AtLeast(Terms, 2);
        Ensure.AtLeast(Maps, 1);
    }
}
