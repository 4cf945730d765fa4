using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>A Kaiser-Bessel kernel over four coarse samples, as non-uniform Fourier transforms use it.</summary>
internal static class UpsamplingKernel
{
    private const double HalfWidth = 2, Beta = 9.7;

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

    // Samples equally far from an interval's middle share the even and the odd part of their taps, for the outer and inner neighbours.
    private readonly (float EvenOuter, float EvenInner, float OddOuter, float OddInner)[] taps;

    public Upsampler(int step)
    {
        this.step = step;
        taps = [.. Enumerable.Range(0, step / 2).Select(phase =>
        {
            double at = (phase + 0.5) / step;
            var (outer, outerMirror) = (UpsamplingKernel.At(1 + at), UpsamplingKernel.At(2 - at));
            var (inner, innerMirror) = (UpsamplingKernel.At(at), UpsamplingKernel.At(1 - at));
            static float Half(double value) => (float)(value / 2);
            return (Half(outer + outerMirror), Half(inner + innerMirror), Half(outer - outerMirror), Half(inner - innerMirror));
        })];
    }

    /// <summary>Continues a coarse row for two samples beyond each end, where it is its own conjugate backwards.</summary>
    public static void Mirror(float* real, float* imaginary, int length)
    {
        for (int beyond = 0; beyond < 2; beyond++)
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
        fixed ((float, float, float, float)* firstTaps = taps)
        {
            float* lastTaps = (float*)(firstTaps + taps.Length);
            for (nint at = 0; at < intervals; at += T.Count)
            {
                ComplexLanes<T> first = Load(real, imaginary, at - 2), second = Load(real, imaginary, at - 1);
                ComplexLanes<T> third = Load(real, imaginary, at), fourth = Load(real, imaginary, at + 1);
                ComplexLanes<T> outerSum = first + fourth, outerDifference = first - fourth;
                ComplexLanes<T> innerSum = second + third, innerDifference = second - third;

                T early = default, late = default;
                float* forwards = table + at + stride, backwards = table + at + lastRow;
                for (float* tap = (float*)firstTaps; tap < lastTaps; tap += 4, forwards += stride, backwards -= stride)
                {
                    ComplexLanes<T> even = outerSum.Times(T.Broadcast(tap[0])).Plus(T.Broadcast(tap[1]), innerSum);
                    ComplexLanes<T> odd = outerDifference.Times(T.Broadcast(tap[2])).Plus(T.Broadcast(tap[3]), innerDifference);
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
    private static ComplexLanes<T> Load(float* real, float* imaginary, nint at) => new(T.Load(in real[at]), T.Load(in imaginary[at]));
}
