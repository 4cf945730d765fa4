namespace Eeg.Data;

/// <summary>One recording of a BIDS folder with its sidecars. The signal is read only when it is asked for.</summary>
internal sealed class BidsRecording
{
    private readonly RecentCache<IRecordingSource> opened;
    private readonly ReadOptions options;
    private readonly List<string> warnings;
    private readonly List<string> badChannels = [];

    public BidsRecording(
        BidsFolder folder, BidsName name, ReadOptions defaults, RecentCache<IRecordingSource> opened, List<string> warnings)
    {
        Name = name;
        this.opened = opened;
        this.warnings = warnings;
        Sidecar = new BidsJson(folder.Sidecars(name, "eeg", "json"));
        EventsPath = folder.Sidecars(name, "events", "tsv").LastOrDefault();
        string? channels = folder.Sidecars(name, "channels", "tsv").LastOrDefault();
        options = channels is null ? defaults : defaults with { Stated = ReadChannels(channels) };
    }

    public BidsName Name { get; }

    public BidsJson Sidecar { get; }

    public string? EventsPath { get; }

    public string Subject => Name["sub"]!;

    public double? StatedRate => Sidecar.Positive("SamplingFrequency");

    /// <summary>Whether bad electrodes are estimated from the others, in place of being set aside.</summary>
    public bool Interpolates { get; init; }

    /// <summary>The rows of <c>events.tsv</c> that mark bad spans, which the signal's own file may not hold.</summary>
    public RecordingEvent[] BadMarks { get; set; } = [];

    /// <summary>Why its signal cannot be had; null if it can. The reason names no file, so that alike ones are listed together.</summary>
    public static string? Absence(BidsName name, bool hasSignal)
    {
        if (!hasSignal)
            return "It has sidecars, but no signal file.";
        string[] parts = [name.Path, .. ((string[])[".fdt", ".eeg"]).Select(extension => Path.ChangeExtension(name.Path, extension))];
        return parts.Select(Placeholders.ProblemWith).FirstOrDefault(found => found is not null) is { } problem
            ? $"Its signal file is missing: {problem}"
            : null;
    }

    /// <summary>
    /// The time that it covers. The sidecar is believed as long as that reaches to <paramref name="needed"/>, since some formats must be
    /// loaded whole to tell.
    /// </summary>
    public IReadOnlyList<TimeRange> Segments(double needed) => Sidecar.Positive("RecordingDuration") is { } stated && needed <= stated
        ? [new TimeRange(0, stated)]
        : Open().ReadOutline().Segments;

    /// <param name="events">All of its events, in the order of time.</param>
    /// <param name="used">Those that start trials.</param>
    /// <param name="needed">Where the last trial ends.</param>
    /// <exception cref="EegFormatException">The events reach beyond the recording.</exception>
    public EventTimeline TimelineOf(RecordingEvent[] events, RecordingEvent[] used, double needed)
    {
        IReadOnlyList<TimeRange> segments = Segments(Math.Max(needed, BidsEvents.LastOnsetThatCounts(events, used)));
        BidsEvents.RequireWithin(EventsPath!, events, used, segments[^1].End, StatedRate, warnings);
        return new EventTimeline(events, segments);
    }

    public Trial TrialAt(string id, double start, double? duration, TimeRange? baseline)
    {
        TrialSignals ReadBoth() => new(Read(start, duration), baseline is { } rest ? Read(rest.Start, rest.Duration) : null);
        return new Trial(Subject, id, ReadBoth)
        {
            Session = Name["ses"],
            Run = Name["run"],
            Source = new TrialSource(Name.Path, new TimeRange(start, duration ?? double.PositiveInfinity)),
            BaselineEndsAtSource = true,
        };
    }

    public Recording Read(double start, double? duration)
    {
        Recording stored = Open().Read(start, duration);
        Channel[] bad = [.. stored.Channels.Where(own => badChannels.Contains(own.Name, StringComparer.OrdinalIgnoreCase))];
        List<string> doubts = [.. stored.Warnings.Distinct()];
        if (StatedRate is { } rate && stored.Channels.Count > 0 && stored.Channels.All(own => Math.Abs(own.Rate - rate) > 1e-3 * rate))
            doubts.Add(Invariant($"The sidecar gives {rate} Hz, but the file's own {stored.Channels[0].Rate} Hz was believed."));

        Channel[] repaired = [.. bad.Where(channel => Interpolates && channel.Electrode is not null)];
        Channel[] setAside = [.. bad.Except(repaired)];
        if (repaired.Length > 0)
            doubts.Add($"Interpolated {Listed(repaired)}, which channels.tsv marks as bad.");
        if (setAside.Length > 0)
            doubts.Add($"Set aside {Listed(setAside)}, which channels.tsv marks as bad.");

        IEnumerable<Channel> channels = stored.Channels.Select(
            own => setAside.Contains(own) ? Channel.Wrap(own.Name, own.Rate, own.Samples, ChannelKind.Other, own.Unit) : own);
        IEnumerable<RecordingEvent> marks = BadMarks.Select(mark => BadSpans.From(start, mark))
            .Select(mark => mark with { Onset = mark.Onset - start, IsDerived = true })
            .Where(mark => mark.Onset >= 0 && mark.Onset < stored.Duration && !stored.Events.Contains(mark));
        var recording = new Recording(channels, [.. stored.Events, .. marks], stored.Segments, doubts);
        return repaired.Length == 0 ? recording : recording.Interpolate([.. repaired.Select(channel => channel.Name)]);
    }

    private static string Listed(Channel[] channels) => string.Join(", ", channels.Select(channel => channel.Name));

    private IRecordingSource Open() => opened.Open(Name.Path, Name.Path, options);

    private StatedChannels ReadChannels(string path)
    {
        NamedTable table = BidsTable.Open(path, warnings, "name");
        List<StatedChannel> channels = [];
        while (table.MoveNext())
        {
            string name = table.Required("name");
            channels.Add(new StatedChannel(name, table.Value("type"), table.Value("units")));
            if (string.Equals(table["status"], "bad", StringComparison.OrdinalIgnoreCase))
                badChannels.Add(name);
        }

        return new StatedChannels("channels.tsv", channels);
    }
}
