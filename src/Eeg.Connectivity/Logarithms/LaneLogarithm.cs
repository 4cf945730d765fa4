using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Reflections make A = Q T Q' with T tridiagonal, and log A = Q log(T) Q'. By <see cref="LogFractions"/>, log T is a sum of inverses of
/// tridiagonal matrices, which cost one product a cell. No eigenvalue is sought, so nothing iterates, and all lanes take the same steps.
/// </summary>
internal sealed class LaneLogarithm<TLanes>(int size) : ILaneLogarithm
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int TermsAtOnce = 5;

    // Keeps a divisor above 0, and a product that dies away above the subnormal numbers, on which some processors crawl.
    private const double Tiny = 1e-200;

    private readonly LaneMatrix<TLanes> matrix = new(size);
    private readonly AlignedMatrix reflections = new(size, LaneMatrix<TLanes>.Padded(size) * TLanes.Count);
    private readonly AlignedMatrix tridiagonal = new(3, size * TLanes.Count);
    private readonly AlignedMatrix inverses = new(2, size * TermsAtOnce * TLanes.Count);
    private readonly double[] scales = new double[TLanes.Count];

    public int Lanes => TLanes.Count;

    private Span<TLanes> Diagonal => RowOf(tridiagonal, 0);

    /// <summary>Between each row and the next.</summary>
    private Span<TLanes> OffDiagonal => RowOf(tridiagonal, 1);

    /// <summary>Of T less the least eigenvalue that the fractions reach. All are above 0 if no eigenvalue lies below that.</summary>
    private Span<TLanes> Pivots => RowOf(tridiagonal, 2);

    [MethodImpl(AggressiveOptimization)]
    public void Load(int lane, View source)
    {
        for (int row = 0; row < size; row++)
        {
            View cells = matrix.RowOf(lane, row), values = source.From(row, 0);
            for (nint column = 0; column <= row; column++)
                cells[0, column] = values[0, column];
        }
    }

    public void Take()
    {
        matrix.Mirror();
        Tridiagonalise();
        ScaleIntoReach();

        matrix.Clear();
        for (int first = 0; first < LogFractions.Terms.Length; first += TermsAtOnce)
        {
            Factorise(LogFractions.Terms.AsSpan(first, TermsAtOnce));
            AddInverses();
        }

        matrix.Mirror();
        for (int row = 2; row < size; row++)
            matrix.Reflect(RowOf(reflections, row), reach: row, rows: size);
    }

    [MethodImpl(AggressiveOptimization)]
    public bool TryRead(int lane, View logarithm)
    {
        ReadOnlySpan<double> pivots = MemoryMarshal.Cast<TLanes, double>(Pivots);
        double ofDiagonal = LogFractions.Constant - Math.Log(scales[lane]);
        for (int row = 0; row < size; row++)
        {
            if (!(pivots[(row * TLanes.Count) + lane] > 0))
                return false;

            View cells = matrix.RowOf(lane, row), values = logarithm.From(row, 0);
            for (nint column = 0; column <= row; column++)
                values[0, column] = cells[0, column];
            values[0, row] += ofDiagonal;
        }

        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private static Span<TLanes> RowOf(AlignedMatrix table, int row) => MemoryMarshal.Cast<double, TLanes>(table.Row(row));

    // From the last row up, each reflection clears a row before its off-diagonal.
    [MethodImpl(AggressiveOptimization)]
    private void Tridiagonalise()
    {
        Span<TLanes> diagonal = Diagonal, offDiagonal = OffDiagonal;
        for (int row = size - 1; row >= 2; row--)
        {
            Span<TLanes> v = RowOf(reflections, row);
            TLanes square = default;
            for (int column = 0; column < row; column++)
            {
                v[column] = matrix[row, column];
                square = TLanes.MultiplyAdd(v[column], v[column], square);
            }

            TLanes head = v[row - 1];
            TLanes norm = TLanes.CopySign(TLanes.Sqrt(square), head);
            TLanes toUnit = TLanes.Broadcast(1) / TLanes.Sqrt(TLanes.MultiplyAdd(head, norm, square) + TLanes.Broadcast(Tiny));
            offDiagonal[row - 1] = -norm;
            v[row - 1] = head + norm;
            for (int column = 0; column < row; column++)
                v[column] *= toUnit;
            matrix.Reflect(v, reach: row, rows: row);
        }

        offDiagonal[0] = size > 1 ? matrix[1, 0] : default;
        for (int row = 0; row < size; row++)
            diagonal[row] = matrix[row, row];
    }

    // No eigenvalue exceeds the Frobenius norm.
    [MethodImpl(AggressiveOptimization)]
    private void ScaleIntoReach()
    {
        Span<TLanes> diagonal = Diagonal, offDiagonal = OffDiagonal, pivots = Pivots;
        offDiagonal[size - 1] = default;
        TLanes square = default;
        for (int row = 0; row < size; row++)
            square += (diagonal[row] * diagonal[row]) + (TLanes.Broadcast(2) * offDiagonal[row] * offDiagonal[row]);
        TLanes scale = TLanes.Broadcast(LogFractions.Reach) / TLanes.Sqrt(square);
        scale.Store(ref scales[0]);

        TLanes eliminated = default;
        for (int row = 0; row < size; row++)
        {
            diagonal[row] *= scale;
            offDiagonal[row] *= scale;
            pivots[row] = diagonal[row] - TLanes.Broadcast(1 / LogFractions.Reach) - eliminated;
            eliminated = offDiagonal[row] * offDiagonal[row] / pivots[row];
        }
    }

    /// <summary>For each term's weight / (T + shift), finds its diagonal, and the ratio of each column to the next below it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Factorise(ReadOnlySpan<(double Shift, double Weight)> terms)
    {
        Span<TLanes> diagonal = Diagonal, offDiagonal = OffDiagonal, ratios = RowOf(inverses, 0), heads = RowOf(inverses, 1);
        for (int row = 0, at = 0; row < size; row++)
        {
            for (int term = 0; term < TermsAtOnce; term++, at++)
            {
                TLanes pivot = diagonal[row] + TLanes.Broadcast(terms[term].Shift);
                if (row > 0)
                    pivot = TLanes.MultiplyAdd(offDiagonal[row - 1], ratios[at - TermsAtOnce], pivot);
                TLanes inverse = TLanes.Broadcast(1) / pivot;
                ratios[at] = -(offDiagonal[row] * inverse);
                heads[at] = TLanes.Broadcast(terms[term].Weight) * inverse;
            }
        }

        for (int at = heads.Length - TermsAtOnce - 1; at >= 0; at--)
            heads[at] = TLanes.MultiplyAdd(ratios[at] * ratios[at], heads[at + TermsAtOnce], heads[at]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddInverses()
    {
        Span<TLanes> ratios = RowOf(inverses, 0), heads = RowOf(inverses, 1);
        TLanes tiny = TLanes.Broadcast(Tiny);
        for (int row = 0; row < size; row++)
        {
            Span<TLanes> head = heads.Slice(row * TermsAtOnce, TermsAtOnce);
            TLanes g0 = head[0], g1 = head[1], g2 = head[2], g3 = head[3], g4 = head[4];
            ref TLanes cell = ref matrix[row, row];
            ref TLanes ratio = ref ratios[row * TermsAtOnce];
            cell += g0 + g1 + (g2 + g3) + g4;
            for (int column = row; column > 0; column--)
            {
                cell = ref Unsafe.Subtract(ref cell, LaneMatrix<TLanes>.Group);
                ratio = ref Unsafe.Subtract(ref ratio, TermsAtOnce);
                g0 = TLanes.MultiplyAdd(g0, ratio, tiny);
                g1 = TLanes.MultiplyAdd(g1, Unsafe.Add(ref ratio, 1), tiny);
                g2 = TLanes.MultiplyAdd(g2, Unsafe.Add(ref ratio, 2), tiny);
                g3 = TLanes.MultiplyAdd(g3, Unsafe.Add(ref ratio, 3), tiny);
                g4 = TLanes.MultiplyAdd(g4, Unsafe.Add(ref ratio, 4), tiny);
                cell += g0 + g1 + (g2 + g3) + g4;
            }
        }
    }
}
