using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Data;

/// <summary>An array of numbers that stays in its file until it is read.</summary>
internal sealed class StoredArray
{
    private const int BlockValues = 1 << 16;
    private const int FewestColumnsInBlock = 16;

    private readonly ByteSource source;
    private readonly NumberType type;
    private readonly bool isColumnMajor;

    public StoredArray(ByteSource source, long offset, NumberType type, int[] shape, bool isColumnMajor)
    {
        this.source = source;
        this.type = type;
        this.isColumnMajor = isColumnMajor;
        Offset = offset;
        Shape = shape;
        Count = CountOf(source.Path, shape);
        source.Require(offset, (long)Count * type.Size);
    }

    public int[] Shape { get; }

    public int Count { get; }

    public long Offset { get; }

    /// <summary>Whether <see cref="Slice"/> can read one entry of the first axis without the others.</summary>
    public bool CanSlice => !isColumnMajor && !source.IsSequential;

    /// <summary>The axes in reverse order.</summary>
    public StoredArray Transposed => new(source, Offset, type, [.. Enumerable.Reverse(Shape)], !isColumnMajor);

    /// <summary>The shape as messages give it.</summary>
    public string ShapeText => string.Join(" x ", Shape);

    /// <summary>Checks sizes read from a file.</summary>
    public static int[] ShapeOf(string path, IReadOnlyList<long> sizes)
    {
        Limits.Check(path, sizes.Count, Limits.Nesting, "dimensions");
        foreach (long size in sizes)
            Limits.Check(path, size, Limits.ArrayValues, "values along one axis");
        return [.. sizes.Select(size => (int)size)];
    }

    public static int CountOf(string path, int[] shape)
    {
        double count = shape.Aggregate(1.0, (product, size) => product * size);
        Limits.Check(path, count, Limits.ArrayValues, "values in one array");
        return (int)count;
    }

    /// <summary>The same stored values under another shape.</summary>
    public StoredArray Reshaped(params int[] shape) => new(source, Offset, type, shape, isColumnMajor);

    /// <summary>One entry of the first axis.</summary>
    public StoredArray Slice(int index)
    {
        long sliceBytes = (long)(Count / Shape[0]) * type.Size;
        return new StoredArray(source, Offset + (index * sliceBytes), type, Shape[1..], isColumnMajor: false);
    }

    /// <summary>All values, with the last index changing fastest.</summary>
    public T[] Read<T>()
        where T : unmanaged, INumberBase<T>
    {
        if (Count == 0)
            return [];

        // Column-major values come as whole columns, which are dealt out to the rows. Any other array counts as one row.
        bool needsDealing = isColumnMajor && Shape.Count(size => size > 1) > 1;
        int rows = needsDealing ? Count / Shape[^1] : 1;
        int columns = Count / rows;
        int perBlock = Math.Min(columns, Math.Max(BlockValues / rows, FewestColumnsInBlock));
        Limits.Check(source.Path, (double)rows * perBlock * type.Size, Limits.ArrayValues, "bytes in a few columns");

        T[] values = GC.AllocateUninitializedArray<T>(Count);
        T[] block = ArrayPool<T>.Shared.Rent(rows == 1 ? 0 : rows * perBlock);
        byte[] bytes = ArrayPool<byte>.Shared.Rent(rows * perBlock * type.Size);
        int[] starts = rows == 1 ? [] : RowStarts(rows, columns);
        ByteSource opened = source.Prepare();
        for (int column = 0; column < columns; column += perBlock)
        {
            int width = Math.Min(perBlock, columns - column);
            Span<byte> stored = bytes.AsSpan(0, rows * width * type.Size);
            opened.Read(Offset + ((long)column * rows * type.Size), stored);
            if (rows == 1)
            {
                type.Convert(stored, values.AsSpan(column, width));
            }
            else
            {
                type.Convert(stored, block.AsSpan(0, rows * width));
                Deal<T>(block, starts, values.AsSpan(column), width);
            }
        }

        ArrayPool<byte>.Shared.Return(bytes);
        ArrayPool<T>.Shared.Return(block);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Deal<T>(ReadOnlySpan<T> block, int[] starts, Span<T> values, int width)
    {
        for (int row = 0; row < starts.Length; row++)
        {
            Span<T> target = values.Slice(starts[row], width);
            int from = row;
            for (int column = 0; column < target.Length; column++)
            {
                target[column] = block[from];
                from += starts.Length;
            }
        }
    }

    /// <summary>For each place in a stored column, where its row starts in the row-major result.</summary>
    private int[] RowStarts(int rows, int columns)
    {
        int[] starts = new int[rows];
        for (int stored = 0; stored < rows; stored++)
        {
            // The first axis changes fastest in the file and slowest in the result.
            int row = 0;
            int rest = stored;
            for (int axis = 0; axis < Shape.Length - 1; axis++)
            {
                row = (row * Shape[axis]) + (rest % Shape[axis]);
                rest /= Shape[axis];
            }

            starts[stored] = row * columns;
        }

        return starts;
    }
}
