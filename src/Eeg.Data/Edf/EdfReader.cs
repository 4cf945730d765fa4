namespace Eeg.Data;

/// <summary>Reads EDF, EDF+ and BDF, touching only the records and signals asked for, and those that hold events.</summary>
internal sealed class EdfReader : IRecordingSource
{
    private readonly FileSource file;
    private readonly EdfHeader header;
    private readonly EdfTimeline timeline;
    private readonly EdfSamples samples;
    private readonly EdfSignal[] signals;
    private readonly ChannelInfo[] kept;
    private readonly ChannelInfo[] triggers;
    private readonly List<string> warnings;
    private readonly bool marksPauses;

    /// <summary>Opens a file. With <paramref name="endsWithStatus"/>, its last signal holds the triggers, whatever its label.</summary>
    public EdfReader(FileSource file, ReadOptions options, bool endsWithStatus = false)
    {
        this.file = file;
        header = new EdfHeader(file, options.Encoding);
        warnings = header.Warnings;
        foreach (EdfSignal empty in header.Signals.Where(signal => signal.Samples == 0))
            warnings.Add($"Channel {empty.Label} has no samples and was left out.");

        signals = [.. header.Signals.Where(signal => !signal.IsAnnotations && signal.Samples > 0)];
        CheckRates(options);

        (string Name, string Unit)[] stored = [.. signals.Select(signal => (signal.Label, signal.Unit))];
        ChannelInfo[] described = ChannelSelection.Describe(file.Path, stored);
        if (described is [.., var last] && (endsWithStatus || (header.IsBdf && last.Name == "")))
            described[^1] = last.As(ChannelKind.Marker, "it is the last signal of a BDF file");

        marksPauses = header.IsBdf && !endsWithStatus && (options.TriggerMask & PauseBit.Value) == 0;
        samples = new EdfSamples(file, header, signals, options.TriggerMask | (marksPauses ? PauseBit.Value : 0));
        var excerpts = new Lazy<float[][]>(samples.Excerpts);
        ChannelChoice choice =
            ChannelSelection.Choose(file.Path, described, index => ValueLook.Of(excerpts.Value[index]), options, warnings);

        // Triggers give events whether or not the options keep their channels, or a sidecar knows them.
        bool IsTrigger(ChannelInfo own) =>
            own.Kind == ChannelKind.Marker || (described[own.Index].Kind == ChannelKind.Marker && options.Kinds is null);
        triggers = [.. choice.All.Where(IsTrigger).Select(own => own.Kind == ChannelKind.Marker ? own : described[own.Index])];
        kept = [.. choice.Kept.Select(channel => Array.Find(triggers, trigger => trigger.Index == channel.Index) ?? channel)];
        WarnOfUncertainScales();

        timeline = new EdfTimeline(file, header, options.Encoding, warnings);
        if (kept.Length > 0 && header.Records > 0)
        {
            double end = timeline.Onset(header.Records - 1) + header.RecordDuration;
            warnings.AddRange(Interpretation.WarningsOfStrayEvents(timeline.Events, end, kept.Max(RateOf)));
        }


        IEnumerable<FilePart> others = header.Signals.Except(signals).Select(signal => signal.IsAnnotations
            ? new FilePart(signal.Label, "events", "it holds the annotations")
            : new FilePart(signal.Label, FilePart.LeftOut, "it has no samples"));
        Parts = [.. choice.Parts, .. others];
    }

    public IReadOnlyList<FilePart> Parts { get; }

    public IReadOnlyList<TimeRange> Segments => field ??= timeline.Segments(0, header.Records);

    public Recording Read(double start, double? duration)
    {
        if (kept.Length == 0)
            return ReadAnnotationsAlone(start, duration);
        if (start == 0 && duration is null)
            return ReadRecords(kept, 0, header.Records);

        double highestRate = kept.Max(RateOf);
        IRecordingSource.CheckRange(file.Path, Segments, highestRate, start, duration);

        // A trigger at the very start shows only against the sample before it.
        int recordsBefore = triggers.Length > 0 ? 1 : 0;
        int first = Math.Max(0, timeline.RecordAt(start) - recordsBefore);
        int end = duration is null ? header.Records : timeline.RecordAt(start + duration.Value) + 1;
        Recording records = ReadRecords(kept, first, end);

        double from = Math.Max(0, start - timeline.Onset(first));
        double? to = duration is null ? null : Math.Min(from + duration.Value, records.Duration);
        return records.Crop(from, to);
    }

    public Recording ReadOutline() => kept.Length == 0 ? Read(start: 0, duration: null) : ReadRecords([], 0, header.Records);

    // Rounding undoes the error of a duration such as 0.1 s, which a double cannot hold.
    private double RateOf(EdfSignal signal) => Math.Round(signal.Samples / header.RecordDuration, 9);

    private double RateOf(ChannelInfo channel) => RateOf(signals[channel.Index]);

    private void CheckRates(ReadOptions options)
    {
        double[] rates = [.. signals.Select(RateOf)];
        if (!rates.All(Limits.IsRate))
            throw file.Damaged(Invariant($"its records last {header.RecordDuration} s, which gives no usable rate"));

        // A rate in the options must be that of some signal.
        if (rates.Length > 0 && options.Rate is { } given)
            options.RateFor(file.Path, rates.MinBy(rate => Math.Abs(rate - given)));
    }

    private static IEnumerable<TimeRange> Split(TimeRange segment, List<double> joins)
    {
        double[] edges =
            [segment.Start, .. joins.Where(join => join > segment.Start && join < segment.End).Distinct().Order(), segment.End];
        return edges.Length == 2 ? [segment] : edges.Zip(edges[1..], (start, end) => new TimeRange(start, end - start));
    }

    private void WarnOfUncertainScales()
    {
        IEnumerable<ChannelInfo> measured = kept.Where(channel => channel.Kind is not (ChannelKind.Marker or ChannelKind.Other));
        string[] doubts = [.. measured.Select(channel => signals[channel.Index].ScaleWarning).OfType<string>()];
        if (doubts.Length > 0)
        {
            warnings.Add(string.Join(" ", doubts.Take(2))
                + (doubts.Length > 2 ? $" So it is with {doubts.Length - 2} more channels." : ""));
        }

        int withoutUnit = kept.Count(channel => channel is { Kind: ChannelKind.Eeg, StoredUnit: "" });
        if (withoutUnit > 0)
            warnings.Add($"{withoutUnit} EEG channels state no unit; microvolts were assumed.");
    }

    private Recording ReadAnnotationsAlone(double start, double? duration)
    {
        // Read from its start, a file also gives the annotations that lie before its first record.
        double earliest = start == 0 ? double.NegativeInfinity : start;
        double end = start + (duration ?? double.PositiveInfinity);
        IEnumerable<RecordingEvent> events = timeline.Events
            .Where(marker => marker.Onset >= earliest && marker.Onset < end)
            .Select(marker => marker with { Onset = marker.Onset - start });
        return new Recording([], events, warnings: warnings);
    }

    /// <summary>The records from <paramref name="first"/> up to <paramref name="end"/>, on a clock that starts with them.</summary>
    private Recording ReadRecords(ChannelInfo[] channels, int first, int end)
    {
        ChannelInfo[] needed = [.. channels.Union(triggers).OrderBy(channel => channel.Index)];
        Dictionary<int, float[]> values = samples.Read(needed, first, end - first);

        double origin = timeline.Onset(first);
        TimeRange[] segments = [.. timeline.Segments(first, end).Select(segment => segment with { Start = segment.Start - origin })];
        List<RecordingEvent> events = [.. timeline.Events.Select(marker => marker with { Onset = marker.Onset - origin })];
        List<string> doubts = [.. warnings];
        List<double> joins = [];
        foreach (ChannelInfo trigger in triggers)
        {
            float[] codes = values[trigger.Index];
            var clock = new SampleClock(segments, RateOf(trigger));
            if (marksPauses)
                joins.AddRange(PauseBit.TakeFrom(codes, RateOf(trigger)).Select(sample => clock.TimeOf(sample)));
            foreach (var (sample, code) in Triggers.Onsets(trigger.Name, codes, before: codes[0], doubts))
                events.Add(new RecordingEvent(clock.TimeOf(sample), code));
        }

        if (joins.Count > 0 && end - first == header.Records)
            doubts.Add(Invariant($"The status shows {Counts.Of(joins.Count, "pause")} of unknown length, from {joins[0]:0.###} s."));
        IEnumerable<Channel> read = channels.Select(channel => channel.Wrap(RateOf(channel), values[channel.Index]));
        return new Recording(read, events, segments.SelectMany(segment => Split(segment, joins)), doubts);
    }
}
