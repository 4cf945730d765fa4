using System.Buffers;
using System.Runtime.InteropServices;

namespace Eeg.Models;

/// <summary>
/// Rows of floats for the length of one fit. They lie outside the collector's heap, so that the memory is back as soon as the fit ends.
/// Rows are padded with zeros to whole cache lines, and their number to whole groups.
/// </summary>
internal sealed unsafe class FloatTable : IDisposable
{
    public const int Group = 8;
    public const int Line = 16;

    // Enough work for a thread to be worth starting, and few enough stretches that each can keep sums of its own.
    private const int LeastValuesInAStretch = 1 << 18;
    private const int MostStretches = 16;
    private const int LeastMappedBytes = 8 << 20;

    private readonly nuint mappedBytes;
    private float* cells;

    /// <summary>Makes a table whose rows have yet to be written.</summary>
    public FloatTable(int count, int width)
    {
        (Count, Width, Stride) = (count, width, (width + Line - 1) & -Line);
        int paddedCount = (count + Group - 1) & -Group;
        nuint bytes = (nuint)paddedCount * (nuint)Stride * sizeof(float);
        cells = bytes >= LeastMappedBytes ? (float*)LinuxTuning.Map(bytes) : null;
        if (cells is null)
            cells = (float*)NativeMemory.AlignedAlloc(bytes, Line * sizeof(float));
        else
            mappedBytes = bytes;

        for (int row = 0; row < paddedCount; row++)
            new Span<float>(StartOf(row), Stride)[(row < count ? width : 0)..].Clear();
    }

    public int Count { get; }

    public int Width { get; }

    public int Stride { get; }

    /// <summary>The rows, which must not be used once the table is disposed.</summary>
    public ReadOnlyMemory<float>[] Rows => field ??= [.. Enumerable.Range(0, Count).Select(row => new RowOwner(this, row).Memory)];

    public Span<float> this[int row] => (uint)row < Count ? new(StartOf(row), Width) : throw new ArgumentOutOfRangeException(nameof(row));

    public static FloatTable Of(ReadOnlyMemory<float>[] rows, CancellationToken cancellationToken) =>
        new FloatTable(rows.Length, rows[0].Length).HandTo(table =>
        {
            table.ForEachRow(row => IStoredValues.Copy(rows[row], table[row]), cancellationToken);
            return table;
        });

    /// <summary>A row with its padding, and after it the others of its group.</summary>
    public float* StartOf(int row)
    {
        ObjectDisposedException.ThrowIf(cells is null, this);
        return cells + ((long)row * Stride);
    }

    /// <summary>Works on stretches of whole groups on all cores. They depend on the table's size alone, and so do sums over them.</summary>
    public T[] MapStretches<T>(Func<int, int, T> fromStartToEnd, CancellationToken cancellationToken)
    {
        int stretches = (int)Math.Clamp((long)Count * Width / LeastValuesInAStretch, 1, MostStretches);
        int length = Math.Max(1, (((Count + stretches - 1) / stretches) + Group - 1) & -Group);
        int[] starts = [.. Enumerable.Range(0, (Count + length - 1) / length).Select(index => index * length)];
        return InParallel.Map(starts, start => fromStartToEnd(start, Math.Min(start + length, Count)), cancellationToken);
    }

    public void ForEachRow(Action<int> work, CancellationToken cancellationToken) => MapStretches((start, end) =>
    {
        for (int row = start; row < end; row++)
            work(row);
        return true;
    }, cancellationToken);

    public void Dispose()
    {
        if (mappedBytes == 0)
            NativeMemory.AlignedFree(cells);
        else if (cells is not null)
            LinuxTuning.Unmap(cells, mappedBytes);
        cells = null;
    }

    private sealed class RowOwner(FloatTable table, int row) : MemoryManager<float>
    {
        public override Span<float> GetSpan() => table[row];

        public override MemoryHandle Pin(int elementIndex = 0) => new(table.StartOf(row) + elementIndex);

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}
