using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>A table's time column, which gives the rate and shows where the recording paused.</summary>
internal sealed partial class TimeStamps(string path, string name, string unit)
{
    private const double LargestStamp = 1e19;
    private const double SecondsInDay = 86400;

    // Uneven stamps can stall or step back for this many seconds without any sample being lost.
    private const double LongestJitter = 0.5;

    // The least and the most by which an estimated rate is taken to be off, as shares of it.
    private const double LeastRateError = 5e-4;
    private const double MostRateError = 0.02;

    private static readonly double[] UsualRates = [100, 125, 128, 200, 220, 250, 256, 500, 512, 1000, 1024, 2000, 2048];

    private readonly List<double> stamps = [];
    private double? secondsInUnit = SecondsIn(unit == "" ? Name().Match(name).Groups["unit"].Value : unit);

    // Why the stamps cannot be used, once that is known.
    private string? problem;

    public static bool IsTimeColumn(string name) => Name().IsMatch(name);

    public void Add(RowReader row, int column, NumberReader numbers)
    {
        if (problem is not null)
            return;

        ReadOnlySpan<char> cell = row[column];
        double? value = numbers.Read(row, column) ?? ReadClock(cell);
        if (value is { } stamp && Math.Abs(stamp) < LargestStamp)
            stamps.Add(stamp);
        else if (stamps.Count > 0 && !NumberReader.IsMissing(cell))
            throw row.Error($"has {TextFile.Quote(cell)} as its time. Write a time there, or remove the line.");
        else
            problem = $"line {row.Line} has {TextFile.Quote(cell)} as its time";
    }

    /// <summary>The rate, <paramref name="known"/> if there is one, and the stretches between pauses.</summary>
    public (double Rate, List<TimeRange>? Segments) Resolve(double? known, List<string> warnings)
    {
        if (problem is not null)
            return WithoutStamps(problem, known, warnings);

        if ((secondsInUnit ?? GuessSecondsInUnit(known)) is not { } scale)
        {
            string unclear = $"the column {name} does not say whether it is in seconds or milliseconds, as '{name} (ms)' would";
            return WithoutStamps(unclear, known, warnings);
        }

        double[] steps = [.. stamps.Zip(stamps.Skip(1), (earlier, later) => (later - earlier) * scale)];
        double longestStep = LongestUnbrokenStep(steps);
        int backwards = Array.FindIndex(steps, step => step < -Math.Max(longestStep, LongestJitter));
        if (backwards >= 0)
            return WithoutStamps($"its time runs backwards after sample {backwards + 1}", known, warnings);

        double[] unbroken = [.. steps.Where(step => step <= longestStep)];
        double estimate = unbroken.Length / unbroken.Sum();
        if (!Limits.IsRate(estimate))
            return WithoutStamps("its time does not advance", known, warnings);

        double rate = known ?? RoundRate(estimate, unbroken);
        if (Math.Abs(estimate - rate) > MostRateError * rate)
            warnings.Add(Invariant($"The rate is taken as {rate} Hz, but the time stamps suggest {estimate:0.###} Hz."));

        List<TimeRange> segments = SplitAtGaps(steps, longestStep, scale, rate);
        if (segments.Count > 1)
            warnings.Add(Invariant($"The time stamps show {segments.Count - 1} gaps, the first at {segments[0].End:0.###} s."));
        return (rate, segments);
    }

    private static double? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "\u00B5s" or "\u03BCs" => 1e-6,
        _ => null,
    };

    // Even stamps show a few lost samples. Those of a wireless link come in bursts, and show only a real pause.
    private static double LongestUnbrokenStep(double[] steps)
    {
        double[] forward = [.. steps.Where(step => step > 0).Order()];
        double median = forward.Length == 0 ? 0 : forward[forward.Length / 2];
        int irregular = steps.Count(step => Math.Abs(step - median) > 0.5 * median);
        bool isEven = irregular <= Math.Max(1, steps.Length / 100);
        return Math.Max(2.5 * median, isEven ? 0 : LongestJitter);
    }

    // Stamps are rounded and jittery, and amplifiers run at whole rates.
    private static double RoundRate(double estimate, double[] steps)
    {
        double relativeError = (steps.Max() - steps.Min()) / steps.Sum();
        double tolerance = estimate * Math.Clamp(relativeError, LeastRateError, MostRateError);
        IEnumerable<double> candidates = UsualRates.OrderBy(usual => Math.Abs(estimate - usual)).Append(Math.Round(estimate));
        return candidates.FirstOrDefault(whole => Math.Abs(estimate - whole) <= tolerance, defaultValue: Math.Round(estimate, 6));
    }

    [GeneratedRegex(
        @"^(t|(original|unix|lsl|elapsed)?[ _]?time[ _]?(stamp)?s?|date[ _]?time|(?<unit>seconds))"
        + @"([ _](?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|us)| \(formatted\))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();

    [GeneratedRegex(
        @"(?<![0-9:])(?:(?<hours>[0-9]{1,2}):)?(?<minutes>[0-9]{1,2}):(?<seconds>[0-9]{2}(?:[.,][0-9]+)?)\s?(?<half>[AaPp][Mm])?")]
    private static partial Regex TimeOfDay();

    private (double Rate, List<TimeRange>? Segments) WithoutStamps(string reason, double? known, List<string> warnings)
    {
        if (known is not { } rate)
        {
            throw new EegFormatException(
                path, $"{reason}, so the rate is unknown. Give one in hertz: ReadOptions.Rate, or a manifest's rate column.");
        }

        warnings.Add($"The time stamps were not used, since {reason}.");
        return (rate, null);
    }

    // Unix times show their unit by their size. Otherwise steps of half a unit or more could be seconds, milliseconds or a count.
    private double? GuessSecondsInUnit(double? knownRate)
    {
        double meanStep = (stamps[^1] - stamps[0]) / Math.Max(1, stamps.Count - 1);
        double? unitsInSecond = meanStep * knownRate;
        return Math.Abs(stamps[0]) switch
        {
            > 1e17 => 1e-9,
            > 1e14 => 1e-6,
            > 1e11 => 1e-3,
            _ when meanStep < 0.5 || stamps[0] > 1e9 => 1,
            _ when unitsInSecond is > 500 and < 1500 => 1e-3,
            _ => null,
        };
    }

    private List<TimeRange> SplitAtGaps(double[] steps, double longestStep, double scale, double rate)
    {
        List<TimeRange> segments = [];
        int first = 0;
        for (int next = 1; next <= stamps.Count; next++)
        {
            if (next < stamps.Count && steps[next - 1] <= longestStep)
                continue;

            // Lengths come from the rate and starts from the stamps, which must not make two segments overlap.
            double stampedStart = (stamps[first] - stamps[0]) * scale;
            double start = first == 0 ? 0 : Math.Max(segments[^1].End, stampedStart);
            segments.Add(new TimeRange(start, (next - first) / rate));
            first = next;
        }

        return segments;
    }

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
        if (timeOfDay is not { } time || stamps.Count == 0)
            return timeOfDay;

        // A step back of most of a day is midnight.
        double days = Math.Round((stamps[^1] - time) / SecondsInDay);
        return time + (SecondsInDay * days);
    }
}
