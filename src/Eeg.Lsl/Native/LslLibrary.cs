using System.Runtime.InteropServices;

namespace Eeg.Lsl;

/// <summary>Finds liblsl, and says how to install it where that fails.</summary>
internal static class LslLibrary
{
    private const string Variable = "EEG_LSL_LIBRARY";
    private const int OldestVersion = 114;

    private static readonly Lock Gate = new();
    private static nint loaded;

    private static string Advice
    {
        get
        {
            const string Releases = "github.com/sccn/liblsl/releases";
            string install = $"Install the package for your system from {Releases}, or run 'conda install -c conda-forge liblsl=1.16.2'.";
            if (OperatingSystem.IsWindows())
                install = $"Put lsl.dll from {Releases} beside the program.";
            if (OperatingSystem.IsMacOS())
                install = "Run 'brew install labstreaminglayer/tap/lsl'.";
            return $"{install} If it is then not found, set {Variable} to its path.";
        }
    }

    /// <exception cref="EegException">It is missing, cannot be loaded or is too old.</exception>
    public static void EnsureLoaded()
    {
        lock (Gate)
        {
            if (loaded != 0)
                return;
            loaded = Load(Environment.GetEnvironmentVariable(Variable));
            NativeLibrary.SetDllImportResolver(typeof(LslLibrary).Assembly, (name, _, _) => name == LibLsl.Name ? loaded : 0);
        }
    }

    private static unsafe nint Load(string? path)
    {
        nint library = string.IsNullOrEmpty(path) ? Search() : LoadFrom(path);
        if (!NativeLibrary.TryGetExport(library, "lsl_library_version", out nint function))
            throw new EegException($"{path ?? "The library named lsl"} is not liblsl. {Advice}");

        int version = ((delegate* unmanaged[Cdecl]<int>)function)();
        if (version < OldestVersion)
        {
            throw new EegException(
                Invariant($"liblsl {version / 100}.{version % 100} is too old: 1.{OldestVersion % 100} is needed. {Advice}"));
        }

        return library;
    }

    private static nint LoadFrom(string path)
    {
        try
        {
            return NativeLibrary.Load(path);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The loader's own reason comes last.
            string reason = File.Exists(path) ? error.Message.TrimEnd().Split('\n')[^1] : "there is no such file";
            throw new EegException($"{Variable} names {path}, which cannot be loaded: {reason}. {Advice}", error);
        }
    }

    private static nint Search()
    {
        List<string> names = [LibLsl.Name, "liblsl.so.2", "/usr/local/lib/liblsl.so"];
        if (OperatingSystem.IsMacOS())
        {
            string[] prefixes = ["/opt/homebrew", "/usr/local"];
            names.AddRange(prefixes.SelectMany(prefix => new[] { $"{prefix}/lib/liblsl.dylib", $"{prefix}/Frameworks/lsl.framework/lsl" }));
        }

        if (Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } conda)
            names.AddRange([$"{conda}/lib/liblsl.so", $"{conda}/lib/liblsl.dylib", $"{conda}/Library/bin/lsl.dll"]);

        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, typeof(LslLibrary).Assembly, searchPath: null, out nint library))
                return library;
        }

        throw new EegException($"Lab Streaming Layer needs liblsl, which was not found or does not load. {Advice}");
    }
}
