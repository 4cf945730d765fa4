using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eeg.Models;

/// <summary>
/// Dot products or squared distances between rows, in blocks that stay in the cache. Every pair is summed in the same order,
/// so its value depends on its two rows alone. Distances come from differences, since norms less a product cancel badly.
/// </summary>
internal static class Pairwise<T>
    where T : unmanaged, INumber<T>
{
    public const int Block = 48;

    // Lanes sum a stretch of this many values; the stretches are summed in double.
    private const int Depth = 2048;
    private const int MostLanes = 16;

    private static readonly T[] TailMask = [.. Enumerable.Repeat(T.Zero, MostLanes), .. Enumerable.Repeat(T.One, MostLanes)];

    private interface ITerm
    {
        static abstract TLanes Add<TLanes>(TLanes left, TLanes right, TLanes sum)
            where TLanes : unmanaged, ILanes<TLanes, T>;
    }

    /// <summary>Fills <paramref name="destination"/> with a row for each of <paramref name="left"/>, on the calling thread.</summary>
    public static void Compute(
        PairMeasure measure, ReadOnlySpan<ReadOnlyMemory<T>> left, ReadOnlySpan<ReadOnlyMemory<T>> right, Span<double> destination)
    {
        destination[..(left.Length * right.Length)].Clear();
        if (left.IsEmpty)
            return;
        if (measure == PairMeasure.Product)
            Compute<Product>(left, right, destination);
        else
            Compute<SquaredDifference>(left, right, destination);
    }

    /// <summary>The symmetric matrix of all pairs, each passed through <paramref name="finish"/>, on all cores.</summary>
    public static TOut[][] Matrix<TOut>(PairMeasure measure, ReadOnlyMemory<T>[] rows, Func<double, TOut> finish, CancellationToken token)
        where TOut : unmanaged
    {
        TOut[][] matrix = [.. rows.Select(_ => new TOut[rows.Length])];
        Fill(row => matrix[row], measure, rows, finish, token);
        return matrix;
    }

    /// <summary>The same, into rows that the caller owns.</summary>
    public static void Fill<TOut>(
        Func<int, Span<TOut>> rowOf, PairMeasure measure, ReadOnlyMemory<T>[] rows, Func<double, TOut> finish, CancellationToken token)
        where TOut : unmanaged
    {
        int count = rows.Length, blocks = (count + Block - 1) / Block;
        Parallel.For(0, blocks * blocks, new ParallelOptions { CancellationToken = token }, block =>
        {
            int top = block / blocks * Block, first = block % blocks * Block;
            if (first > top)
                return;
            int height = Math.Min(Block, count - top), width = Math.Min(Block, count - first);
            Span<double> values = stackalloc double[Block * Block];
            Span<TOut> finished = stackalloc TOut[Block * Block];
            Compute(measure, rows.AsSpan(top, height), rows.AsSpan(first, width), values);
            for (int cell = 0; cell < height * width; cell++)
                finished[cell] = finish(values[cell]);

            for (int row = 0; row < height; row++)
                finished.Slice(row * width, width).CopyTo(rowOf(top + row)[first..]);
            for (int column = 0; column < width; column++)
            {
                Span<TOut> mirrored = rowOf(first + column).Slice(top, height);
                for (int row = 0; row < height; row++)
                    mirrored[row] = finished[(row * width) + column];
            }
        });
    }

    private static void Compute<TTerm>(ReadOnlySpan<ReadOnlyMemory<T>> left, ReadOnlySpan<ReadOnlyMemory<T>> right, Span<double> sums)
        where TTerm : struct, ITerm
    {
        if (Vector512.IsHardwareAccelerated && left[0].Length >= WideLanes<T>.Count)
            Blocks<TTerm, WideLanes<T>>(left, right, sums);
        else if (left[0].Length >= PortableLanes<T>.Count)
            Blocks<TTerm, PortableLanes<T>>(left, right, sums);
        else
            Narrow(typeof(TTerm) == typeof(Product), left, right, sums);
    }

    private static void Narrow(bool product, ReadOnlySpan<ReadOnlyMemory<T>> left, ReadOnlySpan<ReadOnlyMemory<T>> right, Span<double> sums)
    {
        for (int row = 0, at = 0; row < left.Length; row++)
        {
            ReadOnlySpan<T> a = left[row].Span;
            foreach (ReadOnlyMemory<T> other in right)
            {
                ReadOnlySpan<T> b = other.Span;
                T sum = T.Zero;
                for (int k = 0; k < a.Length; k++)
                    sum += product ? a[k] * b[k] : (a[k] - b[k]) * (a[k] - b[k]);
                sums[at++] = double.CreateTruncating(sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blocks<TTerm, TLanes>(
        ReadOnlySpan<ReadOnlyMemory<T>> left, ReadOnlySpan<ReadOnlyMemory<T>> right, Span<double> sums)
        where TTerm : struct, ITerm
        where TLanes : unmanaged, ILanes<TLanes, T>
    {
        int length = left[0].Length;
        Span<TLanes> tile = stackalloc TLanes[8];
        for (int first = 0; first < right.Length; first += Block)
        {
            for (int from = 0; from < length; from += Depth)
            {
                for (int column = first; column < Math.Min(first + Block, right.Length); column += 4)
                {
                    ref T b0 = ref Start(right, column, length), b1 = ref Start(right, column + 1, length);
                    ref T b2 = ref Start(right, column + 2, length), b3 = ref Start(right, column + 3, length);
                    for (int row = 0; row < left.Length; row += 2)
                    {
                        ref T a0 = ref Start(left, row, length), a1 = ref Start(left, row + 1, length);
                        Tile<TTerm, TLanes>(in a0, in a1, in b0, in b1, in b2, in b3, from, Math.Min(from + Depth, length), tile);
                        for (int down = 0; down < Math.Min(2, left.Length - row); down++)
                        {
                            for (int across = 0; across < Math.Min(4, right.Length - column); across++)
                            {
                                sums[((row + down) * right.Length) + column + across] +=
                                    double.CreateTruncating(tile[(4 * down) + across].Sum());
                            }
                        }
                    }
                }
            }
        }
    }

    // Two rows against four, which fits sixteen registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile<TTerm, TLanes>(in T a0, in T a1, in T b0, in T b1, in T b2, in T b3, nint from, nint to, Span<TLanes> tile)
        where TTerm : struct, ITerm
        where TLanes : unmanaged, ILanes<TLanes, T>
    {
        // The sums start from the values after the last whole vector, read by one that reaches back and has its overlap zeroed.
        nint rest = (to - from) % TLanes.Count, last = to - TLanes.Count;
        TLanes mask = TLanes.Load(in MemoryMarshal.GetArrayDataReference(TailMask), MostLanes - TLanes.Count + rest);
        TLanes x0 = TLanes.Load(in a0, last) * mask, x1 = TLanes.Load(in a1, last) * mask;
        TLanes y0 = TLanes.Load(in b0, last) * mask, y1 = TLanes.Load(in b1, last) * mask;
        TLanes y2 = TLanes.Load(in b2, last) * mask, y3 = TLanes.Load(in b3, last) * mask;
        TLanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        for (nint k = from; ; k += TLanes.Count)
        {
            s0 = TTerm.Add(x0, y0, s0);
            s1 = TTerm.Add(x0, y1, s1);
            s2 = TTerm.Add(x0, y2, s2);
            s3 = TTerm.Add(x0, y3, s3);
            s4 = TTerm.Add(x1, y0, s4);
            s5 = TTerm.Add(x1, y1, s5);
            s6 = TTerm.Add(x1, y2, s6);
            s7 = TTerm.Add(x1, y3, s7);
            if (k > last)
                break;
            x0 = TLanes.Load(in a0, k);
            x1 = TLanes.Load(in a1, k);
            y0 = TLanes.Load(in b0, k);
            y1 = TLanes.Load(in b1, k);
            y2 = TLanes.Load(in b2, k);
            y3 = TLanes.Load(in b3, k);
        }

        (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6], tile[7]) = (s0, s1, s2, s3, s4, s5, s6, s7);
    }

    // At an edge the last row stands in for those that are missing. The slice checks the length, which the loads do not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Start(ReadOnlySpan<ReadOnlyMemory<T>> rows, int index, int length) =>
        ref MemoryMarshal.GetReference(rows[Math.Min(index, rows.Length - 1)].Span[..length]);

    private readonly struct Product : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Add<TLanes>(TLanes left, TLanes right, TLanes sum)
            where TLanes : unmanaged, ILanes<TLanes, T> => TLanes.MultiplyAdd(left, right, sum);
    }

    private readonly struct SquaredDifference : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Add<TLanes>(TLanes left, TLanes right, TLanes sum)
            where TLanes : unmanaged, ILanes<TLanes, T>
        {
            TLanes difference = left - right;
            return TLanes.MultiplyAdd(difference, difference, sum);
        }
    }
}

internal enum PairMeasure
{
    Product,
    SquaredDistance,
}
