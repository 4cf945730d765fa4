using System.Numerics.Tensors;

namespace Eeg.Imaging;

/// <summary>Averages a row into columns, as <see cref="CwtPlan.Magnitudes"/> defines them.</summary>
internal static class ColumnMeans
{
    public static void Of(ReadOnlySpan<float> row, Span<float> means)
    {
        for (int column = 0; column < means.Length; column++)
        {
            var (start, count) = Extent(column, means.Length, row.Length);
            means[column] = TensorPrimitives.Sum(row.Slice(start, count)) / count;
        }
    }

    public static (int Start, int Count) Extent(int column, int columns, int length)
    {
        int start = (int)((long)column * length / columns), end = (int)((column + 1L) * length / columns);
        return (start, Math.Max(1, end - start));
    }
}
