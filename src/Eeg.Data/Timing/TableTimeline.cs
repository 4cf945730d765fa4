namespace Eeg.Data;

/// <summary>Finds the rate and the unbroken stretches of a table or matrix, from any stamps and from what its other columns say.</summary>
internal sealed class TableTimeline(string path, int length, Breaks breaks, List<string> warnings)
{
    // Uneven stamps can stall or step back for this many seconds without any sample being lost.
    private const double LongestJitter = 0.5;
    private const double LongestStepBack = 0.05;
    private const int ShortestPiece = 16;

    /// <param name="stamps">Null without a column of times.</param>
    /// <param name="stated">The rate that the file states, if any.</param>
    /// <param name="options">They may give the rate.</param>
    public (double Rate, List<TimeRange>? Segments) Resolve(Stamps? stamps, double? stated, ReadOptions options)
    {
        if (stamps is null)
            return WithoutStamps(options.RateFor(path, stated));

        double? known = stated is null && options.Rate is null ? null : options.RateFor(path, stated);
        var (timing, problem) = stamps.Problem is null ? Follow(stamps, known) : (default, stamps.Problem);
        if (problem is null)
            return timing;
        if (known is not { } rate)
        {
            throw new EegFormatException(
                path, $"{problem}, so the rate is unknown. Give one in hertz: ReadOptions.Rate, or a manifest's rate column.");
        }

        warnings.Add($"The time stamps were not used, since {problem}.");
        return WithoutStamps(rate);
    }

    // Even stamps show a few lost samples. Those of a wireless link come in bursts, and show only a real pause.
    private static (double Longest, bool AreEven) LongestUnbrokenStep(double[] steps)
    {
        double[] forward = Array.FindAll(steps, step => step > 0);
        double median = forward.Length == 0
            ? 0
            : MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace(forward, (forward.Length / 2) + 1);
        int irregular = steps.Count(step => Math.Abs(step - median) > 0.5 * median);
        bool areEven = irregular <= Math.Max(1, steps.Length / 100);
        return (Math.Max(2.5 * median, areEven ? 0 : LongestJitter), areEven);
    }

    private static double[] StepsOf(double[] stamps, double scale)
    {
        double[] steps = new double[stamps.Length - 1];
        for (int sample = 0; sample < steps.Length; sample++)
            steps[sample] = (stamps[sample + 1] - stamps[sample]) * scale;
        return steps;
    }

    private (double Rate, List<TimeRange>? Segments) WithoutStamps(double rate)
    {
        HashSet<int> restarts = [.. breaks.Joins, .. breaks.Seams];
        return (rate, restarts.Count + breaks.Lost.Count == 0 ? null : Segments(rate, restarts, pauses: [], elapsed: (_, _) => 0));
    }

    private ((double Rate, List<TimeRange>? Segments) Timing, string? Problem) Follow(Stamps column, double? known)
    {
        double[] stamps = column.Values;
        int mended = stamps.Count(double.IsNaN);
        if (mended == stamps.Length)
            return (default, $"the column {column.Name} is empty");

        double usual = StrayStamps.UsualStep(stamps);
        StrayStamps.Fill(stamps, usual);
        double middle = new[] { stamps[0], stamps[length / 2], stamps[^1] }.Order().ElementAt(1);
        if ((column.SecondsInUnit ?? StampUnit.Guess(middle, usual, known)) is not { } scale)
        {
            return (
                default, $"the column {column.Name} does not say whether it is in seconds or milliseconds, as '{column.Name} (ms)' would");
        }

        double[] steps = StepsOf(stamps, scale);
        var (longestStep, areEven) = LongestUnbrokenStep(steps);
        int strays = StrayStamps.Mend(stamps, usual, longestStep / scale);
        steps = strays == 0 ? steps : StepsOf(stamps, scale);

        bool Restarts(int next) => breaks.Joins.Contains(next) || steps[next - 1] < -Math.Max(longestStep, LongestJitter)
            || (steps[next - 1] < 0 && (stamps[next] == stamps[0] || breaks.Seams.Contains(next)));
        HashSet<int> restarts = [.. Enumerable.Range(1, steps.Length).Where(Restarts)];
        HashSet<int> pauses = [.. Enumerable.Range(1, steps.Length).Where(next => steps[next - 1] > longestStep).Except(restarts)];
        int[] unexplained = [.. restarts.Except(breaks.Joins).Except(breaks.Seams).Order()];
        if (unexplained.Length > 0 && length < ShortestPiece * (unexplained.Length + 1))
            return (default, $"its time runs backwards after sample {unexplained[0]}");

        bool IsUnbroken(int next) => !restarts.Contains(next) && !pauses.Contains(next);
        double[] unbroken = restarts.Count + pauses.Count == 0 ? steps : [.. steps.Where((_, index) => IsUnbroken(index + 1))];
        if (!Limits.IsRate(unbroken.Length / unbroken.Sum()))
            return (default, "its time does not advance");
        if (strays > length / 10 || !SpansAgree(stamps, scale, [.. restarts, .. pauses], unbroken.Sum()))
            return (default, "its time stamps are in disorder");

        RequireOneRate(steps, IsUnbroken);

        // A pause that the stamps show is no loss, though the counter ran on through it.
        foreach (int place in breaks.Lost.Keys.Where(place => pauses.Contains(place) && steps[place - 1] > LongestJitter).ToArray())
            breaks.Lost.Remove(place);

        // Some programs stamp the samples that came by their number, and then the lost ones took no time.
        double lost = breaks.Lost.Where(loss => IsUnbroken(loss.Key)).Sum(loss => (double)loss.Value);
        double estimate = new[] { unbroken.Length + lost, unbroken.Length }.Select(count => count / unbroken.Sum())
            .MinBy(own => Math.Abs(own - (known ?? StampedRate.NearestUsual(own))));
        if (!areEven && StampedRate.Fit(stamps, EdgesOf(restarts, pauses)) / scale is var fitted && StampedRate.IsNearUsual(fitted, 0.01))
            estimate = StampedRate.NearestUsual(fitted);
        if (steps.Count(step => step < -LongestStepBack) > length / 10)
            warnings.Add("The time stamps often step back. The rows were kept in their order; sort them if that is wrong.");

        double rate = known ?? StampedRate.Round(estimate, unbroken);
        List<TimeRange> segments = Segments(rate, restarts, pauses, (from, to) => (stamps[to] - stamps[from]) * scale);

        if (Math.Abs(estimate - rate) > StampedRate.MostError * rate)
        {
            warnings.Add(Invariant($"The rate is taken as {rate} Hz, but the time stamps suggest {estimate:0.###} Hz."));
        }
        else if (known is null && !areEven && rate != StampedRate.NearestUsual(rate) && length >= ValueLook.FewestSamples)
        {
            warnings.Add(
                Invariant($"Uneven time stamps give {rate:0.###} Hz, which is no usual rate. If samples were lost, give the true one."));
        }

        Report(mended + strays, pauses, unexplained, new SampleClock(segments, rate), rate);
        return ((rate, segments), null);
    }

    private void RequireOneRate(double[] steps, Func<int, bool> isUnbroken)
    {
        // So long that bursts and lost packets at its ends cannot move its rate by the tolerance.
        const double ShortestSeconds = 2, Tolerance = 0.1;
        int[] edges = [0, .. breaks.Joins.Order(), length];
        (int First, double Rate)[] rates =
        [
            .. from piece in edges.Zip(edges[1..])
               let own = Enumerable.Range(piece.First + 1, piece.Second - piece.First - 1).Where(isUnbroken).Select(next => steps[next - 1])
               where breaks.Joins.Count > 0 && own.Sum() >= ShortestSeconds
               select (piece.First, own.Count() / own.Sum()),
        ];
        if (rates.Length < 2)
            return;

        var (slowest, fastest) = (rates.MinBy(own => own.Rate), rates.MaxBy(own => own.Rate));
        if (fastest.Rate > (1 + Tolerance) * slowest.Rate)
        {
            throw new EegFormatException(path, Invariant($"its people or sessions differ in rate: {slowest.Rate:0.#} Hz from sample ")
                + Invariant($"{slowest.First + 1}, and {fastest.Rate:0.#} Hz from sample {fastest.First + 1}. ")
                + "Give each rate a file of its own, and list them in a manifest.");
        }
    }

    /// <summary>Whether each piece's stamps reach about as far as their steps add up to. In disorder they reach further.</summary>
    private bool SpansAgree(double[] stamps, double scale, int[] cuts, double seconds)
    {
        const double AllowedInEachPiece = 0.25;
        int[] edges = [0, .. cuts.Order(), length];
        double spans = edges.Zip(edges[1..], (first, end) => stamps[first..end]).Sum(piece => piece.Max() - piece.Min()) * scale;
        return spans - seconds <= (StampedRate.MostError * seconds) + Math.Min(0.2 * seconds, AllowedInEachPiece * (cuts.Length + 1));
    }

    private void Report(int mended, HashSet<int> pauses, int[] restarts, SampleClock clock, double rate)
    {
        double EndBefore(int sample) => clock.TimeOf(sample - 1) + (1 / rate);
        List<string> findings = [];
        if (mended > 0)
            findings.Add(StrayStamps.Warning(mended));
        if (pauses.Count > 0)
            findings.Add(Invariant($"The time stamps show {Counts.Of(pauses.Count, "gap")}, from {EndBefore(pauses.Min()):0.###} s on."));
        if (restarts.Length > 0)
        {
            string often = Counts.Of(restarts.Length, "time");
            findings.Add(Invariant($"The time runs backwards {often}, first at {EndBefore(restarts[0]):0.###} s. ")
                + "The pieces were laid end to end, and no window spans two.");
        }

        if (findings.Count > 0)
            warnings.Add(string.Join(" ", findings));
    }

    private int[] EdgesOf(HashSet<int> restarts, HashSet<int> pauses) =>
        [0, .. restarts.Union(pauses).Union(breaks.Lost.Keys).Order(), length];

    private List<TimeRange> Segments(double rate, HashSet<int> restarts, HashSet<int> pauses, Func<int, int, double> elapsed)
    {
        int[] edges = EdgesOf(restarts, pauses);
        List<TimeRange> segments = [];
        (int Sample, double Time) origin = (0, 0);
        foreach (var (first, end) in edges.Zip(edges[1..]))
        {
            // Lengths come from the rate and starts from the stamps, which must not make two segments overlap.
            double start = first == 0 ? 0 : segments[^1].End;
            if (restarts.Contains(first))
                origin = (first, start);
            else if (pauses.Contains(first))
                start = Math.Max(start, origin.Time + elapsed(origin.Sample, first));
            else
                start += breaks.Lost.GetValueOrDefault(first) / rate;
            segments.Add(new TimeRange(start, (end - first) / rate));
        }

        return segments;
    }
}
