namespace Eeg.Signal;

/// <summary>A table that starts on a cache line and never moves. <see cref="Start"/> is valid while this object is reachable.</summary>
internal sealed unsafe class AlignedArray<TItem>
    where TItem : unmanaged
{
    private readonly byte[] bytes;

    public AlignedArray(int count, Func<int, TItem> item)
    {
        bytes = GC.AllocateArray<byte>((count * sizeof(TItem)) + CacheLine.Bytes, pinned: true);
        fixed (byte* first = bytes)
            Start = (TItem*)CacheLine.From(first);
        for (int i = 0; i < count; i++)
            Start[i] = item(i);
    }

    public TItem* Start { get; }
}

internal static unsafe class CacheLine
{
    public const int Bytes = 64;

    /// <summary>The first start of a line at or after <paramref name="address"/>. A vector that straddles two lines costs double.</summary>
    public static void* From(void* address) => (void*)(((nint)address + Bytes - 1) & -Bytes);
}
