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

    private readonly Table _factors = new(2, size);
    private readonly int[] _exchanged = new int[size];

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
        nint count = size, stride = real.Stride;
        ref double re = ref real.Origin, im = ref imaginary.Origin, factorRe = ref _factors[0, 0], factorIm = ref _factors[1, 0];
        for (nint k = 0; k < count; k++)
        {
            Exchange(real, imaginary, k, _exchanged[k] = ChoosePivot(real, imaginary, k));

            // The column moves to the factors, and its place is taken by a column of the inverse.
            for (nint row = 0, at = k; row < count; row++, at += stride)
            {
                Unsafe.Add(ref factorRe, row) = Unsafe.Add(ref re, at);
                Unsafe.Add(ref factorIm, row) = Unsafe.Add(ref im, at);
                Unsafe.Add(ref re, at) = Unsafe.Add(ref im, at) = 0;
            }

            double x = Unsafe.Add(ref factorRe, k), y = Unsafe.Add(ref factorIm, k);
            if (Math.Abs(x) + Math.Abs(y) < LeastPivot)
                x = LeastPivot;
            double scale = 1 / ((x * x) + (y * y));
            TLanes inverseRe = TLanes.Broadcast(x * scale), inverseIm = TLanes.Broadcast(-y * scale);
            real[k, k] = 1;
            for (nint column = 0; column < count; column += TLanes.Count)
            {
                TLanes oldRe = TLanes.Load(in re, (k * stride) + column), oldIm = TLanes.Load(in im, (k * stride) + column);
                TLanes pivotRe = (oldRe * inverseRe) - (oldIm * inverseIm), pivotIm = (oldRe * inverseIm) + (oldIm * inverseRe);
                TLanes minusRe = -pivotRe, minusIm = -pivotIm;
                for (nint row = 0, at = column; row < count; row++, at += stride)
                {
                    TLanes a = TLanes.Broadcast(Unsafe.Add(ref factorRe, row)), b = TLanes.Broadcast(Unsafe.Add(ref factorIm, row));
                    TLanes.MultiplyAdd(b, pivotIm, TLanes.MultiplyAdd(a, minusRe, TLanes.Load(in re, at))).Store(ref re, at);
                    TLanes.MultiplyAdd(b, minusRe, TLanes.MultiplyAdd(a, minusIm, TLanes.Load(in im, at))).Store(ref im, at);
                }

                pivotRe.Store(ref re, (k * stride) + column);
                pivotIm.Store(ref im, (k * stride) + column);
            }
        }

        for (nint k = count - 1; k >= 0; k--)
            Exchange(real.Transposed, imaginary.Transposed, k, _exchanged[k]);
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
