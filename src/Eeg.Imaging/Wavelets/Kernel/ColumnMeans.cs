using System.Runtime.CompilerServices;

namespace Eeg.Imaging;

/// <summary>Averages a row of finite values into columns of any width, as <see cref="CwtPlan.Magnitudes"/> defines them.</summary>
internal static class ColumnMeans
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(ReadOnlySpan<float> row, Span<float> means)
    {
        if (means.Length == row.Length)
        {
            row.CopyTo(means);
            return;
        }

        for (int column = 0, start = 0, end; column < means.Length; column++, start = end)
        {
            end = (int)((column + 1L) * row.Length / means.Length);
            double sum = row[start];
            for (int at = start + 1; at < end; at++)
                sum += row[at];
            means[column] = (float)(end - start > 1 ? sum / (end - start) : sum);
        }
    }
}
