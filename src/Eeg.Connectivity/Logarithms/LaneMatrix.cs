using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Symmetric matrices, one in each vector lane. Rows are kept in groups of four, column by column, up to and including the group's square
/// on the diagonal. That is little more than a triangle, and so stays in the first-level cache.
/// </summary>
internal sealed class LaneMatrix<TLanes>(int size)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    public const int Group = 4;

    private readonly AlignedMatrix cells = new(1, StartOfGroup(Padded(size)) * TLanes.Count);
    private readonly AlignedMatrix image = new(1, Padded(size) * TLanes.Count);

    /// <summary>A cell on or below the diagonal. The next column lies <see cref="Group"/> vectors on.</summary>
    public ref TLanes this[int row, int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.Add(ref Unsafe.As<double, TLanes>(ref cells[0, 0]), StartOfGroup(row) + (Group * column) + (row & (Group - 1)));
    }

    /// <summary>A length in whole groups.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Padded(int length) => (length + Group - 1) & -Group;

    /// <summary>One lane of a row, as a matrix of one row.</summary>
    [MethodImpl(AggressiveInlining)]
    public View RowOf(int lane, int row) =>
        new(ref Unsafe.Add(ref Unsafe.As<TLanes, double>(ref this[row, 0]), lane), 0, Group * TLanes.Count);

    public void Clear() => cells.Clear();

    /// <summary>Completes the groups, once the lower triangle is written.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Mirror()
    {
        // A lane that held no covariance may have left NaN in the rows that pad the last group.
        for (int row = size; row < Padded(size); row++)
        {
            for (int column = 0; column <= row; column++)
                this[row, column] = default;
        }

        for (int row = 0; row < Padded(size); row++)
        {
            for (int column = row & -Group; column < row; column++)
                this[column, row] = this[row, column];
        }
    }

    /// <summary>Replaces each matrix A by H A H, where H = I - v v'.</summary>
    /// <param name="v">In whole groups, and 0 from <paramref name="reach"/> on.</param>
    /// <param name="reach">How many leading rows H mixes.</param>
    /// <param name="rows">How many leading rows are still of interest.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Reflect(Span<TLanes> v, int reach, int rows)
    {
        // With p = A v - (v'A v / 2) v, the reflected matrix is A - v p' - p v'.
        Span<TLanes> p = MemoryMarshal.Cast<double, TLanes>(image.Row(0));
        ref TLanes first = ref this[0, 0];
        for (int top = 0, start = 0; top < rows; top += Group, start += Group * top)
            Multiply(ref Unsafe.Add(ref first, start), ref v[0], ref p[0], top, reach);

        TLanes half = default;
        for (int row = 0; row < reach; row++)
            half = TLanes.MultiplyAdd(p[row], v[row], half);
        half *= TLanes.Broadcast(0.5);
        for (int row = 0; row < reach; row++)
            p[row] = TLanes.SubtractProduct(p[row], half, v[row]);

        for (int top = 0, start = 0; top < rows; top += Group, start += Group * top)
            Subtract(ref Unsafe.Add(ref first, start), ref v[0], ref p[0], top, columns: top < reach ? top + Group : reach);
    }

    [MethodImpl(AggressiveInlining)]
    private static int StartOfGroup(int row) => (row & -Group) * ((row & -Group) + Group) / 2;

    [MethodImpl(AggressiveInlining)]
    private static void Read(ref TLanes values, nint first, out TLanes a0, out TLanes a1, out TLanes a2, out TLanes a3)
    {
        a0 = Unsafe.Add(ref values, first);
        a1 = Unsafe.Add(ref values, first + 1);
        a2 = Unsafe.Add(ref values, first + 2);
        a3 = Unsafe.Add(ref values, first + 3);
    }

    /// <summary>Sets a group's rows of p = A v, and adds its mirror image's share to the rows above.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Multiply(ref TLanes cell, ref TLanes v, ref TLanes p, int top, int reach)
    {
        Read(ref v, top, out TLanes v0, out TLanes v1, out TLanes v2, out TLanes v3);
        TLanes p0 = default, p1 = default, p2 = default, p3 = default;
        nint mirrored = top < reach ? top : 0, columns = Math.Min(top + Group, reach);
        for (nint column = 0; column < columns; column++, cell = ref Unsafe.Add(ref cell, Group))
        {
            Read(ref cell, 0, out TLanes a0, out TLanes a1, out TLanes a2, out TLanes a3);
            TLanes own = Unsafe.Add(ref v, column);
            p0 = TLanes.MultiplyAdd(a0, own, p0);
            p1 = TLanes.MultiplyAdd(a1, own, p1);
            p2 = TLanes.MultiplyAdd(a2, own, p2);
            p3 = TLanes.MultiplyAdd(a3, own, p3);
            if (column >= mirrored)
                continue;

            TLanes upper = TLanes.MultiplyAdd(a1, v1, TLanes.MultiplyAdd(a0, v0, Unsafe.Add(ref p, column)));
            Unsafe.Add(ref p, column) = TLanes.MultiplyAdd(a3, v3, TLanes.MultiplyAdd(a2, v2, upper));
        }

        Unsafe.Add(ref p, top) = p0;
        Unsafe.Add(ref p, top + 1) = p1;
        Unsafe.Add(ref p, top + 2) = p2;
        Unsafe.Add(ref p, top + 3) = p3;
    }

    /// <summary>Subtracts v p' + p v' from a group.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Subtract(ref TLanes cell, ref TLanes v, ref TLanes p, int top, nint columns)
    {
        Read(ref v, top, out TLanes v0, out TLanes v1, out TLanes v2, out TLanes v3);
        Read(ref p, top, out TLanes p0, out TLanes p1, out TLanes p2, out TLanes p3);
        for (nint column = 0; column < columns; column++, cell = ref Unsafe.Add(ref cell, Group))
        {
            TLanes ownV = Unsafe.Add(ref v, column), ownP = Unsafe.Add(ref p, column);
            cell = TLanes.SubtractProduct(TLanes.SubtractProduct(cell, v0, ownP), p0, ownV);
            Unsafe.Add(ref cell, 1) = TLanes.SubtractProduct(TLanes.SubtractProduct(Unsafe.Add(ref cell, 1), v1, ownP), p1, ownV);
            Unsafe.Add(ref cell, 2) = TLanes.SubtractProduct(TLanes.SubtractProduct(Unsafe.Add(ref cell, 2), v2, ownP), p2, ownV);
            Unsafe.Add(ref cell, 3) = TLanes.SubtractProduct(TLanes.SubtractProduct(Unsafe.Add(ref cell, 3), v3, ownP), p3, ownV);
        }
    }
}
