using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>A table's time column, which gives the rate and shows where the recording paused.</summary>
internal sealed partial class TimeStamps(string path, string name, string unit)
{
    private static readonly double[] UsualRates = [100, 125, 128, 200, 220, 250, 256, 500, 512, 1000, 1024, 2000, 2048];

    private readonly List<double> stamps = [];
    private double? secondsInUnit = (unit == "" ? Name().Match(name).Groups["unit"].Value : unit).ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "\u00B5s" or "\u03BCs" => 1e-6,
        _ => null,
    };

    private string? problem;

    public static bool IsTimeColumn(string name) => Name().IsMatch(name);

    public void Add(RowReader row, int column, NumberReader numbers)
    {
        if (problem is not null)
            return;
        if ((numbers.Read(row, column) ?? ReadClock(row[column])) is { } stamp && Math.Abs(stamp) < 1e19)
            stamps.Add(stamp);
        else if (stamps.Count > 0 && !NumberReader.IsMissing(row[column]))
            throw row.Error($"has {TextFile.Quote(row[column])} as its time. Write a time there, or remove the line.");
        else
            problem = $"line {row.Line} has {TextFile.Quote(row[column])} as its time";
    }

    /// <summary>The rate, <paramref name="known"/> if there is one, and the stretches between pauses.</summary>
    public (double Rate, List<TimeRange>? Segments) Resolve(double? known, List<string> warnings)
    {
        double[] steps = problem is null ? Steps(known) : [];
        double gap = problem is null ? ShortestGap(steps) : 0;
        double[] unbroken = [.. steps.Where(step => step <= gap)];
        double estimate = unbroken.Length / unbroken.Sum();
        if (Array.FindIndex(steps, step => step < -Math.Max(gap, 0.5)) is >= 0 and int back)
            problem ??= $"its time runs backwards after sample {back + 1}";
        if (!Limits.IsRate(estimate))
            problem ??= "its time does not advance";
        if (problem is not null)
        {
            warnings.Add($"The time stamps were not used, since {problem}.");
            return (known ?? throw new EegFormatException(
                path, $"{problem}, so the rate is unknown. Give one in hertz: ReadOptions.Rate, or a manifest's rate column."), null);
        }

        // Stamps are rounded and jittery, and amplifiers run at whole rates.
        double doubt = estimate * Math.Clamp((unbroken.Max() - unbroken.Min()) / unbroken.Sum(), 5e-4, 0.02);
        double rate = known ?? UsualRates.OrderBy(usual => Math.Abs(estimate - usual)).Append(Math.Round(estimate))
            .FirstOrDefault(whole => Math.Abs(estimate - whole) <= doubt, Math.Round(estimate, 6));
        if (Math.Abs(estimate - rate) > 0.02 * rate)
            warnings.Add(Invariant($"The rate is taken as {rate} Hz, but the time stamps suggest {estimate:0.###} Hz."));

        List<TimeRange> segments = [];
        for (int next = 1, first = 0; next <= stamps.Count; next++)
        {
            if (next < stamps.Count && steps[next - 1] <= gap)
                continue;
            double start = first == 0 ? 0 : Math.Max(segments[^1].End, (stamps[first] - stamps[0]) * secondsInUnit!.Value);
            segments.Add(new(start, (next - first) / rate));
            first = next;
        }

        if (segments.Count > 1)
            warnings.Add(Invariant($"The time stamps show {segments.Count - 1} gaps, the first at {segments[0].End:0.###} s."));
        return (rate, segments);
    }

    // Even stamps show a few lost samples. Those of a wireless link come in bursts, and show only a real pause.
    private static double ShortestGap(double[] steps)
    {
        double[] forward = [.. steps.Where(step => step > 0).Order()];
        double usual = forward.Length == 0 ? 0 : forward[forward.Length / 2];
        bool even = steps.Count(step => Math.Abs(step - usual) > 0.5 * usual) <= Math.Max(1, steps.Length / 100);
        return Math.Max(2.5 * usual, even ? 0 : 0.5);
    }

    [GeneratedRegex(
        @"^(t|(original|unix|lsl|elapsed)?[ _]?time[ _]?(stamp)?s?|date[ _]?time|(?<unit>seconds))"
        + @"([ _](?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|us)| \(formatted\))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();

    [GeneratedRegex(@"(?<![0-9:])(?:([0-9]{1,2}):)?([0-9]{1,2}):([0-9]{2}(?:[.,][0-9]+)?)\s?([AaPp][Mm])?")]
    private static partial Regex TimeOfDay();

    private double[] Steps(double? knownRate)
    {
        double span = stamps[^1] - stamps[0], step = span / Math.Max(1, stamps.Count - 1);

        // Unix times show their unit by their size. Otherwise steps of half a unit or more could be seconds, milliseconds or a count.
        secondsInUnit ??= Math.Abs(stamps[0]) switch
        {
            > 1e17 => 1e-9,
            > 1e14 => 1e-6,
            > 1e11 => 1e-3,
            _ when step < 0.5 || stamps[0] > 1e9 => 1,
            _ when Math.Abs((step * knownRate ?? 0) - 1000) < 500 => 1e-3,
            _ => null,
        };
        if (secondsInUnit is { } seconds)
            return [.. stamps.Zip(stamps.Skip(1), (earlier, later) => (later - earlier) * seconds)];
        problem = $"the column {name} does not say whether it is in seconds or milliseconds, as '{name} (ms)' would";
        return [];
    }

    // Only the time of day matters, so the order of day and month never does. A step back of most of a day is midnight.
    private double? ReadClock(ReadOnlySpan<char> cell)
    {
        if (TimeOfDay().Match(cell.ToString()) is not { Success: true, Groups: var parts })
            return null;
        int hours = parts[1].Success ? int.Parse(parts[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
        hours = parts[4].Success ? (hours % 12) + (parts[4].Value[0] is 'P' or 'p' ? 12 : 0) : hours;
        double? time = (3600 * hours) + (60 * NumberReader.Plain(parts[2].ValueSpan)) + NumberReader.Plain(parts[3].ValueSpan);
        secondsInUnit = 1;
        const double Day = 86400;
        return stamps.Count == 0 ? time : time + (Day * Math.Round((stamps[^1] - time ?? 0) / Day));
    }
}
