namespace Eeg.Signal;

public sealed partial class Recording
{
    /// <summary>
    /// Keeps the time from <paramref name="start"/> up to <paramref name="end"/>, in seconds, and restarts the clock at 0.
    /// </summary>
    /// <exception cref="EegException">The recording does not cover that time.</exception>
    public Recording Crop(double start, double? end = null)
    {
        double stop = end ?? Duration;
        double halfSample = Channels.Count == 0 ? 0 : 0.5 / Channels.Max(channel => channel.Rate);
        if (!(start >= 0 && stop > start && stop <= Duration + halfSample))
            throw new EegException(Invariant($"Cannot crop to {start:0.###}-{stop:0.###} s: choose a range within 0-{Duration:0.###} s."));

        List<TimeRange> kept = [];
        double stored = 0, firstStored = 0;
        foreach (TimeRange segment in Segments)
        {
            double from = Math.Max(start, segment.Start), to = Math.Min(stop, segment.End);
            if (to > from)
            {
                if (kept.Count == 0)
                    firstStored = stored + from - segment.Start;
                kept.Add(new(from - start, to - from));
            }

            stored += segment.Duration;
        }

        if (kept.Count == 0)
        {
            throw new EegException(
                Invariant($"{start:0.###}-{stop:0.###} s lies in a gap. The recording covers {string.Join(", ", Segments)}."));
        }

        double duration = kept.Sum(segment => segment.Duration);
        return new(
            Channels.Select(channel => Slice(channel, firstStored, duration)),
            Events.Select(marker => BadSpans.From(start, marker))
                .Where(marker => marker.Onset >= start && marker.Onset < stop)
                .Select(marker => marker with { Onset = marker.Onset - start }),
            kept,
            Warnings);
    }

    /// <summary>
    /// Cuts whole windows of <paramref name="length"/> seconds. None spans a gap or touches an event that begins with <c>BAD</c>, and a
    /// remainder is left out.
    /// </summary>
    /// <param name="length">Seconds in each window.</param>
    /// <param name="step">Seconds from one start to the next; by default the length.</param>
    /// <exception cref="EegException">Not even one window fits.</exception>
    public IReadOnlyList<SignalWindow> Windows(double length, double? step = null)
    {
        double stride = step ?? length, rate = Rate;
        if (!(length * rate >= 1 && stride * rate >= 1 && double.IsFinite(length + stride)))
        {
            throw new ArgumentException(
                Invariant($"A window of {length} s every {stride} s: both must be at least one sample, {1 / rate:G3} s."));
        }

        List<SignalWindow> windows = [];
        TimeRange[] bad = BadSpans.Of(this);
        long size = (long)Math.Round(length * rate);
        foreach (var (segment, first, count) in SampleRanges(Channels[0]))
        {
            for (long index = 0, offset = 0; offset + size <= count; offset = (long)Math.Round(++index * stride * rate))
            {
                var time = new TimeRange(segment.Start + (offset / rate), size / rate);
                if (Array.Exists(bad, span => BadSpans.Spoils(span, time)))
                    continue;

                var signal = new Recording(
                    Channels.Select(channel => channel.WithSamples(channel.Samples.Slice(first + (int)offset, (int)size))),
                    Events.Where(marker => marker.Onset >= time.Start && marker.Onset < time.End)
                        .Select(marker => marker with { Onset = marker.Onset - time.Start }));
                windows.Add(new(time, signal));
            }
        }

        if (windows.Count > 0)
            return windows;

        double longest = BadSpans.Between(bad, this).Select(stretch => stretch.Duration).DefaultIfEmpty().Max();
        throw new EegException(
            Invariant($"A window of {length} s does not fit: ")
            + Invariant($"the longest unbroken stretch{(bad.Length > 0 ? " outside the bad spans" : "")} is {longest:0.###} s. ")
            + "Use a shorter window.");
    }

    /// <summary>Each segment as a recording without gaps.</summary>
    public IReadOnlyList<SignalWindow> SplitAtGaps() => Segments is [{ Start: 0 } whole]
        ? [new(whole, this)]
        : [.. Segments.Where(segment => segment.Duration > 0).Select(segment =>
            new SignalWindow(segment, Crop(segment.Start, segment.End)))];

    /// <summary>Where each segment lies in a channel's samples.</summary>
    internal IEnumerable<(TimeRange Segment, int First, int Count)> SampleRanges(Channel channel)
    {
        double stored = 0;
        int first = 0;
        for (int index = 0; index < Segments.Count; index++)
        {
            stored += Segments[index].Duration;
            int end = index == Segments.Count - 1 ? channel.Length : Math.Min(channel.Length, (int)Math.Round(stored * channel.Rate));
            yield return (Segments[index], first, end - first);
            first = end;
        }
    }

    /// <summary>The same clock with only some stretches of it, each of which lies within a segment. They must be in order.</summary>
    internal Recording Keep(IReadOnlyList<TimeRange> stretches, IEnumerable<RecordingEvent> events)
    {
        // Where each begins, in seconds along the samples.
        double[] places = new double[stretches.Count];
        int segment = 0;
        double stored = 0;
        foreach (var (index, stretch) in stretches.Index())
        {
            while (segment + 1 < Segments.Count && Segments[segment + 1].Start <= stretch.Start + 1e-9)
                stored += Segments[segment++].Duration;
            places[index] = stored + stretch.Start - Segments[segment].Start;
        }

        // Ends are rounded on the running total, so that channels of other rates keep in step.
        Channel Kept(Channel channel)
        {
            List<float> samples = [];
            double total = 0;
            foreach (var (stretch, place) in stretches.Zip(places))
            {
                total += stretch.Duration;
                int count = Math.Min(channel.Length, (int)Math.Round(total * channel.Rate) - samples.Count);
                samples.AddRange(
                    channel.Samples.Span.Slice(Math.Min(channel.Length - count, (int)Math.Round(place * channel.Rate)), count));
            }

            return channel.WithSamples(samples.ToArray());
        }

        return new Recording(Channels.Select(Kept), events, stretches, Warnings);
    }

    private static Channel Slice(Channel channel, double start, double duration)
    {
        int count = Math.Min(channel.Length, (int)Math.Round(duration * channel.Rate));
        int first = Math.Min(channel.Length - count, (int)Math.Round(start * channel.Rate));
        return channel.WithSamples(channel.Samples.Slice(first, count));
    }
}
