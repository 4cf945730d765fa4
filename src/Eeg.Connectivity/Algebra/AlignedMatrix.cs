using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>A row-major matrix whose rows start on cache lines and are padded, so that kernels work in whole vectors.</summary>
internal sealed class AlignedMatrix
{
    /// <summary>Values in a cache line, and in the widest vector.</summary>
    public const int Line = 8;

    private readonly double[] values;
    private readonly int first;

    public AlignedMatrix(int rows, int columns)
    {
        // An odd number of lines keeps the rows of a wide table out of each other's cache sets.
        (Rows, Columns, Stride) = (rows, columns, columns > 128 ? Pad(columns) | Line : Pad(columns));

        // A kernel that starts within a row may run a vector past the last one.
        values = GC.AllocateArray<double>(checked((rows * Stride) + (3 * Line)), pinned: true);
        first = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & 63) / sizeof(double);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public ref double this[int row, int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref values[first + (row * Stride) + column];
    }

    [MethodImpl(AggressiveInlining)]
    public static implicit operator View(AlignedMatrix table) => table.From(0, 0);

    [MethodImpl(AggressiveInlining)]
    public static int Pad(int count) => (count + Line - 1) & -Line;

    [MethodImpl(AggressiveInlining)]
    public Span<double> Row(int row) => values.AsSpan(first + (row * Stride), Columns);

    [MethodImpl(AggressiveInlining)]
    public View From(int row, int column) => new(ref this[row, column], Stride);

    /// <summary>One row, read as a matrix with padded rows of <paramref name="columns"/> values.</summary>
    [MethodImpl(AggressiveInlining)]
    public View Folded(int row, int columns) => new(ref this[row, 0], Pad(columns));

    /// <summary>Adds a matrix of the same size.</summary>
    public void Add(AlignedMatrix other) => Connectivity.Rows.Add(ref this[0, 0], ref this[0, 0], 1, ref other[0, 0], Rows * Stride);

    public void Clear() => Array.Clear(values);
}
