namespace Eeg.Data;

/// <summary>Places what a file gives by sample number on the recording's clock.</summary>
internal static class Triggers
{
    /// <summary>Each change to a code other than 0.</summary>
    public static IEnumerable<(int Sample, string Code)> Onsets(ReadOnlyMemory<float> codes, float before)
    {
        for (int sample = 0; sample < codes.Length; sample++)
        {
            int unchanged = codes.Span[sample..].IndexOfAnyExcept(before);
            if (unchanged < 0)
                yield break;
            sample += unchanged;
            before = codes.Span[sample];
            if (Math.Abs(before) >= 0.5)
                yield return (sample, Invariant($"{Math.Round(before)}"));
        }
    }

    /// <summary>Segments that touch, for pieces of signal that a file has joined at these samples.</summary>
    public static TimeRange[] Segments(IEnumerable<long> joins, long length, double rate)
    {
        long[] edges = [0, .. joins.Where(join => join > 1 && join < length - 1).Distinct().Order(), length];
        return [.. edges.Zip(edges[1..], (first, end) => new TimeRange(first / rate, (end - first) / rate))];
    }

    /// <summary>A function from a sample's number to its time, on a clock that may have gaps.</summary>
    public static Func<long, double> Clock(IReadOnlyList<TimeRange> segments, double rate)
    {
        long[] firsts = new long[segments.Count];
        for (int index = 1; index < firsts.Length; index++)
            firsts[index] = firsts[index - 1] + (long)Math.Round(segments[index - 1].Duration * rate);
        return sample =>
        {
            int found = Array.BinarySearch(firsts, sample), index = found >= 0 ? found : ~found - 1;
            return segments[index].Start + ((sample - firsts[index]) / rate);
        };
    }
}
