namespace Eeg.Data;

/// <summary>Places what a file gives by sample number on the recording's clock, which may have gaps.</summary>
internal sealed class SampleClock
{
    private readonly IReadOnlyList<TimeRange> segments;
    private readonly double rate;
    private readonly long[] firstSamples;

    public SampleClock(IReadOnlyList<TimeRange> segments, double rate)
    {
        this.segments = segments;
        this.rate = rate;
        firstSamples = new long[segments.Count];
        for (int index = 1; index < firstSamples.Length; index++)
            firstSamples[index] = firstSamples[index - 1] + (long)Math.Round(segments[index - 1].Duration * rate);
    }

    /// <summary>Segments that touch, for pieces of signal that a file has joined at these samples.</summary>
    public static TimeRange[] SegmentsBetween(IEnumerable<long> joins, long length, double rate)
    {
        // A join within a sample of either end only marks that end.
        IEnumerable<long> inner = joins.Where(join => join > 1 && join < length - 1);
        long[] edges = [0, .. inner.Distinct().Order(), length];
        return [.. edges.Zip(edges[1..], (first, end) => new TimeRange(first / rate, (end - first) / rate))];
    }

    public double TimeOf(long sample)
    {
        int found = Array.BinarySearch(firstSamples, sample);
        int segment = found >= 0 ? found : ~found - 1;
        return segments[segment].Start + ((sample - firstSamples[segment]) / rate);
    }
}
