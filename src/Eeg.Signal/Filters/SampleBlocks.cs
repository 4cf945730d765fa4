namespace Eeg.Signal;

/// <summary>
/// Uninitialised memory for the channels of one result. Long channels share a block, since the collector reuses one large array more
/// readily than many, and touching fresh memory can cost more than filtering it.
/// </summary>
/// <param name="total">The samples of all channels together.</param>
internal sealed class SampleBlocks(long total)
{
    // Shorter arrays stay off the large object heap.
    private const int ShortestShared = 85_000 / sizeof(float), LongestBlock = 1 << 22;

    private Memory<float> rest;
    private long wanted = total;

    public Memory<float> Take(int length)
    {
        if (rest.Length < length)
        {
            long together = length < ShortestShared ? length : Math.Min(wanted, LongestBlock / length * length);
            rest = GC.AllocateUninitializedArray<float>((int)Math.Max(length, together));
        }

        Memory<float> taken = rest[..length];
        rest = rest[length..];
        wanted -= length;
        return taken;
    }
}
