namespace Eeg.Data;

/// <summary>Decodes one stream of an XDF file as the signal, and its streams of markers as the events.</summary>
internal static class XdfReader
{
    private const double RateTolerance = 0.01;
    private const double LongestJitter = 0.5;

    // Markers that all lie this far from the signal are on another clock.
    private const double SecondsOfAnotherClock = 3600;

    public static DecodedFile Read(FileSource source, ReadOptions options)
    {
        List<string> warnings = [];
        using var file = new OpenFile(source);
        XdfStream[] all = XdfFile.Index(file, warnings);
        XdfStream[] streams = [.. all.Where(stream => stream.Length > 0)];
        XdfStream signal = Choose(file.Path, streams, options.Variable, warnings);
        double rate = options.RateFor(file.Path, signal.Header.Rate);
        var (rows, stamps) = ReadNumbers(file, signal, warnings);
        var markers = streams.Where(stream => stream != signal && GivesEvents(stream))
            .Select(stream => (Stream: stream, Markers: ReadMarkers(file, stream, warnings))).ToArray();
        Timing Time(Breaks breaks)
        {
            var timeline = new StampedTimeline(stamps, rate, breaks);
            if (Math.Abs(timeline.EffectiveRate - rate) > RateTolerance * rate)
            {
                warnings.Add(Invariant($"The stream states {rate} Hz, which was believed, but its time stamps give ")
                    + Invariant($"{timeline.EffectiveRate:0.#} Hz. Either samples were lost, or every frequency is off by that much."));
            }

            IEnumerable<RecordingEvent> events =
                from own in markers
                where SharesItsClock(own.Stream, own.Markers, stamps, warnings)
                from marker in own.Markers
                select new RecordingEvent(timeline.TimeOf(marker.Stamp), marker.Text)
                {
                    IsDerived = own.Stream.Header is { Numbers: not null } and ({ ChannelCount: > 1 } or { Rate: > 0 }),
                };
            return new Timing(rate, [.. timeline.Segments], [.. events]);
        }

        var values = DecodedFile.InRows(rows, stamps.Length);
        StatedChannel[] stated = signal.Header.DescribeChannels(file.Path, options, index => BareTable.StartOf(values(index).Span));
        return new DecodedFile(file.Path, [.. stated.Select(own => (own.Name, ""))], values, warnings)
        {
            Clock = Time,
            Stated = StreamHeader.AsStated(stated),
            Triggers = TriggerUse.Changes,
            OtherParts = [.. all.Select(stream => PartOf(stream, signal))],
        };
    }

    private static bool GivesEvents(XdfStream stream) => stream.Header.IsOfMarkers || stream.Header.IsOfTriggers;

    private static FilePart PartOf(XdfStream stream, XdfStream signal)
    {
        string name = $"stream {stream}";
        string type = $"its type is {TextFile.Quote(stream.Header.Type)}";
        if (stream.Length == 0)
            return new FilePart(name, FilePart.LeftOut, "it has no samples");
        return new FilePart(name, stream == signal ? "samples" : GivesEvents(stream) ? "events" : FilePart.LeftOut, type);
    }

    private static bool SharesItsClock(XdfStream stream, (double Stamp, string Text)[] markers, double[] stamps, List<string> warnings)
    {
        bool IsNear(double stamp) => stamp > stamps[0] - SecondsOfAnotherClock && stamp < stamps[^1] + SecondsOfAnotherClock;
        if (markers.Length == 0 || markers.Any(marker => IsNear(marker.Stamp))
            || stamps.Any(stamp => Math.Abs(stamp - markers[0].Stamp) < 1))
        {
            return true;
        }

        static string ClockOf(double stamp) => Invariant($"{(Stamps.IsUnixTime(stamp) ? "Unix time" : "LSL's clock")}, from {stamp:0.#} s");
        warnings.Add($"The samples are stamped in {ClockOf(stamps[0])}, and the {markers.Length} markers of {stream} in "
            + $"{ClockOf(markers[0].Stamp)}. Nothing in the file ties the two clocks, so those markers were left out. "
            + "Stamp both by LSL's clock, or give the trials' times in a manifest.");
        return false;
    }

    private static XdfStream Choose(string path, XdfStream[] streams, string? wanted, List<string> warnings)
    {
        static bool Is(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);

        XdfStream[] signals = [.. streams.Where(stream => stream.Header.IsSignal)];
        XdfStream[] meant = wanted is null
            ? [.. signals.Where(stream => Is(stream.Header.Type, "EEG"))]
            : [.. signals.Where(stream => Is(stream.Header.Name, wanted) || Invariant($"{stream.Id}") == wanted)];
        if (meant.Length == 0 && wanted is null && signals.Where(stream => !GivesEvents(stream)).ToArray() is [var only])
        {
            warnings.Add($"No stream is of type EEG, so {only}, of type {TextFile.Quote(only.Header.Type)}, was read.");
            meant = [only];
        }

        if (signals.Length == 0)
            throw new EegFormatException(path, "none of its streams holds samples at a regular rate. Record it again, with the EEG.");
        if (meant is not [var chosen])
        {
            string finding = meant.Length > 0 ? "several streams could be meant" : $"no stream is {TextFile.Quote(wanted ?? "EEG")}";
            throw new EegFormatException(path, $"{finding}. Give the name or id of one as ReadOptions.Variable: {Listed(signals)}.");
        }

        XdfStream[] others = [.. streams.Where(stream => stream != chosen && !GivesEvents(stream))];
        if (others.Length > 0)
            warnings.Add($"Only the stream {chosen} was read, and not {Listed(others)}.");
        return chosen;
    }

    private static string Listed(XdfStream[] streams) => string.Join(", ", streams.Select(stream => stream.ToString()));

    /// <summary>The channel-major values, and their stamps on the recorder's clock.</summary>
    private static (float[] Rows, double[] Stamps) ReadNumbers(ByteSource file, XdfStream stream, List<string> warnings)
    {
        Limits.Check(file.Path, (double)stream.Length * stream.Header.ChannelCount, Limits.ArrayValues, "values in one stream");
        NumberType type = stream.Header.Numbers!.Value;
        int length = (int)stream.Length;
        float[] rows = new float[length * stream.Header.ChannelCount];
        float[] values = new float[stream.Header.ChannelCount];
        byte[] bytes = new byte[values.Length * type.Size];
        void Store(int sample)
        {
            for (int channel = 0; channel < values.Length; channel++)
                rows[(channel * length) + sample] = values[channel];
        }

        void Read(ByteReader reader, int sample)
        {
            reader.Read(bytes);
            type.Convert<float>(bytes, values);
            Store(sample);
        }

        void Lose(int sample)
        {
            Array.Fill(values, float.NaN);
            Store(sample);
        }

        double[] stamps = stream.ReadSamples(file, warnings, Read, Lose);
        double step = 1 / stream.Header.Rate;
        if (StrayStamps.Mend(stamps, step, Math.Max(LongestJitter, 2.5 * step)) is > 0 and int strays)
            warnings.Add(StrayStamps.Warning(strays));
        return (rows, OnTheRecordersClock(stamps, stream));
    }

    private static (double Stamp, string Text)[] ReadMarkers(ByteSource file, XdfStream stream, List<string> warnings)
    {
        if (stream.Header.IsOfTriggers)
        {
            var (rows, times) = ReadNumbers(file, stream, warnings);
            var codes = DecodedFile.InRows(rows, times.Length);
            return
            [
                .. from channel in Enumerable.Range(0, stream.Header.ChannelCount)
                   from onset in Triggers.Onsets(stream.Header.Name, codes(channel).Span, before: 0, warnings, areScaled: false)
                   select (times[onset.Sample], onset.Code),
            ];
        }

        Limits.Check(file.Path, stream.Length, Limits.Items, "markers");
        string[] texts = new string[stream.Length];
        void Read(ByteReader reader, int sample) => texts[sample] =
            stream.Header.MarkerOf(
                [.. Enumerable.Range(0, stream.Header.ChannelCount).Select(_ => ReadText(reader, stream.Header.Numbers))]);

        double[] stamps = stream.ReadSamples(file, warnings, Read, lose: sample => texts[sample] = "");
        return [.. OnTheRecordersClock(stamps, stream).Zip(texts).Where(marker => marker.Second != "")];
    }

    private static double[] OnTheRecordersClock(double[] stamps, XdfStream stream)
    {
        XdfClock.Synchronise(stamps, stream.ClockOffsets);
        double lag = stream.Header.Lag;
        return lag == 0 ? stamps : Array.ConvertAll(stamps, stamp => stamp - lag);
    }

    private static string ReadText(ByteReader reader, NumberType? numbers)
    {
        if (numbers is not { } type)
            return TextFile.Decode(reader.Bytes(XdfFile.ReadCount(reader)));

        Span<double> code = stackalloc double[1];
        type.Convert(reader.Bytes(type.Size), code);
        return Invariant($"{code[0]}");
    }
}
