using System.Buffers;
using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// Welch's (1967) one-sided power spectral density: the mean periodogram of overlapping segments, each less its mean and under a
/// periodic Hann window, as in <c>scipy.signal.welch</c>. Build it once and share it between threads; a warmed call allocates nothing.
/// </summary>
public sealed class WelchPlan
{
    private readonly FftPlan fft;
    private readonly HannTaper taper;
    private readonly double scale;
    private readonly int step;

    /// <summary>Makes a plan.</summary>
    /// <param name="rate">Samples a second.</param>
    /// <param name="segmentLength">Samples in each segment, at least 2.</param>
    /// <param name="overlap">The share of a segment that the next one repeats, from 0 up to but excluding 1.</param>
    public WelchPlan(double rate, int segmentLength, double overlap = 0.5)
    {
        if (!(rate > 0 && double.IsFinite(rate)))
            throw new ArgumentException(Invariant($"The rate is {rate} Hz; it must be above 0."), nameof(rate));
        ArgumentOutOfRangeException.ThrowIfLessThan(segmentLength, 2);
        if (!(overlap is >= 0 and < 1))
            throw new ArgumentException(Invariant($"The overlap is {overlap}; give a share from 0 to below 1."), nameof(overlap));
        fft = new(segmentLength);
        taper = new(segmentLength);
        scale = 1 / (rate * taper.Energy);
        step = segmentLength - (int)(overlap * segmentLength);
        Resolution = rate / segmentLength;
    }

    /// <summary>Hertz from one bin to the next. The first is at 0.</summary>
    public double Resolution { get; }

    /// <summary>The number of bins.</summary>
    public int Bins => (taper.Length / 2) + 1;

    /// <summary>Estimates the density. Samples after the last whole segment are left out, and one NaN spreads to every bin.</summary>
    /// <param name="samples">At least one segment.</param>
    /// <param name="density">Receives <see cref="Bins"/> values, in the samples' unit squared per hertz.</param>
    public void Estimate(ReadOnlySpan<float> samples, Span<double> density)
    {
        int length = taper.Length;
        if (samples.Length < length || density.Length != Bins)
        {
            throw new ArgumentException(
                $"The plan takes {length} or more samples and fills {Bins} bins, not {samples.Length} and {density.Length}.");
        }

        double[] scratch = ArrayPool<double>.Shared.Rent(2 * length);
        Span<double> real = scratch.AsSpan(0, length), imaginary = scratch.AsSpan(length, length);
        int segments = ((samples.Length - length) / step) + 1;
        density.Clear();

        // Two real segments share one transform: their powers at k sum to half of its power at k and at -k.
        for (int segment = 0; segment < segments; segment += 2)
        {
            taper.Apply(samples.Slice(segment * step, length), real);
            if (segment + 1 < segments)
                taper.Apply(samples.Slice((segment + 1) * step, length), imaginary);
            else
                imaginary.Clear();
            fft.Forward(real, imaginary);
            for (int bin = 0; bin < length; bin++)
                density[Math.Min(bin, length - bin)] += (real[bin] * real[bin]) + (imaginary[bin] * imaginary[bin]);
        }

        TensorPrimitives.Multiply(density, scale / segments, density);
        ArrayPool<double>.Shared.Return(scratch);
    }
}
