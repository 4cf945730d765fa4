namespace Eeg.Data;

/// <summary>A row of <c>events.tsv</c>, with what was taken from its other columns.</summary>
internal sealed record BidsEvent<T>(RecordingEvent Marker, T Facts)
{
    /// <summary>Its value, by which it can be named too.</summary>
    public string? Value { get; init; }

    public bool IsNamed(string name) => EventTimeline.IsSame(Marker.Text, name) || (Value is not null && EventTimeline.IsSame(Value, name));
}

internal static class BidsEvents
{
    // The last event is often logged just after the amplifier has stopped.
    private const double MostOverrun = 1;
    private const double MostStrayShare = 0.05;

    /// <summary>The rows in the order of time. An event's text is its <c>trial_type</c>, else its <c>value</c>.</summary>
    public static BidsEvent<T>[] Read<T>(string? path, Func<NamedTable, T> readFacts, List<string> warnings)
    {
        if (path is null)
            return [];

        NamedTable table = BidsTable.Open(path, warnings, "onset", "duration");
        List<BidsEvent<T>> events = [];
        while (table.MoveNext())
        {
            Limits.Check(path, events.Count, Limits.Items, "events");
            double duration = table.Number("duration") ?? 0;
            if (duration < 0)
                throw table.Error("has a duration below 0. Give seconds, or n/a.");

            string text = table.Value("trial_type") ?? table.Value("value") ?? "n/a";
            if (table.Number("onset") is { } onset)
                events.Add(new BidsEvent<T>(new RecordingEvent(onset, text, duration), readFacts(table)) { Value = table.Value("value") });
            else
                warnings.Add($"Line {table.Line} of {Path.GetFileName(path)} has no onset, and was left out.");
        }

        return [.. events.OrderBy(own => own.Marker.Onset)];
    }

    /// <summary>The last of the events in use, or of all but a few strays, such as onsets below 0 that wrapped round.</summary>
    public static double LastOnsetThatCounts(RecordingEvent[] events, RecordingEvent[] used) =>
        events.SkipLast((int)(MostStrayShare * events.Length)).Concat(used).Select(marker => marker.Onset).DefaultIfEmpty().Max();

    /// <summary>If onsets were in another unit, those that happen to fit would cut the wrong signal, so then none is used.</summary>
    public static void RequireWithin(
        string path, RecordingEvent[] events, RecordingEvent[] used, double duration, double? rate, List<string> warnings)
    {
        double lastOnset = LastOnsetThatCounts(events, used);
        if (lastOnset > duration + MostOverrun)
            throw Overran(path, lastOnset, duration, rate);
        if (events.Count(marker => marker.Onset > duration + MostOverrun) is > 0 and int strays)
            warnings.Add($"{Path.GetFileName(path)} has {strays} events beyond the recording's end, which start no trial.");
    }

    private static EegFormatException Overran(string path, double lastOnset, double duration, double? rate)
    {
        const double LeastShareWithEvents = 0.05;
        (string Unit, double? PerSecond)[] units = [("samples", rate), ("milliseconds", 1000)];
        string[] fitting = [.. units
            .Where(own => lastOnset / own.PerSecond / duration is >= LeastShareWithEvents and <= 1.01)
            .Select(own => own.Unit)];
        string cause = fitting.Length > 0
            ? $"They are probably in {string.Join(" or ", fitting)}, where BIDS asks for seconds. Convert them."
            : "The recording was probably cut short, or the events are another's, or count from another start.";
        return new EegFormatException(
            path, Invariant($"its onsets run to {lastOnset:0.###}, but the recording ends at {duration:0.###} s. {cause}"));
    }
}
