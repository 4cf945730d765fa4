using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>Averages a row of finite values into columns, as <see cref="CwtPlan.Magnitudes"/> defines them.</summary>
internal static class ColumnMeans
{
    // Wider columns are summed in double, where rounding errors cannot pile up.
    private const int WidestInFloat = 4096;

    // A vector loaded n places before the middle keeps the first n lanes.
    private static ReadOnlySpan<float> Mask =>
        [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    [MethodImpl(AggressiveOptimization)]
    public static void Of<T>(ReadOnlySpan<float> row, Span<float> means)
        where T : unmanaged, ILanes<T, float>
    {
        if (means.Length == row.Length)
        {
            row.CopyTo(means);
            return;
        }

        int done = row.Length / means.Length is > 0 and <= WidestInFloat ? Leading<T>(row, means) : 0;
        for (int column = done, start = (int)((long)done * row.Length / means.Length), end; column < means.Length; column++, start = end)
        {
            end = (int)((column + 1L) * row.Length / means.Length);
            double sum = row[start];
            for (int at = start + 1; at < end; at++)
                sum += row[at];
            means[column] = (float)(end - start > 1 ? sum / (end - start) : sum);
        }
    }

    // Fills the columns that whole vectors can cover without reading past the row, and returns their number.
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static int Leading<T>(ReadOnlySpan<float> row, Span<float> means)
        where T : unmanaged, ILanes<T, float>
    {
        // Columns are of two widths, and a wider one comes whenever the remainders add up to a sample.
        var (width, remainder) = Math.DivRem(row.Length, means.Length);
        nint whole = width / T.Count * T.Count;
        T narrow = T.Load(in Mask[Mask.Length / 2], whole - width) / T.Broadcast(width), narrowWhole = T.Broadcast(1f / width);
        T wide = T.Load(in Mask[Mask.Length / 2], whole - width - 1) / T.Broadcast(width + 1), wideWhole = T.Broadcast(1f / (width + 1));
        ref float first = ref MemoryMarshal.GetReference(row);
        int column = 0, owed = 0;
        for (nint start = 0, last = row.Length - whole - T.Count; start <= last && column < means.Length; start += width)
        {
            T sum = default;
            for (nint at = start, end = start + whole; at < end; at += T.Count)
                sum += T.Load(in first, at);
            T rest = T.Load(in first, start + whole);
            if ((owed += remainder) < means.Length)
            {
                means[column++] = Total(T.MultiplyAdd(sum, narrowWhole, rest * narrow));
                continue;
            }

            means[column++] = Total(T.MultiplyAdd(sum, wideWhole, rest * wide));
            owed -= means.Length;
            start++;
        }

        return column;
    }

    // The runtime sums each quarter of a 512-bit vector apart, in three times the steps that halving takes.
    [MethodImpl(AggressiveInlining)]
    private static float Total<T>(T lanes)
        where T : unmanaged, ILanes<T, float>
    {
        if (typeof(T) != typeof(WideLanes<float>))
            return lanes.Sum();
        Vector512<float> all = Unsafe.BitCast<T, WideLanes<float>>(lanes).Value;
        Vector256<float> half = all.GetLower() + all.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }
}
