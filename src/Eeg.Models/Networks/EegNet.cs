namespace Eeg.Models;

/// <summary>
/// EEGNet (Lawhern et al. 2018), for samples of [channels, time]: filters in time, then filters across channels for each of those, then a
/// separable convolution. The defaults are EEGNet-8,2 for 128 Hz: Adam at 0.001 for at most 500 epochs,
/// with early stopping on a validation fifth.
/// </summary>
public sealed record EegNet : NetworkLearner
{
    private const int SeparableLength = 16;
    private const double Epsilon = 0.001;

    /// <summary>Makes the default settings.</summary>
    public EegNet()
        : base(epochs: 500, batchSize: 64, learningRate: 0.001) => (ValidationShare, Patience) = (0.2, 50);

    /// <summary>The length of the filters in time. Half the sampling rate lets them see down to 2 Hz.</summary>
    public int KernelLength { get; init; } = 64;

    /// <summary>How many filters in time there are: the paper's F1.</summary>
    public int TemporalFilters { get; init; } = 8;

    /// <summary>How many filters across channels each of those has: the paper's D. The separable convolution gives F1 x D maps.</summary>
    public int SpatialFilters { get; init; } = 2;

    /// <summary>The share dropped in training after each pooling.</summary>
    public double Dropout { get; init; } = 0.25;

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        RequireDimensions(shape, "channels", "time");
        int maps = TemporalFilters * SpatialFilters;
        return Layer.Input([1, .. shape])
            .PadFor(KernelLength).Convolve("temporal", TemporalFilters, [1, KernelLength], bias: false).BatchNorm("norm1", Epsilon)
            .Convolve("spatial", maps, [shape[0], 1], groups: TemporalFilters, bias: false, maxNorm: 1).BatchNorm("norm2", Epsilon)
            .Elu().MeanPool([1, 4]).Dropout(Dropout)
            .PadFor(SeparableLength).Convolve("depthwise", maps, [1, SeparableLength], groups: maps, bias: false)
            .Convolve("pointwise", maps, [1, 1], bias: false).BatchNorm("norm3", Epsilon)
            .Elu().MeanPool([1, 8]).Dropout(Dropout)
            .Logits(classes, maxNorm: 0.25f);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.AtLeast(KernelLength, 1);
        Ensure.AtLeast(TemporalFilters, 1);
        Ensure.AtLeast(SpatialFilters, 1);
        Ensure.ShareBelowOne(Dropout);
    }
}
