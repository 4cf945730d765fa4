namespace Eeg.Data;

/// <summary>Mends time stamps that are missing, or that lie far out of the order of those around them.</summary>
internal static class StrayStamps
{
    // About a packet.
    private const int LongestRun = 32;
    private const int PairsExamined = 1024;

    /// <summary>The usual time from one sample to the next, which no stray, pause or burst moves much. NaN is a missing stamp.</summary>
    public static double UsualStep(double[] stamps)
    {
        int[] known = [.. Enumerable.Range(0, stamps.Length).Where(sample => !double.IsNaN(stamps[sample]))];
        double[] StepsOver(int lag) =>
        [
            .. Enumerable.Range(0, Math.Min(PairsExamined, known.Length - lag))
                .Select(pair => (int)((long)pair * (known.Length - lag) / Math.Min(PairsExamined, known.Length - lag)))
                .Select(at => (stamps[known[at + lag]] - stamps[known[at]]) / (known[at + lag] - known[at]))
                .Order(),
        ];

        if (known.Length < 2)
            return 0;
        foreach (int lag in (int[])[1, 8 * LongestRun, 32 * LongestRun])
        {
            // Samples that come in bursts, or are stamped to the second, show their rate only over a longer time.
            double[] steps = StepsOver(Math.Max(1, Math.Min(lag, known.Length / 4)));
            double median = steps[steps.Length / 2];
            bool areEven = steps[steps.Length / 50] > 0.5 * median && steps[^((steps.Length / 50) + 1)] < 1.5 * median;
            if (median > 0 && (areEven || lag > 1))
                return median;
        }

        return (stamps[known[^1]] - stamps[known[0]]) / (known[^1] - known[0]);
    }

    /// <summary>Gives each missing stamp a value. At least one must be there.</summary>
    public static void Fill(Span<double> stamps, double step)
    {
        int last = -1;
        for (int next = 0; next <= stamps.Length; next++)
        {
            if (next < stamps.Length && double.IsNaN(stamps[next]))
                continue;

            // Where a pause or a restart lies among them, they go with the samples before.
            double between = last >= 0 && next < stamps.Length ? (stamps[next] - stamps[last]) / (next - last) : step;
            double own = between >= 0 && between < 1.5 * step ? between : step;
            for (int sample = last + 1; sample < next; sample++)
                stamps[sample] = last >= 0 ? stamps[last] + ((sample - last) * own) : stamps[next] - ((next - sample) * own);
            last = next;
        }
    }

    /// <summary>
    /// Replaces the short runs that jump away by more than the tolerance and come back, and returns how many stamps that was.
    /// </summary>
    public static int Mend(Span<double> stamps, double step, double tolerance)
    {
        int strays = 0;
        int longestAtAnEnd = Math.Min(LongestRun, stamps.Length / 100);
        for (int sample = 1; sample < stamps.Length; sample++)
        {
            double jump = stamps[sample] - stamps[sample - 1];
            if (Math.Abs(jump) <= tolerance)
                continue;

            // At either end nothing comes back, but no pause is longer than all the rest.
            bool isNoPause = jump < 0 || jump > stamps.Length * step;
            Range? run = LengthOfRun(stamps, sample, tolerance) is { } length ? sample..(sample + length)
                : isNoPause && sample <= longestAtAnEnd ? ..sample
                : isNoPause && stamps.Length - sample <= longestAtAnEnd ? sample..
                : null;
            if (run is not { } stray)
                continue;

            stamps[stray].Fill(double.NaN);
            strays += stamps[stray].Length;
            sample = stray.End.GetOffset(stamps.Length);
        }

        if (strays > 0 && strays < stamps.Length)
            Fill(stamps, step);
        return strays;
    }

    public static string Warning(int count) =>
        Invariant($"{count} time stamps are missing or far out of order, and were replaced by their neighbours' time.");

    private static int? LengthOfRun(ReadOnlySpan<double> stamps, int first, double tolerance)
    {
        double before = stamps[first - 1];
        for (int end = first + 1; end < Math.Min(stamps.Length, first + LongestRun + 1); end++)
        {
            double after = stamps[end];
            bool comesBack = after >= before - tolerance && Math.Abs(after - stamps[end - 1]) > tolerance / 2;
            if (comesBack
                && !stamps[first..end].ToArray().Any(stamp => stamp >= before - (tolerance / 2) && stamp <= after + (tolerance / 2)))
            {
                return end - first;
            }
        }

        return null;
    }
}
