namespace Eeg.Data;

/// <summary>
/// The unbroken stretches of a stream with jittery time stamps. Its samples are taken to come at the nominal rate, and a marker goes to
/// the sample that it was stamped with, so that the two do not drift apart.
/// </summary>
internal sealed class StampedTimeline
{
    private const double ShortestGap = 0.1;
    private const int FewestLostSamples = 3;

    private readonly List<Stretch> stretches = [];
    private readonly double[] firstStamps;
    private readonly double rate;

    public StampedTimeline(double[] stamps, double rate, Breaks counted)
    {
        this.rate = rate;
        HashSet<int> pauses = [.. Pauses(stamps)];
        int[] edges = [0, .. pauses.Union(counted.Lost.Keys).Order(), stamps.Length];
        foreach (var (first, end) in edges.Zip(edges[1..]))
        {
            var (origin, step) = FitLine(stamps.AsSpan(first..end));
            double GapAfter(Stretch last) => pauses.Contains(first) ? Math.Max(0, origin - last.EndStamp) : counted.Lost[first] / rate;
            double start = stretches is [.., var before] ? before.Time.End + GapAfter(before) : 0;
            stretches.Add(new Stretch(new TimeRange(start, (end - first) / rate), origin, origin + ((end - first) * step)));
        }

        firstStamps = [.. stretches.Select(stretch => stretch.FirstStamp)];
        for (int index = 1; index < firstStamps.Length; index++)
            firstStamps[index] = Math.Max(firstStamps[index], firstStamps[index - 1]);
        EffectiveRate = stamps.Length / stretches.Sum(stretch => stretch.EndStamp - stretch.FirstStamp);
    }

    public IEnumerable<TimeRange> Segments => stretches.Select(stretch => stretch.Time);

    /// <summary>The rate at which the samples were stamped, gaps aside.</summary>
    public double EffectiveRate { get; }

    public double TimeOf(double stamp)
    {
        int found = Array.BinarySearch(firstStamps, stamp);
        var (time, first, end) = stretches[Math.Max(0, found >= 0 ? found : ~found - 1)];
        double within = Math.Clamp(stamp, first, end);
        double seconds = time.Start + (time.Duration * (within - first) / (end - first)) + (stamp - within);
        return Math.Round(seconds, 6);
    }

    // Samples that come in a late burst catch up again. After a loss, even the promptest stay behind.
    private IEnumerable<int> Pauses(double[] stamps)
    {
        double leastShift = Math.Max(ShortestGap, FewestLostSamples / rate);
        int reach = (int)Math.Clamp(rate, 1, 1000);
        double LeastDelay(int from, int to) => Enumerable.Range(from, to - from).Min(sample => stamps[sample] - (sample / rate));

        int latest = 0;
        for (int sample = 1; sample < stamps.Length; sample++)
        {
            if (Math.Abs(stamps[sample] - stamps[sample - 1] - (1 / rate)) < leastShift)
                continue;
            double before = LeastDelay(Math.Max(latest, sample - reach), sample);
            double after = LeastDelay(sample, Math.Min(stamps.Length, sample + reach));
            if (Math.Abs(after - before) >= leastShift)
                yield return latest = sample;
        }
    }

    private (double Origin, double Step) FitLine(ReadOnlySpan<double> stamps)
    {
        double middle = (stamps.Length - 1) / 2.0;
        double sum = 0, moment = 0, spread = 0;
        for (int sample = 0; sample < stamps.Length; sample++)
        {
            double elapsed = stamps[sample] - stamps[0];
            sum += elapsed;
            moment += (sample - middle) * elapsed;
            spread += (sample - middle) * (sample - middle);
        }

        // A single sample has no slope, and nor has a burst that was stamped all at once.
        double step = moment / spread > 0.01 / rate ? moment / spread : 1 / rate;
        return (stamps[0] + (sum / stamps.Length) - (middle * step), step);
    }

    private sealed record Stretch(TimeRange Time, double FirstStamp, double EndStamp);
}
