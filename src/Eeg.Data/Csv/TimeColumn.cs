using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Reads a table's column of times, which may be numbers or times of day.</summary>
internal sealed partial class TimeColumn(int column, string name, string unit)
{
    private const double LargestStamp = 1e19;
    private const double SecondsInDay = 86400;

    private readonly List<double> stamps = [];
    private double? secondsInUnit = SecondsIn(unit == "" ? Name().Match(name).Groups["unit"].Value : unit);
    private double? latest;

    // Why the stamps cannot be used, once that is known.
    private string? problem;

    public static bool IsNamedAsOne(string name) => Name().IsMatch(name);

    public void Add(RowReader row, NumberReader numbers)
    {
        if (problem is not null)
            return;

        ReadOnlySpan<char> cell = row[column];
        double? value = numbers.Read(row, column) ?? ReadClock(cell);
        if (value is { } stamp && Math.Abs(stamp) < LargestStamp)
            stamps.Add((latest = stamp).Value);
        else if (value is not null || NumberReader.IsMissing(cell))
            stamps.Add(double.NaN);
        else if (latest is not null)
            throw row.Error($"has {TextFile.Quote(cell)} as its time. Write a time there, or remove the line.");
        else
            problem = $"line {row.Line} has {TextFile.Quote(cell)} as its time";
    }

    public Stamps ToStamps() => new(name, [.. stamps], secondsInUnit) { Problem = problem };

    private static double? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "\u00B5s" or "\u03BCs" => 1e-6,
        _ => null,
    };

    [GeneratedRegex(
        @"^(t|(original|unix|lsl|elapsed)?[ _]?time[ _]?(stamp)?s?|date[ _]?time|(?<unit>seconds))"
        + @"([ _](?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|us)| \(formatted\))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();

    [GeneratedRegex(
        @"(?<![0-9:])(?:(?<hours>[0-9]{1,2}):)?(?<minutes>[0-9]{1,2}):(?<seconds>[0-9]{2}(?:[.,][0-9]+)?)\s?(?<half>[AaPp][Mm])?")]
    private static partial Regex TimeOfDay();

    // Only the time of day matters, so the order of day and month never does.
    private double? ReadClock(ReadOnlySpan<char> cell)
    {
        Match match = TimeOfDay().Match(cell.ToString());
        if (!match.Success)
            return null;

        double? Part(string group) => NumberReader.Plain(match.Groups[group].ValueSpan);
        double hours = Part("hours") ?? 0;
        if (match.Groups["half"].Value is [char half, _])
            hours = (hours % 12) + (half is 'P' or 'p' ? 12 : 0);

        secondsInUnit = 1;
        double? timeOfDay = (3600 * hours) + (60 * Part("minutes")) + Part("seconds");
        if (timeOfDay is not { } time || latest is not { } before)
            return timeOfDay;

        // A step back of most of a day is midnight.
        double days = Math.Round((before - time) / SecondsInDay);
        return time + (SecondsInDay * days);
    }
}
