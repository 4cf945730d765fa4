using System.Reflection;
using System.Runtime.InteropServices;
using TorchSharp;

namespace Eeg.Models;

/// <summary>
/// Loads libtorch before TorchSharp tries to. TorchSharp's own attempt blames every failure on a missing package, writes to the console,
/// and leaves <c>torch</c> unusable for the rest of the process.
/// </summary>
internal static class TorchRuntime
{
    private const string Bridge = "LibTorchSharp";

    // Each comes after those that it needs, since on macOS they cannot find each other. The package's OpenMP stands in for Homebrew's.
    private static readonly string[] BeforeBridge =
        OperatingSystem.IsMacOS() ? ["omp", "c10", "torch_cpu", "torch"] : ["c10", "torch_cpu", "torch"];

    private static readonly Lazy<bool> Loaded = new(Load);

    public static Device Wanted { get; set; }

    public static bool HasCudaLibrary => Find("torch_cuda") is not null;

    public static bool HasGpu => Loaded.Value;

    /// <summary>The GPU if the program's back end has one, unless the CPU is wanted.</summary>
    public static torch.Device Device => HasGpu && Wanted != Models.Device.Cpu ? torch.CUDA : torch.CPU;

    /// <summary>Whether the program has a back end, and the system can load it.</summary>
    public static bool IsUsable
    {
        get
        {
            try
            {
                return Device is not null;
            }
            catch (EegException)
            {
                return false;
            }
        }
    }

    /// <summary>Readies Torch on this thread, and opens a scope that frees the tensors made in it. Comes before any other use.</summary>
    public static DisposeScope Enter()
    {
        _ = Loaded.Value;

        // Torch sizes a thread's team of workers on first asking. Sums depend on that size, so it must be settled before any of them.
        _ = torch.get_num_threads();
        return torch.NewDisposeScope();
    }

    /// <summary>Does some work on Torch, and says what to do if that runs out of memory.</summary>
    public static T WithinMemory<T>(Func<T> work, string remedy)
    {
        string[] signs = ["can't allocate memory", "not enough memory", "out of memory", "bad_alloc", "bad allocation"];
        try
        {
            return work();
        }
        catch (ExternalException error) when (signs.Any(sign => error.Message.Contains(sign, StringComparison.OrdinalIgnoreCase)))
        {
            throw new EegException($"Torch ran out of memory on {Devices.Current}. {remedy}", error);
        }
    }

    /// <returns>Whether there is a GPU to use.</returns>
    private static bool Load()
    {
        Assembly torchSharp = typeof(torch).Assembly;
        if (Find("torch_cpu") is null && !NativeLibrary.TryLoad("torch_cpu", torchSharp, null, out _))
            throw new EegException(LoadFailures.OfMissingTorch(HostSystem.Current));

        try
        {
            // As in TorchSharp's own loader, only the bridge must succeed: it has paths of its own to the others.
            foreach (string library in BeforeBridge)
            {
                if (!NativeLibrary.TryLoad(library, torchSharp, null, out _) && Find(library) is { } path)
                    _ = NativeLibrary.TryLoad(path, out _);
            }

            LoadBridge(torchSharp);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw new EegException(LoadFailures.OfTorch(HostSystem.Current, error.Message), error);
        }

        return HasCudaLibrary && torch.cuda.is_available();
    }

    private static void LoadBridge(Assembly torchSharp)
    {
        try
        {
            NativeLibrary.Load(Bridge, torchSharp, null);
        }
        catch (DllNotFoundException error)
            when (LoadFailures.MissingVersion(error.Message) == OlderLinuxBridge.UnusedVersion && Find(Bridge) is { } path)
        {
            OlderLinuxBridge.Load(path);
        }
    }

    private static string FolderInNuGetCache()
    {
        string packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } chosen
            ? chosen
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        string platform = HostSystem.Current.Platform;
        return Path.Combine(packages, $"libtorch-cpu-{platform}", LoadFailures.TorchVersion, "runtimes", platform, "native");
    }

    private static string? Find(string library)
    {
        string file = OperatingSystem.IsWindows() ? $"{library}.dll"
            : OperatingSystem.IsMacOS() ? $"lib{library}.dylib"
            : $"lib{library}.so";
        return (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(AppContext.BaseDirectory)
            .Concat(BuildSwitches.FindsTorchInNuGetCache ? [FolderInNuGetCache()] : [])
            .Select(folder => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);
    }
}
