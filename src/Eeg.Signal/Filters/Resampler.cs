using MathNet.Numerics;

namespace Eeg.Signal;

/// <summary>
/// Polyphase resampling at a rational ratio, with the filter of SciPy's <c>resample_poly</c> (Kaiser, beta 5, ten zero crossings a side).
/// Edge values are repeated, and a constant passes unchanged. It is immutable and safe to share between threads.
/// </summary>
public sealed class Resampler
{
    private const int LargestFactor = 100_000;
    private const double KaiserBeta = 5;

    private readonly Polyphase kernel;
    private readonly double sourceRate;

    /// <summary>Plans the change from one rate to another, in hertz.</summary>
    public Resampler(double sourceRate, double targetRate)
    {
        if (!(sourceRate > 0 && targetRate > 0 && Math.Max(sourceRate / targetRate, targetRate / sourceRate) <= LargestFactor))
        {
            throw new ArgumentException(Invariant(
                $"Cannot resample from {sourceRate} Hz to {targetRate} Hz: both must be above 0, and within a factor of {LargestFactor}."));
        }

        var (up, down) = NearestFraction(targetRate / sourceRate);
        int factor = Math.Max(up, down);
        double[] taps = factor == 1
            ? [1]
            : WindowedSinc.LowPass(10 * factor, 0.5 / factor, position =>
                SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (position * position))));
        (this.sourceRate, kernel) = (sourceRate, new Polyphase(Array.ConvertAll(taps, tap => tap * up), up, down, 1));
    }

    /// <summary>How many samples a signal of this length becomes.</summary>
    public int OutputLength(int inputLength) => checked((int)kernel.OutputLength(inputLength));

    /// <summary>Resamples into a destination of <see cref="OutputLength"/> samples. A NaN spreads over the filter's length.</summary>
    public void Apply(ReadOnlySpan<float> source, Span<float> destination) => kernel.Apply(source, destination);

    /// <summary>Starts resampling one channel chunk by chunk.</summary>
    public StreamingFilter Stream() => new(kernel, sourceRate);

    // Convergents of the continued fraction, up to the last that keeps the filter a practical size.
    private static (int Up, int Down) NearestFraction(double ratio)
    {
        (double Up, double Down) previous = (1, 0), best = (Math.Floor(ratio), 1);
        for (double rest = ratio; Math.Abs((best.Up / best.Down) - ratio) > 1e-12 * ratio;)
        {
            rest = 1 / (rest - Math.Floor(rest));
            var next = (Up: (Math.Floor(rest) * best.Up) + previous.Up, Down: (Math.Floor(rest) * best.Down) + previous.Down);
            if (Math.Max(next.Up, next.Down) > LargestFactor)
                break;
            (previous, best) = (best, next);
        }

        return ((int)best.Up, (int)best.Down);
    }
}
