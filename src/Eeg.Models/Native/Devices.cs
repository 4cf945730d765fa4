namespace Eeg.Models;

/// <summary>Where Torch runs networks.</summary>
public enum Device
{
    /// <summary>The GPU, if the program has the CUDA back end and there is one; otherwise the CPU.</summary>
    Auto,

    /// <summary>The CPU.</summary>
    Cpu,

    /// <summary>An NVIDIA GPU, or else an error.</summary>
    Cuda,
}

/// <summary>Chooses and names the device, for the whole process.</summary>
public static class Devices
{
    /// <summary>Where the next network will run: <c>the CPU</c> or <c>a GPU (CUDA)</c>, and why if that may surprise.</summary>
    /// <exception cref="EegException">The program has no Torch back end.</exception>
    public static string Current => IsOnAGpu ? "a GPU (CUDA)"
        : TorchRuntime.Wanted == Device.Auto && TorchRuntime.HasCudaLibrary ? "the CPU, since CUDA found no GPU"
        : "the CPU";

    private static bool IsOnAGpu => TorchRuntime.Device.type == TorchSharp.DeviceType.CUDA;

    /// <summary>Makes networks that are fitted or loaded from now on use a device.</summary>
    /// <exception cref="EegException">CUDA is asked for, and the program lacks its back end or the machine a GPU.</exception>
    public static void Use(Device device)
    {
        if (Ensure.Defined(device) == Device.Cuda && !(TorchRuntime.HasCudaLibrary && TorchRuntime.HasGpu))
        {
            throw new EegException(TorchRuntime.HasCudaLibrary
                ? "CUDA finds no GPU. See what nvidia-smi says, and on a cluster ask for one."
                : "This program has no CUDA back end. An app adds the package TorchSharp-cuda-linux. "
                    + "The Workbench gets it only in a clone, built once with -p:TorchBackend=cuda.");
        }

        TorchRuntime.Wanted = device;
    }

    /// <summary>Null for a learner that needs no Torch.</summary>
    internal static string? DescriptionFor(ILearner learner) => NeedsTorch(learner) ? Current : null;

    /// <summary>What results call it: <c>cpu</c> or <c>cuda</c>. Null for a learner that needs no Torch.</summary>
    internal static string? NameFor(ILearner learner) => !NeedsTorch(learner) ? null : IsOnAGpu ? "cuda" : "cpu";

    private static bool NeedsTorch(ILearner learner) => learner switch
    {
        ChainedLearner chain => NeedsTorch(chain.Learner),
        BalancedLearner balanced => NeedsTorch(balanced.Learner),
        ProbabilityLearner scaled => NeedsTorch(scaled.Learner),
        _ => learner is NetworkLearner,
    };
}
