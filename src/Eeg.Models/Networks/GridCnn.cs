namespace Eeg.Models;

/// <summary>
/// The 3D network of Zhao et al. (2020), for samples of [rows, columns, time] on the electrode grid. Twice: a 3 x 3 x 4 convolution
/// that keeps the size, ReLU, and max pooling over time. Then one dense ReLU layer with dropout. By default Adam at 0.001, in batches
/// of 240, for 30 epochs.
/// </summary>
/// <remarks>For 9 x 9 x 128 samples and four classes the defaults give 169,949,412 parameters, nearly all in the dense layer.</remarks>
public sealed record GridCnn() : NetworkLearner(epochs: 30, batchSize: 240, learningRate: 0.001)
{
    private const int KernelLength = 4;

    /// <summary>The number of feature maps of each convolution.</summary>
    public (int First, int Second) Maps { get; init; } = (32, 64);

    /// <summary>How many time points each pooling makes into one.</summary>
    public int PoolLength { get; init; } = 2;

    /// <summary>The size of the dense layer.</summary>
    public int HiddenUnits { get; init; } = 1024;

    /// <summary>The share of the dense layer dropped in training.</summary>
    public double Dropout { get; init; } = 0.5;

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        RequireDimensions(shape, "rows", "columns", "time");
        Layer Round(Layer x, string key, int maps) =>
            x.PadFor(KernelLength).Convolve(key, maps, [3, 3, KernelLength], padding: [1, 1, 0]).Relu().MaxPool([1, 1, PoolLength]);

        return Round(Round(Layer.Input([1, .. shape]), "conv1", Maps.First), "conv2", Maps.Second)
            .Dense("hidden", HiddenUnits).Relu().Dropout(Dropout).Logits(classes);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.That(Maps, Maps is ( >= 1, >= 1), "at least (1, 1)");
        Ensure.AtLeast(PoolLength, 1);
        Ensure.AtLeast(HiddenUnits, 1);
        Ensure.ShareBelowOne(Dropout);
    }
}
