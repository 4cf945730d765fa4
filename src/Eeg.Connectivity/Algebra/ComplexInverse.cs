using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Inverts a complex matrix in place by Gauss-Jordan elimination, with its real and imaginary parts apart. A narrow panel of columns is
/// eliminated on its own, and then holds the transformation that all other columns need, which they take four pivots at a time.
/// </summary>
internal sealed unsafe class ComplexInverse(int size)
{
    // Rows are exchanged only for a pivot four times larger, which bounds growth and spares most exchanges.
    private const double SquaredGainToExchange = 16;

    // Stands in for a pivot of 0, so that a root on the unit circle gives a huge response and no NaN.
    private const double LeastPivot = 1e-30;

    // Four complex pivot rows of one vector take half of sixteen registers.
    private const int Depth = 4;

    private readonly int[] exchanged = new int[size];

    // One vector of each of a panel's pivot rows: [row, real and then imaginary].
    private readonly AlignedMatrix pivots = new(AlignedMatrix.Line, 2 * AlignedMatrix.Line);

    private static ReadOnlySpan<double> AllButOne => [1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1];

    public void Invert(View real, View imaginary)
    {
        if (Vector512.IsHardwareAccelerated)
            Invert<WideLanes<double>>(real, imaginary);
        else
            Invert<PortableLanes<double>>(real, imaginary);
    }

    // Rows of an AlignedMatrix never move.
    [MethodImpl(AggressiveInlining)]
    private static double* At(View matrix, nint row, nint column) => (double*)Unsafe.AsPointer(ref matrix[row, column]);

    /// <summary>Adds four columns of factors times four pivot rows to one vector of every row.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddProducts<TLanes>(double* values, double* factors, TLanes* rows, nint stride, nint toImaginary, nint count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes re0 = rows[0], im0 = rows[1], re1 = rows[2], im1 = rows[3], re2 = rows[4], im2 = rows[5], re3 = rows[6], im3 = rows[7];
        for (double* end = values + (count * stride); values < end; values += stride, factors += stride)
        {
            TLanes re = *(TLanes*)values, im = *(TLanes*)(values + toImaginary);
            AddProduct(ref re, ref im, TLanes.Broadcast(factors[0]), TLanes.Broadcast(factors[toImaginary]), re0, im0);
            AddProduct(ref re, ref im, TLanes.Broadcast(factors[1]), TLanes.Broadcast(factors[toImaginary + 1]), re1, im1);
            AddProduct(ref re, ref im, TLanes.Broadcast(factors[2]), TLanes.Broadcast(factors[toImaginary + 2]), re2, im2);
            AddProduct(ref re, ref im, TLanes.Broadcast(factors[3]), TLanes.Broadcast(factors[toImaginary + 3]), re3, im3);
            *(TLanes*)values = re;
            *(TLanes*)(values + toImaginary) = im;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddProduct<TLanes>(ref TLanes re, ref TLanes im, TLanes factorRe, TLanes factorIm, TLanes rowRe, TLanes rowIm)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        re = TLanes.SubtractProduct(TLanes.MultiplyAdd(factorRe, rowRe, re), factorIm, rowIm);
        im = TLanes.MultiplyAdd(factorIm, rowRe, TLanes.MultiplyAdd(factorRe, rowIm, im));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Invert<TLanes>(View real, View imaginary)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        nint width = Math.Max(Depth, TLanes.Count);
        for (nint panel = 0; panel < size; panel += width)
        {
            nint end = Math.Min(size, panel + width);
            for (nint k = panel; k < end; k++)
            {
                Exchange(real, imaginary, k, exchanged[k] = ChoosePivot(real, imaginary, k));
                Eliminate<TLanes>(real, imaginary, k, panel, end);
            }

            for (nint column = 0; column < size; column += TLanes.Count)
            {
                if (column < panel || column >= end)
                    Transform<TLanes>(real, imaginary, column, panel, end);
            }
        }

        for (nint k = size - 1; k >= 0; k--)
            Exchange(real.Transposed, imaginary.Transposed, k, exchanged[k]);
    }

    /// <summary>One step of elimination, within the panel's columns.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Eliminate<TLanes>(in View real, in View imaginary, nint k, nint panel, nint panelEnd)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        double x = real[k, k], y = imaginary[k, k];
        if (Math.Abs(x) + Math.Abs(y) < LeastPivot)
            x = LeastPivot;
        double scale = 1 / ((x * x) + (y * y));
        nint stride = real.Stride, toImaginary = (nint)(At(imaginary, 0, 0) - At(real, 0, 0));

        // Column k holds the factors until its own vector is reached, last. There a column of the inverse takes its place.
        nint own = k & -TLanes.Count, column = own;
        do
        {
            column = column + TLanes.Count < panelEnd ? column + TLanes.Count : panel;
            TLanes one = TLanes.Broadcast(1), keep = column == own ? TLanes.Load(in AllButOne[AlignedMatrix.Line], own - k) : one;
            double* pivot = At(real, k, column), factor = At(real, 0, k), values = At(real, 0, column);
            TLanes pivotRe = default, pivotIm = default;
            TLanes oldRe = (*(TLanes*)pivot * keep) + (one - keep), oldIm = *(TLanes*)(pivot + toImaginary) * keep;
            AddProduct(ref pivotRe, ref pivotIm, TLanes.Broadcast(-x * scale), TLanes.Broadcast(y * scale), oldRe, oldIm);
            for (double* end = values + (size * stride); values < end; values += stride, factor += stride)
            {
                TLanes re = *(TLanes*)values * keep, im = *(TLanes*)(values + toImaginary) * keep;
                AddProduct(ref re, ref im, TLanes.Broadcast(*factor), TLanes.Broadcast(factor[toImaginary]), pivotRe, pivotIm);
                *(TLanes*)values = re;
                *(TLanes*)(values + toImaginary) = im;
            }

            *(TLanes*)pivot = -pivotRe;
            *(TLanes*)(pivot + toImaginary) = -pivotIm;
        }
        while (column != own);
    }

    /// <summary>Takes the pivot rows out of one vector of columns, and adds them back to every row as the panel says.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Transform<TLanes>(View real, View imaginary, nint column, nint panel, nint panelEnd)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var rows = (TLanes*)At(pivots, 0, 0);
        nint count = panelEnd - panel, toImaginary = (nint)(At(imaginary, 0, 0) - At(real, 0, 0));
        double* values = At(real, panel, column);
        for (nint row = 0; row < count; row++, values += real.Stride)
        {
            rows[2 * row] = *(TLanes*)values;
            rows[(2 * row) + 1] = *(TLanes*)(values + toImaginary);
            *(TLanes*)values = *(TLanes*)(values + toImaginary) = default;
        }

        // The last panel may end early, where the matrix is padded.
        for (nint row = count; row % Depth != 0; row++)
            rows[2 * row] = rows[(2 * row) + 1] = default;
        for (nint first = 0; first < count; first += Depth)
            AddProducts(At(real, 0, column), At(real, 0, panel + first), rows + (2 * first), real.Stride, toImaginary, size);
    }

    [MethodImpl(AggressiveInlining)]
    private int ChoosePivot(View real, View imaginary, nint k)
    {
        double* re = At(real, k, k), im = At(imaginary, k, k);
        double largest = SquaredGainToExchange * ((*re * *re) + (*im * *im));
        nint best = k;
        for (nint row = k + 1, stride = real.Stride, at = stride, count = size; row < count; row++, at += stride)
        {
            double power = double.MultiplyAddEstimate(re[at], re[at], im[at] * im[at]);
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
