using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>A Kaiser-Bessel kernel over six coarse samples, as non-uniform Fourier transforms use it.</summary>
internal static class UpsamplingKernel
{
    public const int HalfWidth = 3;

    private const double Beta = 11.95;

    public static double At(double distance) => SpecialFunctions.BesselI0(Beta * Math.Sqrt(1 - Math.Pow(distance / HalfWidth, 2)));

    /// <summary>Its Fourier transform, at a frequency in cycles a coarse sample.</summary>
    public static double Response(double frequency)
    {
        double angle = 2 * Math.PI * HalfWidth * frequency;
        double root = Math.Sqrt((Beta * Beta) - (angle * angle));
        return 2 * HalfWidth * Math.Sinh(root) / root;
    }
}

/// <summary>
/// Finds every magnitude of a <see cref="CoarseRow"/>. Magnitudes have cusps where two tones cancel, so it is the coefficients that are
/// interpolated. Interval J holds the D samples between coarse samples J - 1 and J, from sample JD - D / 2 on.
/// </summary>
internal sealed unsafe class Upsampler<T>
    where T : unmanaged, ILanes<T, float>
{
    private readonly int step;

    // Samples equally far from an interval's middle share the even and the odd part of their taps: [phase, even or odd, neighbour].
    private readonly float[] taps;

    public Upsampler(int step)
    {
        this.step = step;
        taps = [..
            from phase in Enumerable.Range(0, step / 2)
            let at = (phase + 0.5) / step
            from sign in (int[])[1, -1]
            from neighbour in Enumerable.Range(0, UpsamplingKernel.HalfWidth)
            select (float)((UpsamplingKernel.At(neighbour + at) + (sign * UpsamplingKernel.At(neighbour + 1 - at))) / 2)];
    }

    /// <summary>Continues a coarse row beyond each end, where it is its own conjugate backwards.</summary>
    public static void Mirror(float* real, float* imaginary, int length)
    {
        for (int beyond = 0; beyond < UpsamplingKernel.HalfWidth; beyond++)
        {
            (real[-1 - beyond], imaginary[-1 - beyond]) = (real[beyond], -imaginary[beyond]);
            (real[length + beyond], imaginary[length + beyond]) = (real[length - 1 - beyond], -imaginary[length - 1 - beyond]);
        }
    }

    /// <summary>
    /// Fills a table [p, J] whose row 0 is the sum of each interval's magnitudes. Up to D / 2, row p is the sum of its first p; above that,
    /// it is minus the sum of those from p on.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void SumMagnitudes(float* real, float* imaginary, nint intervals, float* table, nint stride)
    {
        nint lastRow = (step - 1) * stride;
        fixed (float* firstTaps = taps)
        {
            float* lastTaps = firstTaps + taps.Length;
            for (nint at = 0; at < intervals; at += T.Count)
            {
                ComplexLanes<T> before = Load(real, imaginary, at - 1), after = Load(real, imaginary, at);
                ComplexLanes<T> nearSum = before + after, nearDifference = before - after;
                before = Load(real, imaginary, at - 2);
                after = Load(real, imaginary, at + 1);
                ComplexLanes<T> midSum = before + after, midDifference = before - after;
                before = Load(real, imaginary, at - 3);
                after = Load(real, imaginary, at + 2);
                ComplexLanes<T> farSum = before + after, farDifference = before - after;

                T early = default, late = default;
                float* forwards = table + at + stride, backwards = table + at + lastRow;
                for (float* tap = firstTaps; tap < lastTaps; tap += 6, forwards += stride, backwards -= stride)
                {
                    ComplexLanes<T> even = Weigh(tap, nearSum, midSum, farSum);
                    ComplexLanes<T> odd = Weigh(tap + 3, nearDifference, midDifference, farDifference);
                    late -= (even - odd).Magnitude();
                    early += (even + odd).Magnitude();

                    // In the middle both have the same row, which is the early one's.
                    late.Store(ref *backwards);
                    early.Store(ref *forwards);
                }

                (early - late).Store(ref table[at]);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ComplexLanes<T> Weigh(float* taps, ComplexLanes<T> near, ComplexLanes<T> mid, ComplexLanes<T> far) =>
        near.Times(T.Broadcast(taps[0])).Plus(T.Broadcast(taps[1]), mid).Plus(T.Broadcast(taps[2]), far);

    [MethodImpl(AggressiveInlining)]
    private static ComplexLanes<T> Load(float* real, float* imaginary, nint at) => new(T.Load(in real[at]), T.Load(in imaginary[at]));
}
