using System.Runtime.InteropServices;

namespace Eeg.Models;

/// <summary>Settings of the C library. Each does nothing where its function is missing.</summary>
internal static unsafe class LinuxTuning
{
    private static bool UserTunesAllocator => Environment.GetEnvironmentVariable("MALLOC_TRIM_THRESHOLD_") is not null;

    /// <summary>
    /// Between operations, Torch's idle threads spin 300,000 times before they sleep, and take the cores from whatever else has work.
    /// OpenMP reads this once, as libtorch loads, from the C library's environment, which .NET does not write to.
    /// </summary>
    public static void ShortenSpinning()
    {
        if (Environment.GetEnvironmentVariable("OMP_WAIT_POLICY") is not null || SystemFunction("setenv") is not { } setVariable)
            return;
        fixed (byte* name = "GOMP_SPINCOUNT\0"u8, value = "1000\0"u8)
            _ = ((delegate* unmanaged<byte*, byte*, int, int>)setVariable)(name, value, /* overwrite: */ 0);
    }

    /// <summary>
    /// By default the C library hands each large tensor's memory back to the system, and every batch then pays to fault it in again.
    /// </summary>
    public static void KeepMemoryBetweenBatches()
    {
        const int TrimThreshold = -1, TopPad = -2, MostMaps = -4;
        if (UserTunesAllocator || SystemFunction("mallopt") is not { } setOption)
            return;
        foreach (var (option, megabytes) in new[] { (TrimThreshold, 2000), (TopPad, 64), (MostMaps, 0) })
            _ = ((delegate* unmanaged<int, int, int>)setOption)(option, megabytes << 20);
    }

    /// <summary>Hands freed memory back to the system. This changes no setting.</summary>
    public static void ReturnFreedMemory()
    {
        if (!UserTunesAllocator && SystemFunction("malloc_trim") is { } trim)
            _ = ((delegate* unmanaged<nuint, int>)trim)(0);
    }

    /// <summary>A large block then takes its first touch in one fault for each 2 MB, and not for each 4 kB.</summary>
    public static void AskForLargePages(void* block, nuint bytes)
    {
        const int HugePage = 14;
        const nuint LargePage = 2 << 20;
        if (bytes < 8 * LargePage || SystemFunction("madvise") is not { } advise)
            return;
        nuint firstWhole = ((nuint)block + LargePage - 1) & ~(LargePage - 1);
        _ = ((delegate* unmanaged<nuint, nuint, int, int>)advise)(firstWhole, (bytes - LargePage) & ~(LargePage - 1), HugePage);
    }

    private static nint? SystemFunction(string name) =>
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address)
            ? address
            : null;
}
