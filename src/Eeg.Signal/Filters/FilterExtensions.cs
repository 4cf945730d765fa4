namespace Eeg.Signal;

/// <summary>Fluent filters and resampling. Each segment of a recording with gaps is treated on its own, and NaN is refused.</summary>
public static class FilterExtensions
{
    /// <summary>Applies <see cref="FirFilter.LowPass"/> to every channel but markers.</summary>
    public static Recording LowPass(this Recording recording, double high, double? transition = null) =>
        recording.Filter(("low", high, transition), rate => FirFilter.LowPass(rate, high, transition));

    /// <summary>Applies <see cref="FirFilter.HighPass"/> to every channel but markers.</summary>
    public static Recording HighPass(this Recording recording, double low, double? transition = null) =>
        recording.Filter(("high", low, transition), rate => FirFilter.HighPass(rate, low, transition));

    /// <summary>Applies <see cref="FirFilter.BandPass"/> to every channel but markers.</summary>
    public static Recording BandPass(
        this Recording recording, double low, double high, double? lowTransition = null, double? highTransition = null) =>
        recording.Filter(
            (low, high, lowTransition, highTransition), rate => FirFilter.BandPass(rate, low, high, lowTransition, highTransition));

    /// <summary>Applies <see cref="FirFilter.Notch"/> to every channel but markers.</summary>
    public static Recording Notch(this Recording recording, double frequency, double width = 2) =>
        recording.Filter((frequency, width), rate => FirFilter.Notch(rate, frequency, width));

    /// <summary>Applies a filter that was designed once to every channel but markers.</summary>
    /// <exception cref="EegException">A channel is at another rate than the filter.</exception>
    public static Recording Filter(this Recording recording, FirFilter filter) => recording.Filter(rate => rate == filter.Rate
        ? filter
        : throw new EegException(Invariant($"The filter is for {filter.Rate} Hz, and a channel is at {rate} Hz. Resample first.")));

    /// <summary>Brings every channel to one rate with a <see cref="Resampler"/>. Marker channels take their latest value instead.</summary>
    public static Recording Resample(this Recording recording, double rate)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var resamplers = recording.Channels.Select(channel => channel.Rate)
            .Distinct().ToDictionary(from => from, from => PlanCache.GetOrBuild((from, rate), () => new Resampler(from, rate)));
        if (resamplers.Keys.All(from => from == rate))
            return recording;

        // Channels of different rates round differently, so each segment takes the shortest.
        int[] lengths = [.. recording.Channels
            .Select(channel => recording.SampleRanges(channel).Select(range => resamplers[channel.Rate].OutputLength(range.Count)))
            .Aggregate((shortest, next) => [.. shortest.Zip(next, Math.Min)])];
        List<TimeRange> segments = [];
        foreach (var (segment, length) in recording.Segments.Zip(lengths))
            segments.Add(new(Math.Max(segment.Start, segments.Count == 0 ? 0 : segments[^1].End), length / rate));

        return new(
            recording.Channels.Select(channel =>
                channel.WithSamples(Resample(recording, channel, resamplers[channel.Rate], lengths), rate)),
            recording.Events,
            segments,
            recording.Warnings);
    }

    private static float[] Resample(Recording recording, Channel channel, Resampler resampler, int[] lengths)
    {
        float[] result = GC.AllocateUninitializedArray<float>(lengths.Sum());
        int written = 0;
        foreach (var ((_, first, count), length) in recording.SampleRanges(channel).Zip(lengths))
        {
            ReadOnlySpan<float> source = (channel.Kind == ChannelKind.Marker ? channel : channel.EnsureFinite())
                .Samples.Span.Slice(first, count);
            Span<float> place = result.AsSpan(written, length);
            Span<float> piece = resampler.OutputLength(count) == length ? place : new float[resampler.OutputLength(count)];
            if (channel.Kind == ChannelKind.Marker || piece.Length == count)
            {
                for (int index = 0; index < piece.Length; index++)
                    piece[index] = source[(int)((long)index * count / piece.Length)];
            }
            else
            {
                resampler.Apply(source, piece);
            }

            piece[..length].CopyTo(place);
            written += length;
        }

        return result;
    }

    /// <summary>Filters of the same settings and rate share their design.</summary>
    private static Recording Filter<TSettings>(this Recording recording, TSettings settings, Func<double, FirFilter> design) =>
        recording.Filter(rate => PlanCache.GetOrBuild((settings, rate), () => design(rate)));

    private static Recording Filter(this Recording recording, Func<double, FirFilter> design)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Dictionary<double, FirFilter> filters = [];
        var memory = new SampleBlocks(recording.Channels.Where(own => own.Kind != ChannelKind.Marker).Sum(own => (long)own.Length));
        return recording.WithChannels(recording.Channels.Select(channel =>
        {
            if (channel.Kind == ChannelKind.Marker)
                return channel;
            if (!filters.TryGetValue(channel.Rate, out FirFilter? filter))
                filters[channel.Rate] = filter = design(channel.Rate);

            Memory<float> filtered = memory.Take(channel.EnsureFinite().Length);
            foreach (var (_, first, count) in recording.SampleRanges(channel))
                filter.Apply(channel.Samples.Span.Slice(first, count), filtered.Span.Slice(first, count));
            return channel.WithSamples(filtered);
        }));
    }
}
