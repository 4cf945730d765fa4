using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Eeg.Signal;

/// <summary>
/// One level of the discrete wavelet transform, with mirrored edges and the alignment of PyWavelets' <c>symmetric</c> mode.
/// </summary>
internal sealed class Daubechies
{
    private const int HighestOrder = 20;

    private static readonly Daubechies?[] ByOrder = new Daubechies[HighestOrder + 1];

    private readonly double[] low;
    private readonly double[] high;

    private Daubechies(int order)
    {
        low = ScalingFilter(order);
        high = [.. low.Select((_, tap) => (tap % 2 == 0 ? 1 : -1) * low[^(tap + 1)])];
    }

    public static Daubechies Of(int order) => order is >= 1 and <= HighestOrder
        ? ByOrder[order] ??= new(order)
        : throw new ArgumentException($"There is no wavelet db{order} here. Choose an order from 1 to {HighestOrder}.", nameof(order));

    /// <summary>The shortest signal that leaves a coefficient clear of the edges at this level.</summary>
    public double FewestSamples(int levels) => Math.ScaleB(low.Length - 1, levels);

    public (double[] Approximation, double[] Detail) Split(ReadOnlySpan<double> signal)
    {
        int count = (signal.Length + low.Length - 1) / 2, padded = count + (low.Length / 2) - 1;

        // With even and odd samples apart, each tap is one vector operation along the whole signal.
        double[] phases = ArrayPool<double>.Shared.Rent(2 * padded);
        for (int index = 0; index < 2 * padded; index++)
        {
            int at = index + 2 - low.Length;
            phases[((index & 1) * padded) + (index >> 1)] = signal[at < 0 ? ~at : at < signal.Length ? at : (2 * signal.Length) - 1 - at];
        }

        double[] approximation = new double[count], detail = new double[count];
        for (int tap = 0; tap < low.Length; tap++)
        {
            ReadOnlySpan<double> shifted = phases.AsSpan((tap % 2 * padded) + (tap / 2), count);
            TensorPrimitives.MultiplyAdd(shifted, low[tap], approximation, approximation);
            TensorPrimitives.MultiplyAdd(shifted, high[tap], detail, detail);
        }

        ArrayPool<double>.Shared.Return(phases);
        return (approximation, detail);
    }

    public double[] Merge(double[] approximation, double[] detail, int length)
    {
        double[] signal = new double[length];
        for (int index = 0; index < length; index++)
        {
            for (int tap = low.Length - 2 + (index % 2), at = index / 2; tap >= 0; tap -= 2, at++)
                signal[index] += (low[tap] * approximation[at]) + (high[tap] * detail[at]);
        }

        return signal;
    }

    // Daubechies (1988): N zeros at z = -1, and for each root y of the sum of C(N-1+k, k) y^k over k < N,
    // the solution of z + 1/z = 2 - 4y that lies inside the unit circle.
    private static double[] ScalingFilter(int order)
    {
        double[] terms = [.. Enumerable.Range(0, order).Select(k => SpecialFunctions.Binomial(order - 1 + k, k) / Math.Pow(4, k))];

        // The terms are those of the polynomial in 4y, whose roots are better conditioned.
        IEnumerable<Complex> zeros = new Polynomial(terms).Roots().Select(root =>
        {
            Complex half = 1 - (root / 2), zero = half + Complex.Sqrt((half * half) - 1);
            return zero.Magnitude < 1 ? zero : 1 / zero;
        });
        Complex[] filter = [1];
        foreach (Complex zero in zeros.Concat(Enumerable.Repeat(-Complex.One, order)))
            filter = [.. filter.Append(0).Zip(filter.Prepend(0), (same, delayed) => same - (zero * delayed))];
        double sum = filter.Sum(tap => tap.Real);
        return [.. filter.Select(tap => tap.Real * Math.Sqrt(2) / sum)];
    }
}
