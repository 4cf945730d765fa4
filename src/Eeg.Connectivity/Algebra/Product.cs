using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The matrix product under every hot loop: C (rows x columns) from A (rows x depth) and B (depth x columns).
/// Columns are rounded up to whole vectors, so B and C need padding. A may be transposed.
/// Each entry is one chain of multiply-adds, so adding a product in two parts gives the same bits as adding it at once.
/// </summary>
internal static class Product
{
    // A strip of B this deep stays in the first-level cache while the rows of A pass over it.
    private const int CachedDepth = 64;

    // A type argument that the JIT folds to a constant.
    private interface IConstant
    {
        static abstract int Value { get; }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Set(View c, View a, View b, int rows, int columns, int depth) => Run<Zero>(c, a, b, rows, columns, depth);

    [MethodImpl(AggressiveInlining)]
    public static void Add(View c, View a, View b, int rows, int columns, int depth) => Run<One>(c, a, b, rows, columns, depth);

    [MethodImpl(AggressiveInlining)]
    public static void Subtract(View c, View a, View b, int rows, int columns, int depth) => Run<MinusOne>(c, a, b, rows, columns, depth);

    [MethodImpl(AggressiveOptimization)]
    private static void Run<TMode>(in View c, in View a, in View b, int rows, int columns, int depth)
        where TMode : struct, IConstant
    {
        int part = TMode.Value == 0 ? depth : CachedDepth;
        for (int k = 0; k < depth; k += part)
        {
            if (Vector512.IsHardwareAccelerated)
                Strips<WideLanes<double>, TMode>(c, a.From(0, k), b.From(k, 0), rows, columns, Math.Min(part, depth - k));
            else
                Strips<PortableLanes<double>, TMode>(c, a.From(0, k), b.From(k, 0), rows, columns, Math.Min(part, depth - k));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Strips<TLanes, TMode>(in View c, in View a, in View b, int rows, int columns, int depth)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TMode : struct, IConstant
    {
        // Sixteen sums need the 32 registers that come with 512-bit vectors. Twelve fill the sixteen of narrower ones.
        int widest = TLanes.Count == AlignedMatrix.Line ? 4 : 3;
        for (int column = 0, width; column < columns; column += width * TLanes.Count)
        {
            // A strip of one vector would leave the multipliers waiting, so the last two share what is left.
            int left = (columns - column + TLanes.Count - 1) / TLanes.Count;
            width = left == widest + 1 ? widest - 1 : Math.Min(widest, left);
            if (width == 4)
                Strip<TLanes, Four, TMode>(c, a, b, rows, column, depth);
            else if (width == 3)
                Strip<TLanes, Three, TMode>(c, a, b, rows, column, depth);
            else if (width == 2)
                Strip<TLanes, Two, TMode>(c, a, b, rows, column, depth);
            else
                Strip<TLanes, One, TMode>(c, a, b, rows, column, depth);
        }
    }

    // Holds four rows of up to four vectors of C in registers. Past the last row, that row is computed again.
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Strip<TLanes, TWidth, TMode>(in View c, in View a, in View b, int rows, int column, int depth)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TWidth : struct, IConstant
        where TMode : struct, IConstant
    {
        nint step = a.Step, stride = b.Stride, end = depth * step;
        for (int row = 0; row < rows; row += 4)
        {
            int second = Math.Min(row + 1, rows - 1), third = Math.Min(row + 2, rows - 1), fourth = Math.Min(row + 3, rows - 1);
            ref double row0 = ref c[row, column], row1 = ref c[second, column], row2 = ref c[third, column], row3 = ref c[fourth, column];
            ref double left0 = ref a[row, 0], left1 = ref a[second, 0], left2 = ref a[third, 0], left3 = ref a[fourth, 0];
            ref double right = ref b.Origin;
            Start<TLanes, TWidth, TMode>(ref row0, out TLanes c00, out TLanes c01, out TLanes c02, out TLanes c03);
            Start<TLanes, TWidth, TMode>(ref row1, out TLanes c10, out TLanes c11, out TLanes c12, out TLanes c13);
            Start<TLanes, TWidth, TMode>(ref row2, out TLanes c20, out TLanes c21, out TLanes c22, out TLanes c23);
            Start<TLanes, TWidth, TMode>(ref row3, out TLanes c30, out TLanes c31, out TLanes c32, out TLanes c33);
            for (nint k = 0, at = column; k < end; k += step, at += stride)
            {
                Start<TLanes, TWidth, One>(ref Unsafe.Add(ref right, at), out TLanes b0, out TLanes b1, out TLanes b2, out TLanes b3);
                Step<TLanes, TWidth, TMode>(in Unsafe.Add(ref left0, k), b0, b1, b2, b3, ref c00, ref c01, ref c02, ref c03);
                Step<TLanes, TWidth, TMode>(in Unsafe.Add(ref left1, k), b0, b1, b2, b3, ref c10, ref c11, ref c12, ref c13);
                Step<TLanes, TWidth, TMode>(in Unsafe.Add(ref left2, k), b0, b1, b2, b3, ref c20, ref c21, ref c22, ref c23);
                Step<TLanes, TWidth, TMode>(in Unsafe.Add(ref left3, k), b0, b1, b2, b3, ref c30, ref c31, ref c32, ref c33);
            }

            Finish<TLanes, TWidth>(ref row0, c00, c01, c02, c03);
            Finish<TLanes, TWidth>(ref row1, c10, c11, c12, c13);
            Finish<TLanes, TWidth>(ref row2, c20, c21, c22, c23);
            Finish<TLanes, TWidth>(ref row3, c30, c31, c32, c33);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Start<TLanes, TWidth, TMode>(ref double row, out TLanes c0, out TLanes c1, out TLanes c2, out TLanes c3)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TWidth : struct, IConstant
        where TMode : struct, IConstant
    {
        c0 = TMode.Value != 0 ? TLanes.Load(in row) : default;
        c1 = TMode.Value != 0 && TWidth.Value > 1 ? TLanes.Load(in row, TLanes.Count) : default;
        c2 = TMode.Value != 0 && TWidth.Value > 2 ? TLanes.Load(in row, 2 * TLanes.Count) : default;
        c3 = TMode.Value != 0 && TWidth.Value > 3 ? TLanes.Load(in row, 3 * TLanes.Count) : default;
    }

    // Passed by value, the left factor would be loaded and then spread in two steps.
    [MethodImpl(AggressiveInlining)]
    private static void Step<TLanes, TWidth, TMode>(
        in double left, TLanes b0, TLanes b1, TLanes b2, TLanes b3, ref TLanes c0, ref TLanes c1, ref TLanes c2, ref TLanes c3)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TWidth : struct, IConstant
        where TMode : struct, IConstant
    {
        TLanes a = TLanes.Broadcast(left);
        c0 = Accumulate<TLanes, TMode>(a, b0, c0);
        if (TWidth.Value > 1)
            c1 = Accumulate<TLanes, TMode>(a, b1, c1);
        if (TWidth.Value > 2)
            c2 = Accumulate<TLanes, TMode>(a, b2, c2);
        if (TWidth.Value > 3)
            c3 = Accumulate<TLanes, TMode>(a, b3, c3);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Finish<TLanes, TWidth>(ref double row, TLanes c0, TLanes c1, TLanes c2, TLanes c3)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TWidth : struct, IConstant
    {
        c0.Store(ref row);
        if (TWidth.Value > 1)
            c1.Store(ref row, TLanes.Count);
        if (TWidth.Value > 2)
            c2.Store(ref row, 2 * TLanes.Count);
        if (TWidth.Value > 3)
            c3.Store(ref row, 3 * TLanes.Count);
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes Accumulate<TLanes, TMode>(TLanes a, TLanes b, TLanes c)
        where TLanes : unmanaged, ILanes<TLanes, double>
        where TMode : struct, IConstant => TMode.Value < 0 ? TLanes.SubtractProduct(c, a, b) : TLanes.MultiplyAdd(a, b, c);

    private readonly struct MinusOne : IConstant { public static int Value => -1; }

    private readonly struct Zero : IConstant { public static int Value => 0; }

    private readonly struct One : IConstant { public static int Value => 1; }

    private readonly struct Two : IConstant { public static int Value => 2; }

    private readonly struct Three : IConstant { public static int Value => 3; }

    private readonly struct Four : IConstant { public static int Value => 4; }
}
