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

    /// <summary>
    /// A block straight from the system, in pages of 2 MB where it allows them; null if it gives none. Once tuned, the C library would keep
    /// such a block after its use, and soon cut it into pieces.
    /// </summary>
    public static void* Map(nuint bytes)
    {
        const int ReadAndWrite = 3, PrivateAndAnonymous = 0x22, HugePages = 14;
        if (SystemFunction("mmap") is not { } map || SystemFunction("madvise") is not { } advise)
            return null;

        nint block = ((delegate* unmanaged<nint, nuint, int, int, int, nint, nint>)map)(0, bytes, ReadAndWrite, PrivateAndAnonymous, -1, 0);
        if (block == -1)
            return null;
        _ = ((delegate* unmanaged<nint, nuint, int, int>)advise)(block, bytes, HugePages);
        return (void*)block;
    }

    public static void Unmap(void* block, nuint bytes) =>
        _ = ((delegate* unmanaged<void*, nuint, int>)SystemFunction("munmap")!.Value)(block, bytes);

    private static nint? SystemFunction(string name) =>
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address)
            ? address
            : null;
}
