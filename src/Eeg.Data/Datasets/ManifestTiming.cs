using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The part of its file that a manifest's row means.</summary>
/// <param name="Start">Seconds from the start of the file.</param>
/// <param name="Duration">Null for all that follows.</param>
/// <param name="Baseline">The seconds directly before the start.</param>
internal sealed partial record ManifestTiming(double Start, double? Duration, double Baseline)
{
    private const double MostSeconds = 1e9;

    // Files round their times.
    private const double Tolerance = 1e-3;

    public static string[] Columns { get; } = ["start", "onset", "duration", "end", "baseline", "event", "until"];

    /// <summary>Ignoring a column of times would quietly make the whole file the trial.</summary>
    public static void RefuseUnknown(string path, NamedTable table, IEnumerable<string> otherColumns)
    {
        bool HasAny(params string[] columns) => columns.Any(table.Has);
        bool isTimed = HasAny("start", "onset") && HasAny("duration", "end", "until");
        foreach (string column in otherColumns)
        {
            if (InOtherUnits().IsMatch(column))
            {
                throw new EegFormatException(
                    path, $"its column {column} has a unit that is not read. Give times in seconds and rates in hertz.");
            }

            if (!isTimed && LikeATime().IsMatch(column))
            {
                throw new EegFormatException(
                    path, $"its column {column} looks like timing, but is not read. Name it start, duration or end, or remove it.");
            }
        }
    }

    /// <summary>For a row with an event, whose start and end count from that; null for any other.</summary>
    public static EventCut? ReadCut(NamedTable table)
    {
        if (table["event"] is not { } text)
            return null;

        double start = Agreed(table, "start and onset", table.Number("start"), table.Number("onset")) ?? 0;
        double? duration = Agreed(table, "duration and end", Seconds(table, "duration"), table.Number("end") - start);
        if (duration <= 0)
            throw table.Error("gives its trials no time. Make the duration longer than 0 s.");
        double baseline = Seconds(table, "baseline") ?? 0;
        return new EventCut(text) { Start = start, Duration = duration, Until = table["until"], Baseline = baseline };
    }

    public static ManifestTiming Read(NamedTable table, ReadOptions defaults)
    {
        if (table["until"] is not null)
            throw table.Error("names an event that ends its trials, but none that starts them. Fill in its event.");

        double baseline = Seconds(table, "baseline") ?? 0;
        double start = Agreed(table, "start and onset", Seconds(table, "start"), Seconds(table, "onset")) ?? (defaults.Start + baseline);
        double? untilEnd = Seconds(table, "end") - start;
        if (untilEnd <= 0)
            throw table.Error(Invariant($"ends at {table["end"]} s, which is not after its start at {start} s."));

        double? duration = Agreed(table, "duration and end", Seconds(table, "duration"), untilEnd) ?? defaults.Duration;
        if (duration == 0)
            throw table.Error("has a duration of 0 s. Leave it empty to read to the end of the file.");
        if (baseline > start)
        {
            throw table.Error(
                Invariant($"has a baseline of {baseline} s before a start at {start} s. Shorten it, or leave the start empty."));
        }

        return new ManifestTiming(start, duration, baseline);
    }

    private static double? Agreed(NamedTable table, string columns, double? first, double? second)
    {
        if (first - second is > Tolerance or < -Tolerance)
            throw table.Error($"has a {columns} that disagree. Keep one of them.");
        return first ?? second;
    }

    private static double? Seconds(NamedTable table, string column)
    {
        double? seconds = table.Number(column);
        if (seconds is < 0 or > MostSeconds)
            throw table.Error($"has {table[column]} as its {column}. Give seconds, from 0 up.");
        return seconds;
    }

    [GeneratedRegex(
        @"^(start|onset|duration|end|baseline|rate)(\s*[(\[]|[ _](ms|min|samples?|khz)$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex InOtherUnits();

    [GeneratedRegex(
        @"(^|[ _-])(start|onset|begin|end|stop|offset|duration|dur|length|latency|tmin|tmax)(time|sample|sec)?($|[ _(\[-])|^(from|to)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LikeATime();
}
