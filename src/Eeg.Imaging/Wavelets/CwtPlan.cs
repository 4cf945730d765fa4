using System.Runtime.Intrinsics;

namespace Eeg.Imaging;

/// <summary>
/// The continuous wavelet transform of signals of one length and rate. Row j is the signal, mirrored at both edges with the edge sample
/// repeated, filtered by Ψ(f / <see cref="Frequencies"/>[j]). Coefficients are in the signal's unit, within 0.001 of their row's peak.
/// Build it once and share it between threads; a warmed call allocates nothing.
/// </summary>
public sealed class CwtPlan
{
    private const int MaxLength = 1 << 24;
    private const int LongestShared = 1 << 17;

    // Squared magnitudes must stay within the range of a float.
    private const float MaxSample = 1e15f;

    private readonly double coneCycles;
    private readonly CwtKernel[] kernels;

    /// <summary>Plans the transform of <paramref name="length"/> samples, from 1 to 2^24, taken at <paramref name="rate"/> hertz.</summary>
    /// <exception cref="ArgumentException">An option is out of range, such as a frequency above Nyquist.</exception>
    public CwtPlan(double rate, int length, CwtOptions? options = null)
    {
        if (!(double.IsFinite(rate) && rate > 0))
            throw new ArgumentException(Invariant($"The rate is {rate} Hz; it must be above 0."), nameof(rate));
        if (length is < 1 or > MaxLength)
            throw new ArgumentException(Invariant($"The signal has {length} samples; a transform takes 1 to {MaxLength}."), nameof(length));

        options ??= new();
        double[] frequencies = options.FrequenciesAt(rate);
        var shape = new WaveletShape(options);
        (Rate, Length, Frequencies, coneCycles) = (rate, length, Array.AsReadOnly(frequencies), shape.Cone);

        double[] centres = [.. frequencies.Select(frequency => frequency / rate)];
        kernels = Vector512.IsHardwareAccelerated
            ? CwtKernel.Choose<WideLanes<float>>(shape, centres, length)
            : CwtKernel.Choose<PortableLanes<float>>(shape, centres, length);
    }

    /// <summary>Samples a second.</summary>
    public double Rate { get; }

    /// <summary>The number of samples in a signal.</summary>
    public int Length { get; }

    /// <summary>Each row's centre frequency in hertz, from the highest down.</summary>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>
    /// The frequency in hertz below which the coefficients at <paramref name="sample"/> are shaped by the mirrored edge.
    /// For the default wavelet it is 1.6477 <see cref="Rate"/> / k at the k-th sample from the nearer edge.
    /// </summary>
    public double ConeOfInfluence(int sample)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(sample);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(sample, Length);
        return coneCycles * Rate / Math.Min(sample + 1, Length - sample);
    }

    /// <summary>Computes every complex coefficient.</summary>
    /// <param name="signal"><see cref="Length"/> samples.</param>
    /// <param name="real">Receives the real parts, as [frequency, sample].</param>
    /// <param name="imaginary">Receives the imaginary parts, likewise. No two of the spans may overlap.</param>
    /// <exception cref="EegException">A sample is NaN, infinite or beyond ±1e15.</exception>
    public void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary)
    {
        Check(signal);
        CheckDestination(signal, real, Length);
        CheckDestination(signal, imaginary, Length);
        if (real.Overlaps(imaginary))
            throw new ArgumentException("The real and imaginary parts overlap. Give each its own memory.");
        foreach (CwtKernel kernel in kernels)
            kernel.Transform(signal, real, imaginary);
    }

    /// <summary>
    /// Computes the magnitudes, averaged over time into C columns. Column c is the mean over samples floor(c N / C) up to but excluding
    /// floor((c + 1) N / C), and holds at least the first of those. So C = N gives every magnitude, and a larger C repeats them.
    /// </summary>
    /// <param name="signal">N = <see cref="Length"/> samples.</param>
    /// <param name="columns">C, such as an image's width.</param>
    /// <param name="destination">Receives [frequency, column]. It must not overlap the signal.</param>
    /// <exception cref="EegException">A sample is NaN, infinite or beyond ±1e15.</exception>
    public void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        Check(signal);
        CheckDestination(signal, destination, columns);
        foreach (CwtKernel kernel in kernels)
            kernel.Magnitudes(signal, columns, destination);
    }

    /// <summary>One of the latest few plans, or else a new one. A large plan would hold too much memory to be kept.</summary>
    internal static CwtPlan Shared(double rate, int length, CwtOptions options) => length <= LongestShared
        ? PlanCache.GetOrBuild((rate, length, options), () => new CwtPlan(rate, length, options))
        : new CwtPlan(rate, length, options);

    internal void Check(ReadOnlySpan<float> signal)
    {
        if (signal.Length != Length)
            throw new ArgumentException(Invariant($"The plan is for {Length} samples, not {signal.Length}. Make a plan for that length."));
        if (SampleRuns.CountWithin(signal, MaxSample) is int bad && bad < Length)
        {
            throw new EegException(Invariant(
                $"The signal holds {signal[bad]} at {bad / Rate:0.###} s, which would spoil every row. Crop or interpolate that stretch."));
        }
    }

    private void CheckDestination(ReadOnlySpan<float> signal, Span<float> destination, int columns)
    {
        if (destination.Length != (long)Frequencies.Count * columns)
        {
            throw new ArgumentException(Invariant(
                $"The destination holds {destination.Length} values, but must hold {Frequencies.Count} frequencies x {columns} columns."));
        }

        if (signal.Overlaps(destination))
            throw new ArgumentException("The destination overlaps the signal. Give it its own memory.");
    }
}
