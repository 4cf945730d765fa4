using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>Inverts a complex matrix in place by Gauss-Jordan elimination, with its real and imaginary parts apart.</summary>
internal sealed class ComplexInverse(int size)
{
    // Rows are exchanged only for a pivot four times larger, which bounds growth and spares most exchanges.
    private const double SquaredGainToExchange = 16;

    // Stands in for a pivot of 0, so that a root on the unit circle gives a huge response and no NaN.
    private const double LeastPivot = 1e-30;

    private readonly int[] exchanged = new int[size];

    private static ReadOnlySpan<double> AllButOne => [1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1];

    public void Invert(View real, View imaginary)
    {
        if (Vector512.IsHardwareAccelerated)
            Invert<WideLanes<double>>(real, imaginary);
        else
            Invert<PortableLanes<double>>(real, imaginary);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Invert<TLanes>(View real, View imaginary)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        nint count = size, stride = real.Stride, end = count * stride;
        for (nint k = 0; k < count; k++)
        {
            Exchange(real, imaginary, k, exchanged[k] = ChoosePivot(real, imaginary, k));
            double x = real[k, k], y = imaginary[k, k];
            if (Math.Abs(x) + Math.Abs(y) < LeastPivot)
                x = LeastPivot;
            double scale = 1 / ((x * x) + (y * y));
            TLanes inverseRe = TLanes.Broadcast(x * scale), inverseIm = TLanes.Broadcast(-y * scale), one = TLanes.Broadcast(1);
            ref double factorRe = ref real[0, k], factorIm = ref imaginary[0, k];

            // Column k holds the factors until its own vector is reached, last. There a column of the inverse takes its place.
            nint own = k & -TLanes.Count, column = own;
            do
            {
                column = column + TLanes.Count < count ? column + TLanes.Count : 0;
                ref double re = ref real[0, column], im = ref imaginary[0, column];
                TLanes keep = column == own ? TLanes.Load(in AllButOne[AlignedMatrix.Line], own - k) : one;
                TLanes oldRe = (TLanes.Load(in re, k * stride) * keep) + (one - keep), oldIm = TLanes.Load(in im, k * stride) * keep;
                TLanes pivotRe = (oldRe * inverseRe) - (oldIm * inverseIm), pivotIm = (oldRe * inverseIm) + (oldIm * inverseRe);
                TLanes minusRe = -pivotRe, minusIm = -pivotIm;
                for (nint at = 0; at < end; at += stride)
                {
                    TLanes a = TLanes.Broadcast(Unsafe.Add(ref factorRe, at)), b = TLanes.Broadcast(Unsafe.Add(ref factorIm, at));
                    TLanes rowRe = TLanes.Load(in re, at), rowIm = TLanes.Load(in im, at);
                    if (column == own)
                        (rowRe, rowIm) = (rowRe * keep, rowIm * keep);
                    TLanes.MultiplyAdd(b, pivotIm, TLanes.MultiplyAdd(a, minusRe, rowRe)).Store(ref re, at);
                    TLanes.MultiplyAdd(b, minusRe, TLanes.MultiplyAdd(a, minusIm, rowIm)).Store(ref im, at);
                }

                pivotRe.Store(ref re, k * stride);
                pivotIm.Store(ref im, k * stride);
            }
            while (column != own);
        }

        for (nint k = count - 1; k >= 0; k--)
            Exchange(real.Transposed, imaginary.Transposed, k, exchanged[k]);
    }

    [MethodImpl(AggressiveInlining)]
    private int ChoosePivot(View real, View imaginary, nint k)
    {
        nint best = k;
        double largest = SquaredGainToExchange * ((real[k, k] * real[k, k]) + (imaginary[k, k] * imaginary[k, k]));
        for (nint row = k + 1; row < size; row++)
        {
            double x = real[row, k], y = imaginary[row, k], power = (x * x) + (y * y);
            if (power > largest)
                (best, largest) = (row, power);
        }

        return (int)best;
    }

    [MethodImpl(AggressiveInlining)]
    private void Exchange(View real, View imaginary, nint first, nint second)
    {
        for (nint column = 0; first != second && column < size; column++)
        {
            (real[first, column], real[second, column]) = (real[second, column], real[first, column]);
            (imaginary[first, column], imaginary[second, column]) = (imaginary[second, column], imaginary[first, column]);
        }
    }
}
