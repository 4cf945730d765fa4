using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using TorchSharp;

namespace Eeg.Models;

/// <summary>
/// Loads libtorch before TorchSharp tries to. TorchSharp's own attempt blames every failure on a missing package, writes to the console,
/// and leaves <c>torch</c> unusable for the rest of the process.
/// </summary>
internal static class TorchRuntime
{
    private const string Bridge = "LibTorchSharp";

    // TorchSharp 0.107.0's bridge for linux-x64 asks for this version of the C++ runtime (GCC 13) for one marker symbol that it never uses.
    // The offset is that of the request's vna_flags in its .gnu.version_r section.
    private const string UnusedVersion = "GLIBCXX_3.4.32";
    private const string KnownBridgeSha256 = "cf33b1b0bb6bbb9754a768fb5c5d04d9f498603be50e73f55621a0b40ee608b8";
    private const int FlagsOffset = 0x3FA34;
    private const byte WeakFlag = 2;

    private static readonly Lazy<torch.Device> Loaded = new(Load);

    /// <summary>The GPU if the program's back end has one, otherwise the CPU.</summary>
    public static torch.Device Device => Loaded.Value;

    /// <summary>Readies Torch on this thread, and opens a scope that frees the tensors made in it. Comes before any other use.</summary>
    public static DisposeScope Enter()
    {
        _ = Loaded.Value;

        // Torch sizes a thread's team of workers on first asking. Sums depend on that size, so it must be settled before any of them.
        _ = torch.get_num_threads();
        return torch.NewDisposeScope();
    }

    /// <summary>What to tell someone whose program has no back end.</summary>
    public static string MissingBackEnd(string system, Architecture architecture)
    {
        string platform = $"{system}-{architecture.ToString().ToLowerInvariant()}";
        return platform is "linux-x64" or "win-x64" or "win-arm64" or "osx-arm64"
            ? $"Networks need a Torch back end, and this program has none. Add one with: "
              + $"dotnet add package libtorch-cpu-{platform} --version 2.10.0"
            : $"Networks need a Torch back end, and TorchSharp has none for {platform}. "
              + "Use a classical learner, or linux-x64, Windows or osx-arm64.";
    }

    private static torch.Device Load()
    {
        Assembly torchSharp = typeof(torch).Assembly;
        if (Find("torch_cpu") is null && !NativeLibrary.TryLoad("torch_cpu", torchSharp, null, out _))
        {
            string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
            throw new EegException(MissingBackEnd(system, RuntimeInformation.ProcessArchitecture));
        }

        try
        {
            NativeLibrary.Load("torch", torchSharp, null);
            LoadBridge(torchSharp);
            LinuxTuning.SwitchOffNnpack(NativeLibrary.Load("torch_cpu", torchSharp, null));
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw new EegException($"The Torch back end is present, but the system cannot load it: {error.Message}", error);
        }

        return Find("torch_cuda") is not null && torch.cuda.is_available() ? torch.CUDA : torch.CPU;
    }

    private static void LoadBridge(Assembly torchSharp)
    {
        try
        {
            NativeLibrary.Load(Bridge, torchSharp, null);
        }
        catch (DllNotFoundException error)
            when (error.Message.Contains(UnusedVersion, StringComparison.Ordinal) && Find(Bridge) is { } path)
        {
            LoadWithoutUnusedVersion(path);
        }
    }

    // TorchSharp later asks for the bridge by name, and the system hands it this copy, which is already loaded under that name.
    private static void LoadWithoutUnusedVersion(string path)
    {
        const string Cause = $"TorchSharp needs {UnusedVersion}, and this system's libstdc++ is older.";
        byte[] library = File.ReadAllBytes(path);
        if (Convert.ToHexStringLower(SHA256.HashData(library)) != KnownBridgeSha256)
            throw new EegException($"{Cause} Use TorchSharp 0.107.0, or install the libstdc++ of GCC 13 or later.");
        library[FlagsOffset] = WeakFlag;

        DirectoryInfo? folder = null;
        try
        {
            // The folder is new and open to this user alone, so no other process can meet a partial copy or swap it.
            folder = Directory.CreateTempSubdirectory("eeg-torch-");
            string copy = Path.Combine(folder.FullName, Path.GetFileName(path));
            File.WriteAllBytes(copy, library);
            NativeLibrary.Load(copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DllNotFoundException)
        {
            throw new EegException(
                $"{Cause} A copy without that need could not be loaded from {Path.GetTempPath()}: {error.Message.Trim()} "
                + "Set TMPDIR to a writable folder that allows execution, or install the libstdc++ of GCC 13 or later.", error);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static string? Find(string library)
    {
        string file = OperatingSystem.IsWindows() ? $"{library}.dll"
            : OperatingSystem.IsMacOS() ? $"lib{library}.dylib"
            : $"lib{library}.so";
        return (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(AppContext.BaseDirectory)
            .Select(folder => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);
    }
}
