using Eeg.Models.Tests;

namespace Eeg.Networks.Tests;

public abstract class NetworkContract : LearnerContract
{
    // Torch picks its kernels, and with them the order of its sums, by the size of the batch.
    protected override double BatchTolerance => 1e-5;
}

public sealed class DenseNetworkContract : NetworkContract
{
    protected override ILearner Learner => new DenseNetwork { Epochs = 30 };
}

public sealed class ChannelCnnContract : NetworkContract
{
    protected override ILearner Learner => new ChannelCnn { Epochs = 8 };

    protected override int[] Shape => [2, 100];
}

public sealed class GridCnnContract : NetworkContract
{
    protected override ILearner Learner => new GridCnn { Maps = (4, 4), HiddenUnits = 32, Epochs = 4, BatchSize = 24 };

    protected override int[] Shape => [9, 9, 8];
}

public sealed class EegNetContract : NetworkContract
{
    protected override ILearner Learner => new EegNet { KernelLength = 16, Epochs = 4, BatchSize = 16, LearningRate = 0.01 };

    protected override int[] Shape => [3, 64];
}

public sealed class DgcnnContract : NetworkContract
{
    protected override ILearner Learner => new Dgcnn { Epochs = 10, BatchSize = 16, LearningRate = 0.01 };

    protected override int[] Shape => [3, 8];
}

public sealed class SoftmaxHeadContract : NetworkContract
{
    protected override ILearner Learner => Toy.ResNet with { FrozenThrough = "res5b", Epochs = 3, BatchSize = 12 };

    protected override int[] Shape => [8, 8];

    protected override int SamplesPerClass => 8;
}

public sealed class SvmHeadContract : NetworkContract
{
    protected override ILearner Learner => Toy.ResNet with { BatchSize = 24, TapPooling = (4, 4), Head = new Svm() };

    protected override int[] Shape => [8, 8];

    protected override int SamplesPerClass => 6;
}
