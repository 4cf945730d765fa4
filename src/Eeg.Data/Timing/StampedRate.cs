namespace Eeg.Data;

/// <summary>The rate that time stamps give. They are rounded and jittery, and amplifiers run at a few whole rates.</summary>
internal static class StampedRate
{
    /// <summary>The most by which an estimate is taken to be off, as a share of it.</summary>
    public const double MostError = 0.02;

    private const double LeastError = 5e-4;

    private static readonly double[] Usual = [100, 125, 128, 200, 220, 250, 256, 500, 512, 1000, 1024, 2000, 2048];

    public static double NearestUsual(double rate) => Usual.MinBy(usual => Math.Abs(rate - usual));

    public static bool IsNearUsual(double rate, double share) => Math.Abs(rate - NearestUsual(rate)) <= share * rate;

    /// <summary>A usual or whole rate if the steps that gave the estimate cannot tell the difference.</summary>
    public static double Round(double estimate, double[] steps)
    {
        double relativeError = (steps.Max() - steps.Min()) / steps.Sum();
        double tolerance = estimate * Math.Clamp(relativeError, LeastError, MostError);
        double[] candidates = [NearestUsual(estimate), Math.Round(estimate)];
        return candidates.FirstOrDefault(whole => Math.Abs(estimate - whole) <= tolerance, defaultValue: Math.Round(estimate, 6));
    }

    /// <summary>Samples in a unit of time, by one slope through all the pieces. Jitter hardly moves it.</summary>
    /// <param name="stamps">One for each sample.</param>
    /// <param name="edges">The first sample of each unbroken piece, and then the end.</param>
    public static double Fit(double[] stamps, int[] edges)
    {
        double moment = 0, spread = 0;
        foreach (var (first, end) in edges.Zip(edges[1..]))
        {
            double middle = (first + end - 1) / 2.0;
            for (int sample = first; sample < end; sample++)
            {
                moment += (sample - middle) * (stamps[sample] - stamps[first]);
                spread += (sample - middle) * (sample - middle);
            }
        }

        return spread / moment;
    }
}
