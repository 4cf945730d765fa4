namespace Eeg.Signal;

/// <summary>A recording in which every sample is usable, with where that was not so.</summary>
/// <param name="Signal">Short losses are bridged in it, and long ones hold the last value.</param>
/// <param name="Losses">Those of each channel, on the recording's clock.</param>
internal sealed record MendedRecording(Recording Signal, IReadOnlyList<IReadOnlyList<Loss>> Losses)
{
    /// <summary>The most seconds that any channel had bridged.</summary>
    public double BridgedSeconds => Losses.Select(own => Loss.BridgedWithin(own, new TimeRange(0, Signal.Duration))).DefaultIfEmpty().Max();

    /// <summary>A recording that is known to have lost nothing.</summary>
    public static MendedRecording Whole(Recording signal) => new(signal, [.. signal.Channels.Select(_ => Array.Empty<Loss>())]);

    public static MendedRecording Of(Recording raw)
    {
        var mended = raw.Channels.Select(channel => Mend(raw, channel)).ToArray();
        return new MendedRecording(raw.WithChannels(mended.Select(own => own.Channel)), [.. mended.Select(own => own.Losses)]);
    }

    /// <summary>Turns the gaps that are short enough to bridge into lost samples, as a stream has them.</summary>
    public static Recording CloseShortGaps(Recording raw)
    {
        bool IsShortGapBefore(int index) => index > 0 && raw.Segments[index].Start - raw.Segments[index - 1].End <= Loss.LongestBridged;
        bool IsALossBefore(int index) => IsShortGapBefore(index) && raw.Segments[index].Start - raw.Segments[index - 1].End > 1e-6;
        if (!Enumerable.Range(0, raw.Segments.Count).Any(IsALossBefore))
            return raw;

        // Each segment's place is in seconds along the samples of the result.
        List<TimeRange> joined = [];
        List<double> places = [];
        double stored = 0;
        foreach (var (index, segment) in raw.Segments.Index())
        {
            if (IsALossBefore(index))
            {
                joined[^1] = joined[^1] with { Duration = segment.End - joined[^1].Start };
            }
            else
            {
                stored += joined.Count == 0 ? 0 : joined[^1].Duration;
                joined.Add(segment);
            }

            places.Add(stored + segment.Start - joined[^1].Start);
        }

        double seconds = stored + joined[^1].Duration;
        return new Recording(raw.Channels.Select(channel => Spread(raw, channel, places, seconds)), raw.Events, joined, raw.Warnings);
    }

    /// <summary>The signal with its long losses as NaN again.</summary>
    public Recording WithLongLosses()
    {
        Channel Reopened(Channel channel, IReadOnlyList<Loss> losses)
        {
            if (losses.All(loss => loss.IsBridged))
                return channel;

            float[] samples = channel.Samples.ToArray();
            foreach (var (segment, first, count) in Signal.SampleRanges(channel))
            {
                foreach (Loss loss in losses.Where(loss => !loss.IsBridged && loss.Time.Overlaps(segment)))
                {
                    int PlaceOf(double time) => first + Math.Clamp((int)Math.Round((time - segment.Start) * channel.Rate), 0, count);
                    samples.AsSpan(PlaceOf(loss.Time.Start)..PlaceOf(loss.Time.End)).Fill(float.NaN);
                }
            }

            return channel.WithSamples(samples);
        }

        return Signal.WithChannels(Signal.Channels.Zip(Losses, Reopened));
    }

    private static (Channel Channel, IReadOnlyList<Loss> Losses) Mend(Recording raw, Channel channel)
    {
        if (Loss.AreUsable(channel.Samples.Span))
            return (channel, []);

        float[] samples = new float[channel.Length];
        List<Loss> losses = [];
        foreach (var (segment, first, count) in raw.SampleRanges(channel))
        {
            var mender = new LossMender(channel.Rate, channel.Kind);
            mender.Append(channel.Samples.Span.Slice(first, count));
            mender.Finish();
            mender.Between(0, count).CopyTo(samples.AsMemory(first));
            losses.AddRange(mender.Losses.Select(loss => loss with { Time = loss.Time with { Start = segment.Start + loss.Time.Start } }));
        }

        return (channel.WithSamples(samples), losses);
    }

    private static Channel Spread(Recording raw, Channel channel, List<double> places, double seconds)
    {
        float[] samples = new float[(int)Math.Round(seconds * channel.Rate)];
        samples.AsSpan().Fill(float.NaN);
        foreach (var ((_, first, count), place) in raw.SampleRanges(channel).Zip(places))
        {
            int start = Math.Min(samples.Length, (int)Math.Round(place * channel.Rate));
            channel.Samples.Slice(first, Math.Min(count, samples.Length - start)).CopyTo(samples.AsMemory(start));
        }

        return channel.WithSamples(samples);
    }
}
