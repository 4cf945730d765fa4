using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>The blocked factorisation A = U'U. Only upper triangles are read; what lies below the diagonal is scratch.</summary>
internal static class Cholesky
{
    private const int Panel = 32, Group = 4;

    /// <summary>
    /// Factors the leading rows in place, one for each of <paramref name="floors"/>, and leaves the Schur complement in the rest.
    /// Returns false as soon as a squared pivot is not above its floor.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool TryFactor(View a, int size, ReadOnlySpan<double> floors)
    {
        int pivots = floors.Length;
        for (int panel = 0; panel < size; panel += Panel)
        {
            int end = Math.Min(size, panel + Panel), done = Math.Min(panel, pivots);
            for (int row = panel; row < end; row += AlignedMatrix.Line)
                Eliminate(a, row, Math.Min(AlignedMatrix.Line, end - row), row, end, 0, done);
            Eliminate(a, panel, end - panel, end, size, 0, done);

            for (int group = panel; group < end; group += Group)
            {
                int column = group & -AlignedMatrix.Line, last = Math.Min(end, group + Group);
                Eliminate(a, group, last - group, column, size, panel, Math.Min(group, pivots));
                for (int row = group; row < last; row++)
                {
                    int depth = Math.Max(0, Math.Min(row, pivots) - group);
                    double pivot = a[row, row];
                    for (int k = group; k < group + depth; k++)
                        pivot -= a[k, row] * a[k, row];
                    if (row < pivots && !(pivot > floors[row]))
                        return false;

                    double scale = row < pivots ? 1 / Math.Sqrt(pivot) : 1;
                    ref double values = ref a[row, column];
                    Rows.Reduce(ref values, ref values, a.From(group, row).Transposed, a.From(group, column), depth, scale, size - column);
                }
            }
        }

        return true;
    }

    /// <summary>Replaces Y with the X that solves U X = Y.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void BackSubstitute(View u, int size, View y, int columns)
    {
        for (int group = (size - 1) & -Group; group >= 0; group -= Group)
        {
            int end = Math.Min(size, group + Group);
            if (end < size)
                Product.Subtract(y.From(group, 0), u.From(group, end), y.From(end, 0), end - group, columns, size - end);
            for (int row = end - 1; row >= group; row--)
            {
                Rows.Reduce(
                    ref y[row, 0], ref y[row, 0], u.From(row, row + 1), y.From(row + 1, 0), end - row - 1, 1 / u[row, row], columns);
            }
        }
    }

    /// <summary>Replaces Y with the X that solves U'X = Y.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ForwardSubstitute(View u, int size, View y, int columns)
    {
        for (int row = 0; row < size; row++)
            Rows.Reduce(ref y[row, 0], ref y[row, 0], u.From(0, row).Transposed, y, row, 1 / u[row, row], columns);
    }

    // Takes the finished rows from..to out of a block.
    [MethodImpl(AggressiveInlining)]
    private static void Eliminate(View a, int row, int rows, int column, int end, int from, int to)
    {
        if (to > from && end > column)
            Product.Subtract(a.From(row, column), a.From(from, row).Transposed, a.From(from, column), rows, end - column, to - from);
    }
}
