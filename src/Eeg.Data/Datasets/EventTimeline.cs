namespace Eeg.Data;

/// <summary>Where one trial lies, or else why it cannot be cut.</summary>
internal sealed record EventTrial(double Start, double Duration, string? Problem = null)
{
    /// <summary>What its data set should say of how it was cut.</summary>
    public string? Warning { get; init; }
}

/// <summary>A recording's events and the time that it covers, which is all that finding its trials takes.</summary>
internal sealed class EventTimeline(IReadOnlyList<RecordingEvent> events, IReadOnlyList<TimeRange> segments)
{
    public const string AcrossAJoin =
        "It runs across a place where pieces of signal were joined, so what follows there may belong to something else.";

    private const int MostListed = 12;

    // Files round their times.
    private const double Tolerance = 1e-3;

    private bool? areEpochs;

    public EventTimeline(Recording recording)
        : this(recording.Events, recording.Segments)
    {
    }

    /// <summary>The times at which segments touch. How much time passed there is unknown.</summary>
    public static IEnumerable<double> JoinsOf(IReadOnlyList<TimeRange> segments) => segments.Zip(segments.Skip(1))
        .Where(pair => pair.Second.Start - pair.First.End < 1e-6 && Math.Min(pair.First.Duration, pair.Second.Duration) > Tolerance)
        .Select(pair => pair.Second.Start);

    /// <summary>Whether an event's text is the one that a user typed.</summary>
    public static bool IsSame(string text, string typed) => Key(text) == Key(typed);

    /// <exception cref="EegException">There is no such event, or nothing says where the trials end.</exception>
    public EventTrial[] Find(EventCut cut)
    {
        RecordingEvent[] openings = Named(cut.Event);
        RecordingEvent[] closings = cut.Until is null ? [] : Named(cut.Until);
        RequireAnEnd(openings, cut);
        return Cut(openings, closings, cut);
    }

    /// <exception cref="EegException">Nothing says where the trials end, or two things do.</exception>
    public static void RequireAnEnd(IEnumerable<RecordingEvent> openings, EventCut cut)
    {
        if (cut is { Duration: not null, Until: not null })
            throw new EegException("A trial can end after a duration or at an event, but not both. Keep one.");
        if (cut is { Duration: null, Until: null } && openings.All(marker => marker.IsInstant))
            throw new EegException($"The event '{cut.Event}' is an instant. Give its trials a duration, or the event that ends them.");
    }

    /// <summary>A trial for each opening, both they and the closings being in the order of time.</summary>
    public EventTrial[] Cut(RecordingEvent[] openings, RecordingEvent[] closings, EventCut cut) =>
    [
        .. openings.Select((opening, index) =>
        {
            double start = opening.Onset + cut.Start;
            double nextOpening = openings.ElementAtOrDefault(index + 1)?.Onset ?? double.PositiveInfinity;
            double? end = cut.Until is null ? EndOf(opening, cut) : ClosingOf(opening, closings, nextOpening);
            return end is null
                ? new EventTrial(start, 0, $"No event '{cut.Until}' follows before the next trial.")
                : WithinItsEpoch(opening, start, end.Value, cut.Baseline);
        }),
    ];

    /// <summary>The events, each lasting until a later one or else the end of the recording.</summary>
    public RecordingEvent[] LastingUntilTheNext(RecordingEvent[] instants)
    {
        double[] edges = [.. instants.Select(marker => marker.Onset).Distinct(), Math.Max(segments[^1].End, instants[^1].Onset)];
        double NextAfter(double onset) => edges[Array.BinarySearch(edges, 0, edges.Length - 1, onset) + 1];
        return [.. instants.Select(marker => marker with { Duration = NextAfter(marker.Onset) - marker.Onset })];
    }

    private static string Key(string text) => UnicodeNames.Fold(Spellings.Tidy(text));

    private static double EndOf(RecordingEvent opening, EventCut cut) => opening.Onset + ((cut.Start + cut.Duration) ?? opening.Duration);

    // Where one closing was lost, the next belongs to the next trial.
    private static double? ClosingOf(RecordingEvent opening, RecordingEvent[] closings, double nextOpening)
    {
        var earlierOrLater = Comparer<RecordingEvent>.Create((closing, _) => closing.Onset > opening.Onset ? 1 : -1);
        double? next = closings.ElementAtOrDefault(~Array.BinarySearch(closings, opening, earlierOrLater))?.Onset;
        return next <= nextOpening ? next : null;
    }

    // What follows an epoch in its file is the next trial, not the next second.
    private EventTrial WithinItsEpoch(RecordingEvent opening, double start, double end, double baseline)
    {
        if (EpochAt(opening.Onset) is not { } epoch || (start - baseline >= epoch.Start - Tolerance && end <= epoch.End + Tolerance))
            return new EventTrial(start, end - start, ProblemWith(start, end, baseline));
        if (start - baseline < epoch.Start - Tolerance || start >= epoch.End)
            return new EventTrial(start, end - start, "It, or its baseline, would start outside its epoch.");
        return new EventTrial(start, epoch.End - start)
        {
            Warning = Invariant(
                $"Trials would run into the next epoch, and were cut at the end of their own, after {epoch.End - start:0.###} s."),
        };
    }

    private TimeRange? EpochAt(double time)
    {
        areEpochs ??= segments.Count > 2 && JoinsOf(segments).Count() == segments.Count - 1
            && segments.All(segment => Math.Abs(segment.Duration - segments[0].Duration) < Tolerance);
        int place = (int)Math.Floor((time + Tolerance) / segments[0].Duration);
        return areEpochs.Value && place >= 0 && place < segments.Count ? segments[place] : null;
    }

    private string? ProblemWith(double start, double end, double baseline)
    {
        if (end <= start)
            return "It would end before it starts.";
        if (start - baseline < 0)
            return "It, or its baseline, would start before the recording.";
        if (end > segments[^1].End + Tolerance)
            return "It would end after the recording.";

        bool IsRecorded(TimeRange time) => time.Duration == 0 || segments.Any(time.Overlaps);
        bool isThere = IsRecorded(new TimeRange(start, end - start)) && IsRecorded(new TimeRange(start - baseline, baseline));
        return isThere ? null : "It, or its baseline, lies in a gap of the recording.";
    }

    private RecordingEvent[] Named(string text)
    {
        string key = Key(text);
        RecordingEvent[] found = [.. events.Where(marker => Key(marker.Text) == key)];
        if (found.Length == 0)
            found = [.. events.Where(marker => Key(marker.Text).EndsWith($"/{key}", StringComparison.Ordinal))];

        string[] texts = [.. (found.Length == 0 ? events : found).DistinctBy(own => Key(own.Text)).Select(own => TextFile.Quote(own.Text))];
        string choices = texts.Length == 0 ? "It has no events." : $"Choose from: {NameLists.Abridged(texts, MostListed)}.";
        if (found.Length == 0)
            throw new EegException($"The recording has no event {TextFile.Quote(text)}. {choices}");
        if (texts.Length > 1)
            throw new EegException($"Several kinds of event go by {TextFile.Quote(text)}. {choices}");

        // A trigger that two channels both carry is one event.
        return [.. found.DistinctBy(marker => marker.Onset)];
    }
}
