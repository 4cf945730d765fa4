using MathNet.Numerics.Distributions;

namespace Eeg.Connectivity;

/// <summary>How one window length fared in the variance-ratio test.</summary>
/// <param name="Length">Seconds in a window.</param>
/// <param name="MedianRatio">
/// The median ratio over windows and channels: 1 for a random walk, and near 0 for a signal that keeps its level.
/// </param>
/// <param name="StationaryShare">The share of windows and channels in which the ratio is below 1 at the 5% level.</param>
public sealed record WindowScore(double Length, double MedianRatio, double StationaryShare);

/// <summary>
/// Lo and MacKinlay's variance-ratio test, robust to changing variance, for several window lengths. It compares the variance of changes
/// over a period with that of changes from sample to sample, and so finds a wandering level. It does not find a changing spectrum.
/// </summary>
public sealed class WindowSelection
{
    internal WindowSelection(Recording recording, IReadOnlyList<double> lengths, double period)
    {
        double rate = recording.EnsureFinite().Rate, span = Math.Round(period * rate), critical = Normal.InvCDF(0, 1, 0.05);
        if (!(span >= 2 && lengths.Count > 0 && lengths.All(length => length * rate >= 2 * span)))
        {
            throw new ArgumentException(
                Invariant($"The period ({period} s) must be at least two samples, ")
                + "and there must be window lengths, each at least two periods.");
        }

        Scores = [.. lengths.Order().Select(length =>
        {
            (double Ratio, double Z)[] tests = [.. recording.Windows(length).SelectMany(window => window.Signal.Channels)
                .Select(channel => Test(channel.Samples.Span, (int)span))];
            double median = MathNet.Numerics.Statistics.Statistics.Median(tests.Select(test => test.Ratio));
            return new WindowScore(length, median, tests.Average(test => test.Z < critical ? 1.0 : 0));
        })];
    }

    /// <summary>The lengths tried, shortest first.</summary>
    public IReadOnlyList<WindowScore> Scores { get; }

    /// <summary>The shortest length with a stationary share of at least 95%, in seconds, or null if none has.</summary>
    public double? Best => Scores.FirstOrDefault(score => score.StationaryShare >= 0.95)?.Length;

    /// <summary>
    /// The ratio from overlapping changes, corrected for bias, and its z-score. A flat or straight signal gives no evidence.
    /// </summary>
    internal static (double Ratio, double Z) Test(ReadOnlySpan<float> samples, int period)
    {
        int count = samples.Length - 1;
        double drift = ((double)samples[^1] - samples[0]) / count, near = 0, far = 0, variance = 0;
        double[] squares = new double[count];
        for (int at = 0; at < count; at++)
            near += squares[at] = Square((double)samples[at + 1] - samples[at] - drift);
        for (int at = period; at <= count; at++)
            far += Square((double)samples[at] - samples[at - period] - (period * drift));
        for (int lag = 1; lag < period; lag++)
        {
            double overlap = System.Numerics.Tensors.TensorPrimitives.Dot<double>(squares.AsSpan(lag), squares.AsSpan(0, count - lag));
            variance += Square(2.0 * (period - lag) / period) * overlap / (near * near);
        }

        double ratio = far / (period * (count - period + 1.0) * (1 - ((double)period / count))) / (near / (count - 1));
        return variance > 0 ? (ratio, (ratio - 1) / Math.Sqrt(variance)) : (1, 0);
    }

    private static double Square(double value) => value * value;
}
