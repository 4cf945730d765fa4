namespace Eeg.Data;

/// <summary>Reads one stream of an XDF file as the recording, and its streams of markers as the events.</summary>
internal static class XdfReader
{
    private const double RateTolerance = 0.01;

    public static Recording Read(FileSource source, ReadOptions options)
    {
        List<string> warnings = [];
        using var file = new OpenFile(source);
        XdfStream[] streams = [.. XdfFile.Index(file, warnings).Where(stream => stream.Length > 0)];
        XdfStream signal = Choose(file.Path, streams, options.Variable, warnings);
        double rate = options.RateFor(file.Path, signal.Header.Rate);
        Limits.Check(file.Path, (double)signal.Length * signal.Header.ChannelCount, Limits.ArrayValues, "values in one stream");

        ChannelInfo[] kept = signal.Header.ChooseChannels(file.Path, options, warnings);
        var (rows, stamps) = ReadNumbers(file, signal);
        var timeline = new XdfTimeline(stamps, rate);
        if (Math.Abs(timeline.EffectiveRate - rate) > RateTolerance * rate)
        {
            warnings.Add(Invariant($"The stream states {rate} Hz, which was believed, but its time stamps give ")
                + Invariant($"{timeline.EffectiveRate:0.#} Hz. Either samples were lost, or every frequency is off by that much."));
        }

        Channel[] channels = [.. kept.Select(channel => channel.FromRow(rate, rows, stamps.Length))];
        var markers = streams.Where(IsOfMarkers).SelectMany(stream => ReadMarkers(file, stream));
        RecordingEvent[] events =
        [
            .. markers.Select(marker => new RecordingEvent(timeline.TimeOf(marker.Stamp), marker.Text)),
            .. EventsOfTriggers(channels, new SampleClock([.. timeline.Segments], rate), warnings),
        ];
        return new Recording(channels, events, timeline.Segments, warnings.Distinct());
    }

    private static bool IsOfMarkers(XdfStream stream) => stream.Header.IsOfMarkers;

    private static XdfStream Choose(string path, XdfStream[] streams, string? wanted, List<string> warnings)
    {
        static bool Is(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);

        XdfStream[] signals = [.. streams.Where(stream => stream.Header.IsSignal)];
        XdfStream[] meant = wanted is null
            ? [.. signals.Where(stream => Is(stream.Header.Type, "EEG"))]
            : [.. signals.Where(stream => Is(stream.Header.Name, wanted) || Invariant($"{stream.Id}") == wanted)];
        if (meant.Length == 0 && wanted is null && signals is [var only])
        {
            warnings.Add($"No stream is of type EEG, so {only}, of type {TextFile.Quote(only.Header.Type)}, was read.");
            meant = signals;
        }

        if (signals.Length == 0)
            throw new EegFormatException(path, "none of its streams holds samples at a regular rate. Record it again, with the EEG.");
        if (meant is not [var chosen])
        {
            string finding = meant.Length > 0 ? "several streams could be meant" : $"no stream is {TextFile.Quote(wanted ?? "EEG")}";
            throw new EegFormatException(path, $"{finding}. Give the name or id of one as ReadOptions.Variable: {Listed(signals)}.");
        }

        XdfStream[] others = [.. streams.Where(stream => stream != chosen && !IsOfMarkers(stream))];
        if (others.Length > 0)
            warnings.Add($"Only the stream {chosen} was read, and not {Listed(others)}.");
        return chosen;
    }

    private static string Listed(XdfStream[] streams) => string.Join(", ", streams.Select(stream => stream.ToString()));

    /// <summary>The channel-major values, and their stamps on the recorder's clock.</summary>
    private static (float[] Rows, double[] Stamps) ReadNumbers(ByteSource file, XdfStream stream)
    {
        NumberType type = stream.Header.Numbers!.Value;
        int length = (int)stream.Length;
        float[] rows = new float[length * stream.Header.ChannelCount];
        float[] values = new float[stream.Header.ChannelCount];
        byte[] bytes = new byte[values.Length * type.Size];
        double[] stamps = stream.ReadSamples(file, (reader, sample) =>
        {
            reader.Read(bytes);
            type.Convert<float>(bytes, values);
            for (int channel = 0; channel < values.Length; channel++)
                rows[(channel * length) + sample] = values[channel];
        });
        XdfClock.Synchronise(stamps, stream.ClockOffsets);
        return (rows, stamps);
    }

    private static IEnumerable<(double Stamp, string Text)> ReadMarkers(ByteSource file, XdfStream stream)
    {
        Limits.Check(file.Path, stream.Length, Limits.Items, "markers");
        string[] texts = new string[stream.Length];
        double[] stamps = stream.ReadSamples(file, (reader, sample) =>
        {
            string[] parts = [.. Enumerable.Range(0, stream.Header.ChannelCount).Select(_ => ReadText(reader, stream.Header.Numbers))];
            texts[sample] = StreamHeader.MarkerOf(parts);
        });
        XdfClock.Synchronise(stamps, stream.ClockOffsets);
        return stamps.Zip(texts).Where(marker => marker.Second != "");
    }

    private static string ReadText(ByteReader reader, NumberType? numbers)
    {
        if (numbers is not { } type)
            return TextFile.Decode(reader.Bytes(XdfFile.ReadCount(reader)));

        Span<double> code = stackalloc double[1];
        type.Convert(reader.Bytes(type.Size), code);
        return Invariant($"{code[0]}");
    }

    private static IEnumerable<RecordingEvent> EventsOfTriggers(Channel[] channels, SampleClock clock, List<string> warnings) => channels
        .Where(channel => channel.Kind == ChannelKind.Marker)
        .SelectMany(channel => Triggers.Onsets(channel.Name, channel.Samples.Span, channel.Samples.Span[0], warnings))
        .Select(onset => new RecordingEvent(clock.TimeOf(onset.Sample), onset.Code));
}
