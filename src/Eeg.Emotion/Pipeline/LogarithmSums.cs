using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>
/// Folds learn from nearly the same people, so the sums of a stretch's logarithms are kept for as long as its samples live.
/// A sample's values never change, and a sum is used again only for the very same ones, so this changes no bit of any result.
/// </summary>
internal static class LogarithmSums
{
    // Fewer are soon summed again, and would not be worth the memory.
    private const int FewestKept = 32;

    private static readonly ConditionalWeakTable<object, Entry> ByFirstSample = [];

    /// <returns>The sum for each band, which must not be changed.</returns>
    public static AlignedMatrix[] Of(SampleSet samples, Range stretch, Func<AlignedMatrix[]> sum)
    {
        var (start, count) = stretch.GetOffsetAndLength(samples.Count);
        ReadOnlyMemory<float>[] values = [.. Enumerable.Range(start, count).Select(place => samples[place].Values)];
        if (count < FewestKept || OwnerOf(values[0]) is not { } owner)
            return sum();
        if (ByFirstSample.TryGetValue(owner, out Entry? known) && known.Values.SequenceEqual(values))
            return known.Sums;

        var entry = new Entry(values, sum());
        ByFirstSample.AddOrUpdate(owner, entry);
        return entry.Sums;
    }

    private static object? OwnerOf(ReadOnlyMemory<float> values) =>
        MemoryMarshal.TryGetMemoryManager(values, out MemoryManager<float>? manager) ? manager
        : MemoryMarshal.TryGetArray(values, out ArraySegment<float> segment) ? segment.Array
        : null;

    private sealed record Entry(ReadOnlyMemory<float>[] Values, AlignedMatrix[] Sums);
}
