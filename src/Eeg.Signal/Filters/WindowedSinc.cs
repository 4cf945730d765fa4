namespace Eeg.Signal;

internal static class WindowedSinc
{
    /// <summary>A low-pass of 2 half + 1 taps that sum to 1. The cut-off is in cycles a sample, and the window runs over -1 to 1.</summary>
    public static double[] LowPass(int half, double cutoff, Func<double, double> window)
    {
        double[] taps = new double[(2 * half) + 1];
        for (int offset = 0; offset <= half; offset++)
        {
            double sinc = offset == 0 ? 2 * cutoff : double.SinPi(2 * cutoff * offset) / (Math.PI * offset);
            taps[half - offset] = taps[half + offset] = sinc * window((double)offset / half);
        }

        double sum = taps.Sum();
        return Array.ConvertAll(taps, tap => tap / sum);
    }

    /// <summary>The difference of two filters of odd lengths, centre on centre.</summary>
    public static double[] Subtract(double[] left, double[] right)
    {
        double[] taps = new double[Math.Max(left.Length, right.Length)];
        left.CopyTo(taps, (taps.Length - left.Length) / 2);
        for (int tap = 0; tap < right.Length; tap++)
            taps[tap + ((taps.Length - right.Length) / 2)] -= right[tap];
        return taps;
    }
}
