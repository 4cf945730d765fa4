using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The covariance of one window's channels in each of several bands, in µV², from that window alone: the real part of its
/// cross-periodogram, summed over each band's bins. The mean is removed, and a Tukey window tapers the first and last eighth.
/// Build it once; it is safe to share between threads, and a warm call allocates nothing.
/// </summary>
public sealed class BandCovariancePlan
{
    private const double TaperedShare = 0.25;

    private readonly int channels, length, bins;
    private readonly double loading, scale;
    private readonly (int First, int Count)[] bands;
    private readonly double[] taper;
    private readonly FftPlan fft;
    private readonly Pool<Workspace> workspaces;

    /// <summary>Makes a plan.</summary>
    /// <param name="channels">Channels in a window.</param>
    /// <param name="length">Samples in each channel of a window.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="bands">The bands, which may overlap.</param>
    /// <param name="diagonalLoading">The share of a band's mean variance that is added to its diagonal, to keep it invertible.</param>
    /// <exception cref="EegException">A band reaches above half the rate, or the window is too short to resolve it.</exception>
    public BandCovariancePlan(int channels, int length, double rate, IReadOnlyList<Band> bands, double diagonalLoading = 0.001)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 2);
        ArgumentNullException.ThrowIfNull(bands);
        ArgumentOutOfRangeException.ThrowIfZero(bands.Count);
        if (!(rate > 0 && diagonalLoading >= 0 && double.IsFinite(rate + diagonalLoading)))
            throw new ArgumentException(Invariant($"The rate ({rate} Hz) must be above 0, and the loading ({diagonalLoading}) 0 or more."));

        (this.channels, this.length, loading, fft) = (channels, length, diagonalLoading, new(length));
        this.bands = [.. bands.Select(band => BinsOf(band, length, rate))];
        bins = this.bands.Max(band => band.First + band.Count);
        taper = [.. Enumerable.Range(0, length).Select(at => Math.Min(1, 2.0 * Math.Min(at, length - at) / length / TaperedShare))
            .Select(rise => (1 - double.CosPi(rise)) / 2)];
        scale = Math.Sqrt(2 / (length * taper.Sum(weight => weight * weight)));
        ValuesPerWindow = checked(bands.Count * channels * channels);
        workspaces = new(() => new(new double[length], new double[length], new(2 * bins, channels + 1), new(channels, channels)));
    }

    /// <summary>Values written for a window: bands x channels x channels.</summary>
    public int ValuesPerWindow { get; }

    /// <summary>Computes one window. If every channel is flat, every value is 0.</summary>
    /// <param name="window">Channel-major microvolts.</param>
    /// <param name="destination">Receives [band, channel, channel].</param>
    /// <exception cref="EegException">A sample is NaN or infinite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void Compute(ReadOnlySpan<float> window, Span<double> destination)
    {
        if (window.Length != (long)channels * length)
            throw new ArgumentException($"The window holds {window.Length} samples, not {channels} channels of {length}.", nameof(window));
        if (destination.Length != ValuesPerWindow)
            throw new ArgumentException($"The destination holds {destination.Length} values, not {ValuesPerWindow}.", nameof(destination));

        using Pool<Workspace>.Lease lease = workspaces.Rent();
        (_, _, AlignedMatrix spectra, AlignedMatrix covariance) = lease.Item;
        for (int channel = 0; channel < channels; channel += 2)
            TransformPair(new(window, length, 0, length), channel, lease.Item);

        foreach ((int first, int count) in bands)
        {
            View bins = spectra.From(2 * first, 0);
            Product.Set(covariance, bins.Transposed, bins, channels, channels, 2 * count);
            double trace = 0;
            for (int channel = 0; channel < channels; channel++)
                trace += covariance[channel, channel];
            for (int channel = 0; channel < channels; channel++, destination = destination[channels..])
            {
                covariance[channel, channel] += loading * trace / channels;
                covariance.Row(channel).CopyTo(destination);
            }
        }
    }

    private static (int First, int Count) BinsOf(Band band, int length, double rate)
    {
        if (band.High > rate / 2)
        {
            throw new EegException(
                Invariant($"The band {band.Low}-{band.High} Hz reaches above {rate / 2} Hz, half the rate. Lower its high edge."));
        }

        int first = (int)Math.Ceiling((band.Low * length / rate) - 1e-9), end = (int)Math.Ceiling((band.High * length / rate) - 1e-9);
        return end > first ? (first, end - first) : throw new EegException(
            Invariant($"The band {band.Low}-{band.High} Hz falls between frequencies {rate / length:0.###} Hz apart. ")
            + "Widen it, or use a longer window.");
    }

    // Two real channels share one complex transform, and are parted again by its symmetry.
    [MethodImpl(AggressiveOptimization)]
    private void TransformPair(SignalSlice window, int channel, Workspace workspace)
    {
        (double[] real, double[] imaginary, AlignedMatrix table, _) = workspace;
        Taper(window, channel, real);
        if (channel + 1 < channels)
            Taper(window, channel + 1, imaginary);
        else
            Array.Clear(imaginary);
        fft.Forward(real, imaginary);

        View spectra = table.From(0, channel);
        for (int bin = 0; bin < bins; bin++)
        {
            // Every bin but the first stands for its negative frequency too.
            (int mirror, double scale) = bin == 0 ? (0, this.scale / Math.Sqrt(8)) : (length - bin, this.scale / 2);
            spectra[2 * bin, 0] = scale * (real[bin] + real[mirror]);
            spectra[2 * bin, 1] = scale * (imaginary[bin] + imaginary[mirror]);
            spectra[(2 * bin) + 1, 0] = scale * (imaginary[bin] - imaginary[mirror]);
            spectra[(2 * bin) + 1, 1] = scale * (real[mirror] - real[bin]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Taper(SignalSlice window, int channel, Span<double> tapered)
    {
        ReadOnlySpan<float> samples = window[channel];
        ReadOnlySpan<double> taper = this.taper;
        double mean = window.Moments(channel).Mean;
        int at = 0;
        for (; at <= samples.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            int middle = at + Vector<double>.Count;
            Vector.Widen(new Vector<float>(samples[at..]), out Vector<double> low, out Vector<double> high);
            ((low - new Vector<double>(mean)) * new Vector<double>(taper[at..])).CopyTo(tapered[at..]);
            ((high - new Vector<double>(mean)) * new Vector<double>(taper[middle..])).CopyTo(tapered[middle..]);
        }

        for (; at < samples.Length; at++)
            tapered[at] = (samples[at] - mean) * taper[at];
    }

    private sealed record Workspace(double[] Real, double[] Imaginary, AlignedMatrix Spectra, AlignedMatrix Covariance);
}
