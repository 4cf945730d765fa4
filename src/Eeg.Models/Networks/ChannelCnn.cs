namespace Eeg.Models;

/// <summary>
/// The network of Aracena et al. (2015), for z-scored samples of [channels, time]. Each channel has its own two rounds of convolution,
/// activation and pooling, and one dense layer joins them. By default 50 epochs of gradient descent with momentum, at a rate that falls
/// from 0.005 to 0.001.
/// </summary>
public sealed record ChannelCnn : NetworkLearner
{
    /// <summary>Makes the default settings.</summary>
    public ChannelCnn()
        : base(epochs: 50, batchSize: 32, learningRate: 0.005) => FinalLearningRate = 0.001;

    /// <summary>The number of feature maps of each convolution, for each channel.</summary>
    public (int First, int Second) Maps { get; init; } = (8, 4);

    /// <summary>How many rounds of convolution, activation and pooling there are. Any after the second have its number of maps.</summary>
    public int Stages { get; init; } = 2;

    /// <summary>The length of all kernels, in time points.</summary>
    public int KernelLength { get; init; } = 10;

    /// <summary>How many time points each pooling makes into one.</summary>
    public int PoolLength { get; init; } = 5;

    /// <summary>The non-linearity.</summary>
    public Activation Activation { get; init; }

    /// <summary>The kind of pooling.</summary>
    public Pooling Pooling { get; init; }

    /// <summary>The size of the dense layer.</summary>
    public int HiddenUnits { get; init; } = 128;

    /// <summary>The momentum in the first and in the last epoch; it moves linearly between them.</summary>
    public (double First, double Last) Momentum { get; init; } = (0.5, 0.8);

    internal override Optimiser Optimiser => Optimisers.Sgd(Momentum.First, Momentum.Last);

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        RequireDimensions(shape, "channels", "time");
        Layer Activated(Layer x) => Activation == Activation.Relu ? x.Relu() : x.Sigmoid();
        Layer Round(Layer x, string key, int maps)
        {
            // One group for each channel keeps them apart, in a single call.
            x = Activated(x.Convolve(key, shape[0] * maps, [KernelLength], groups: shape[0]));
            return Pooling == Pooling.Max ? x.MaxPool([PoolLength]) : x.MeanPool([PoolLength]);
        }

        Layer joined = Layer.Input([.. shape]);
        for (int stage = 1; stage <= Stages; stage++)
            joined = Round(joined, Invariant($"conv{stage}"), stage == 1 ? Maps.First : Maps.Second);
        return Activated(joined.Dense("hidden", HiddenUnits)).Logits(classes);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.That(Maps, Maps is ( >= 1, >= 1), "at least (1, 1)");
        Ensure.AtLeast(Stages, 1);
        Ensure.AtLeast(KernelLength, 1);
        Ensure.AtLeast(PoolLength, 1);
        Ensure.Defined(Activation);
        Ensure.Defined(Pooling);
        Ensure.AtLeast(HiddenUnits, 1);
        Ensure.ShareBelowOne(Momentum.First);
        Ensure.ShareBelowOne(Momentum.Last);
    }
}
