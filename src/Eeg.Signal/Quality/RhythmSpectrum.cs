using System.Buffers;
using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// The spectrum of one channel's window, from Hann-tapered seconds. Unlike a <see cref="WelchPlan"/> it keeps the phases of the
/// rhythms, so that the same transforms also tell how alike two channels are.
/// </summary>
internal sealed class RhythmSpectrum
{
    private const double Lowest = 4;
    private const double Highest = 40;
    private const double AboveMains = 62.5;

    // Amplifiers filter away what lies near half their rate.
    private const double UsableShareOfRate = 0.45;

    private readonly double[] powers;
    private readonly double resolution;
    private readonly double top;

    private RhythmSpectrum(double[] powers, float[] coefficients, double resolution, double top)
    {
        this.powers = powers;
        this.resolution = resolution;
        this.top = top;
        Coefficients = coefficients;
    }

    /// <summary>The Fourier coefficients of the rhythms, scaled so that the dot product of two channels' is their correlation.</summary>
    public float[] Coefficients { get; }

    /// <summary>How many independent values those are: two for each frequency and segment, of which tapering leaves half.</summary>
    public int Freedom { get; private init; }

    public double RhythmPower => Sum(Lowest, Math.Min(Highest, top));

    public (double At50, double At60) MainsPower => (Sum(48, 52.5), Sum(58, AboveMains));

    public double? Tilt => Ratio(Mean(4, 13), Mean(25, Math.Min(Highest, top)));

    /// <summary>The density at 4-13 Hz over that just above the rhythms, beside the mains.</summary>
    public double? FallBeyondRhythms => Ratio(Mean(4, 13), Mean(53, Math.Min(57.5, top)) ?? Mean(Highest, Math.Min(47.5, top)));

    /// <summary>The share of the rhythms' power within two bins of their peak; 0 where the bins are too wide to tell.</summary>
    public double PeakShare
    {
        get
        {
            ReadOnlySpan<double> rhythms = Between(Lowest, Math.Min(Highest, top));
            if (rhythms.Length < 20)
                return 0;
            int peak = TensorPrimitives.IndexOfMax(rhythms);
            return TensorPrimitives.Sum(rhythms[Math.Max(0, peak - 2)..Math.Min(rhythms.Length, peak + 3)]) / RhythmPower;
        }
    }

    /// <summary>Null if the window is too short or too slow to hold two frequencies of the rhythms.</summary>
    /// <param name="channel">A window of finite samples.</param>
    /// <param name="duration">The seconds that all of the window's channels have.</param>
    /// <param name="slowestRate">Their lowest rate, which bounds the frequencies compared.</param>
    public static RhythmSpectrum? Of(Channel channel, double duration, double slowestRate)
    {
        double resolution = Math.Max(1, 1 / duration);
        int first = BinAt(Lowest, resolution);
        int end = BinAt(Math.Min(Highest, UsableShareOfRate * slowestRate), resolution);
        if (end - first < 2)
            return null;

        int length = Math.Min(channel.Length, (int)Math.Round(channel.Rate / resolution));
        var (fft, taper) = PlanCache.GetOrBuild(length, () => (new FftPlan(length), new HannTaper(length)));
        int segments = (int)Math.Ceiling(duration - 0.01);
        double[] scratch = ArrayPool<double>.Shared.Rent(2 * length);
        Span<double> real = scratch.AsSpan(0, length);
        Span<double> imaginary = scratch.AsSpan(length, length);
        double[] powers = new double[Math.Min((length + 1) / 2, BinAt(AboveMains, resolution))];
        float[] coefficients = new float[4 * ((segments + 1) / 2) * (end - first)];
        Span<float> unfilled = coefficients;

        // Two real segments share one transform. Sums over a frequency and its negative are the same as if they were apart.
        for (int segment = 0; segment < segments; segment += 2)
        {
            Taper(channel, segment, segments, taper, real);
            Taper(channel, segment + 1, segments, taper, imaginary);
            fft.Forward(real, imaginary);
            for (int bin = 1; bin < powers.Length; bin++)
                powers[bin] += Power(real[bin], imaginary[bin]) + Power(real[^bin], imaginary[^bin]);
            for (int bin = first; bin < end; bin++)
            {
                unfilled[0] = (float)real[bin];
                unfilled[1] = (float)imaginary[bin];
                unfilled[2] = (float)real[^bin];
                unfilled[3] = (float)imaginary[^bin];
                unfilled = unfilled[4..];
            }
        }

        ArrayPool<double>.Shared.Return(scratch);
        TensorPrimitives.Divide(powers, segments * length * taper.Energy, powers);
        return new RhythmSpectrum(powers, OfUnitLength(coefficients), resolution, UsableShareOfRate * channel.Rate)
        {
            Freedom = segments * (end - first),
        };
    }

    private static int BinAt(double frequency, double resolution) => (int)Math.Ceiling((frequency / resolution) - 1e-6);

    private static double Power(double real, double imaginary) => (real * real) + (imaginary * imaginary);

    private static double? Ratio(double? above, double? below) => below > 0 ? above / below : null;

    // The segments are spread evenly, so that they cover a window that is no whole number of them.
    private static void Taper(Channel channel, int segment, int segments, HannTaper taper, Span<double> tapered)
    {
        if (segment == segments)
        {
            tapered.Clear();
            return;
        }

        int start = (int)((long)segment * (channel.Length - taper.Length) / Math.Max(1, segments - 1));
        taper.Apply(channel.Samples.Span.Slice(start, taper.Length), tapered);
    }

    // The largest value goes first, since squares of volts or of an overflowing device would leave the range of a float.
    private static float[] OfUnitLength(float[] values)
    {
        float largest = Math.Abs(TensorPrimitives.MaxMagnitude<float>(values));
        if (largest == 0 || !float.IsFinite(largest))
            return new float[values.Length];
        TensorPrimitives.Divide(values, largest, values);
        TensorPrimitives.Divide(values, TensorPrimitives.Norm<float>(values), values);
        return values;
    }

    private ReadOnlySpan<double> Between(double low, double high)
    {
        int end = Math.Min(powers.Length, BinAt(high, resolution));
        return powers.AsSpan(Math.Min(end, BinAt(low, resolution))..end);
    }

    private double Sum(double low, double high) => TensorPrimitives.Sum(Between(low, high));

    private double? Mean(double low, double high) => Between(low, high) is { Length: > 0 } bins ? Sum(low, high) / bins.Length : null;
}
