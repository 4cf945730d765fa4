using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

/// <summary>Stockham's self-sorting transform, for lengths whose prime factors are small.</summary>
internal sealed class MixedRadixFft
{
    private const int LargestRadix = 31;

    private readonly int[] radices;
    private readonly (double Real, double Imaginary)[] roots;

    private MixedRadixFft(int length, int[] radices)
    {
        this.radices = radices;
        roots = new (double, double)[length];
        for (int k = 0; k < length; k++)
            (roots[k].Imaginary, roots[k].Real) = double.SinCosPi(-2.0 * k / length);
    }

    /// <summary>None where a prime factor is too large to pay.</summary>
    public static MixedRadixFft? TryCreate(int length)
    {
        // Fours come first, so that the later passes fill whole vectors.
        List<int> radices = [];
        int rest = length;
        foreach (int radix in Enumerable.Range(2, LargestRadix - 1).Prepend(4))
        {
            for (; rest % radix == 0; rest /= radix)
                radices.Add(radix);
        }

        return rest == 1 ? new(length, [.. radices]) : null;
    }

    public void Forward(Span<double> real, Span<double> imaginary)
    {
        int length = roots.Length, stride = 1;
        double[] rented = ArrayPool<double>.Shared.Rent(2 * length);
        Parts from = new(real, imaginary), to = new(rented.AsSpan(0, length), rented.AsSpan(length, length));
        foreach (int radix in radices)
        {
            if (Vector512.IsHardwareAccelerated && stride % WideLanes<double>.Count == 0)
                Pass<WideLanes<double>>(from, to, radix, stride);
            else if (System.Numerics.Vector.IsHardwareAccelerated && stride % PortableLanes<double>.Count == 0)
                Pass<PortableLanes<double>>(from, to, radix, stride);
            else
                Pass<OneLane<double>>(from, to, radix, stride);
            Parts written = to;
            to = from;
            from = written;
            stride *= radix;
        }

        if (radices.Length % 2 == 1)
        {
            rented.AsSpan(0, length).CopyTo(real);
            rented.AsSpan(length, length).CopyTo(imaginary);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreProduct<T>(T real, T imaginary, (double Real, double Imaginary) root, Parts to, int at)
        where T : unmanaged, ILanes<T, double>
    {
        T cos = T.Broadcast(root.Real), sin = T.Broadcast(root.Imaginary);
        T.SubtractProduct(real * cos, imaginary, sin).Store(ref to.Real, at);
        T.MultiplyAdd(real, sin, imaginary * cos).Store(ref to.Imaginary, at);
    }

    [MethodImpl(AggressiveInlining)]
    private static (T Sum, T Difference) SumAndDifference<T>(ref double values, int first, int second)
        where T : unmanaged, ILanes<T, double>
    {
        T left = T.Load(in values, first), right = T.Load(in values, second);
        return (left + right, left - right);
    }

    private void Pass<T>(Parts from, Parts to, int radix, int stride)
        where T : unmanaged, ILanes<T, double>
    {
        if (radix == 4)
            PassOfFour<T>(from, to, stride);
        else if (radix == 3)
            PassOfThree<T>(from, to, stride);
        else if (radix == 5)
            PassOfFive<T>(from, to, stride);
        else
            PassOfAny<T>(from, to, radix, stride);
    }

    [MethodImpl(AggressiveOptimization)]
    private void PassOfFour<T>(Parts from, Parts to, int stride)
        where T : unmanaged, ILanes<T, double>
    {
        int gap = roots.Length / 4;
        for (int start = 0; start < gap; start += stride)
        {
            for (int i = start, at = 4 * start; i < start + stride; i += T.Count, at += T.Count)
            {
                T ar = T.Load(in from.Real, i), ai = T.Load(in from.Imaginary, i);
                T br = T.Load(in from.Real, i + gap), bi = T.Load(in from.Imaginary, i + gap);
                T cr = T.Load(in from.Real, i + (2 * gap)), ci = T.Load(in from.Imaginary, i + (2 * gap));
                T dr = T.Load(in from.Real, i + (3 * gap)), di = T.Load(in from.Imaginary, i + (3 * gap));
                (ar, ai, cr, ci) = (ar + cr, ai + ci, ar - cr, ai - ci);
                (br, bi, dr, di) = (br + dr, bi + di, br - dr, bi - di);
                (ar + br).Store(ref to.Real, at);
                (ai + bi).Store(ref to.Imaginary, at);
                StoreProduct(cr + di, ci - dr, roots[start], to, at + stride);
                StoreProduct(ar - br, ai - bi, roots[2 * start], to, at + (2 * stride));
                StoreProduct(cr - di, ci + dr, roots[3 * start], to, at + (3 * stride));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PassOfThree<T>(Parts from, Parts to, int stride)
        where T : unmanaged, ILanes<T, double>
    {
        int gap = roots.Length / 3;
        T cos = T.Broadcast(roots[gap].Real), sin = T.Broadcast(roots[gap].Imaginary);
        for (int start = 0; start < gap; start += stride)
        {
            for (int i = start, at = 3 * start; i < start + stride; i += T.Count, at += T.Count)
            {
                T real = T.Load(in from.Real, i), imaginary = T.Load(in from.Imaginary, i);
                var (sumReal, differenceReal) = SumAndDifference<T>(ref from.Real, i + gap, i + (2 * gap));
                var (sumImaginary, differenceImaginary) = SumAndDifference<T>(ref from.Imaginary, i + gap, i + (2 * gap));
                (real + sumReal).Store(ref to.Real, at);
                (imaginary + sumImaginary).Store(ref to.Imaginary, at);

                T evenReal = T.MultiplyAdd(cos, sumReal, real), evenImaginary = T.MultiplyAdd(cos, sumImaginary, imaginary);
                T oddReal = sin * differenceReal, oddImaginary = sin * differenceImaginary;
                StoreProduct(evenReal - oddImaginary, evenImaginary + oddReal, roots[start], to, at + stride);
                StoreProduct(evenReal + oddImaginary, evenImaginary - oddReal, roots[2 * start], to, at + (2 * stride));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PassOfFive<T>(Parts from, Parts to, int stride)
        where T : unmanaged, ILanes<T, double>
    {
        int gap = roots.Length / 5;
        for (int start = 0; start < gap; start += stride)
        {
            for (int i = start, at = 5 * start; i < start + stride; i += T.Count, at += T.Count)
            {
                T real = T.Load(in from.Real, i), imaginary = T.Load(in from.Imaginary, i);
                var (outerReal, outerStepReal) = SumAndDifference<T>(ref from.Real, i + gap, i + (4 * gap));
                var (outerImaginary, outerStepImaginary) = SumAndDifference<T>(ref from.Imaginary, i + gap, i + (4 * gap));
                var (innerReal, innerStepReal) = SumAndDifference<T>(ref from.Real, i + (2 * gap), i + (3 * gap));
                var (innerImaginary, innerStepImaginary) = SumAndDifference<T>(ref from.Imaginary, i + (2 * gap), i + (3 * gap));
                (real + outerReal + innerReal).Store(ref to.Real, at);
                (imaginary + outerImaginary + innerImaginary).Store(ref to.Imaginary, at);
                for (int k = 1; k <= 2; k++)
                {
                    T outerCos = T.Broadcast(roots[k * gap].Real), innerCos = T.Broadcast(roots[2 * k * gap].Real);
                    T outerSin = T.Broadcast(roots[k * gap].Imaginary), innerSin = T.Broadcast(roots[2 * k * gap].Imaginary);
                    T evenReal = T.MultiplyAdd(outerCos, outerReal, T.MultiplyAdd(innerCos, innerReal, real));
                    T evenImaginary = T.MultiplyAdd(outerCos, outerImaginary, T.MultiplyAdd(innerCos, innerImaginary, imaginary));
                    T oddReal = T.MultiplyAdd(outerSin, outerStepReal, innerSin * innerStepReal);
                    T oddImaginary = T.MultiplyAdd(outerSin, outerStepImaginary, innerSin * innerStepImaginary);
                    StoreProduct(evenReal - oddImaginary, evenImaginary + oddReal, roots[k * start], to, at + (k * stride));
                    StoreProduct(evenReal + oddImaginary, evenImaginary - oddReal, roots[(5 - k) * start], to, at + ((5 - k) * stride));
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PassOfAny<T>(Parts from, Parts to, int radix, int stride)
        where T : unmanaged, ILanes<T, double>
    {
        int length = roots.Length, gap = length / radix;
        for (int start = 0; start < gap; start += stride)
        {
            for (int k = 0; k < radix; k++)
            {
                for (int i = start, at = (radix * start) + (k * stride); i < start + stride; i += T.Count, at += T.Count)
                {
                    T sumReal = T.Load(in from.Real, i), sumImaginary = T.Load(in from.Imaginary, i);
                    for (int term = i + gap, angle = 0; term < length; term += gap)
                    {
                        angle += k * gap;
                        angle -= angle >= length ? length : 0;
                        T real = T.Load(in from.Real, term), imaginary = T.Load(in from.Imaginary, term);
                        T cos = T.Broadcast(roots[angle].Real), sin = T.Broadcast(roots[angle].Imaginary);
                        sumReal = T.MultiplyAdd(real, cos, sumReal) - (imaginary * sin);
                        sumImaginary = T.MultiplyAdd(real, sin, T.MultiplyAdd(imaginary, cos, sumImaginary));
                    }

                    StoreProduct(sumReal, sumImaginary, roots[k * start], to, at);
                }
            }
        }
    }

    private readonly ref struct Parts(Span<double> real, Span<double> imaginary)
    {
        public readonly ref double Real = ref real[0];
        public readonly ref double Imaginary = ref imaginary[0];
    }
}
