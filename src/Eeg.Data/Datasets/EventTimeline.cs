namespace Eeg.Data;

/// <summary>Where one trial lies, or else why it cannot be cut.</summary>
internal sealed record EventTrial(double Start, double Duration, string? Problem = null);

/// <summary>A recording's events and the time that it covers, which is all that finding its trials takes.</summary>
internal sealed class EventTimeline(IReadOnlyList<RecordingEvent> events, IReadOnlyList<TimeRange> segments)
{
    private const int MostListed = 12;

    // Files round their times.
    private const double Tolerance = 1e-3;

    public EventTimeline(Recording recording)
        : this(recording.Events, recording.Segments)
    {
    }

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
        if (cut is { Duration: null, Until: null } && openings.All(marker => marker.Duration == 0))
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
                : new EventTrial(start, end.Value - start, ProblemWith(start, end.Value, cut.Baseline));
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
