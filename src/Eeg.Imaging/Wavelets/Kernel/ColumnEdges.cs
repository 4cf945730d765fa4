using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// Averages the table of an <see cref="Upsampler{T}"/> into columns. Each edge is moved to the nearest edge of an interval, and one entry of
/// the table makes up for that. At a step of 1, the table is simply the magnitudes.
/// </summary>
/// <param name="memory">Room for <see cref="Floats"/>.</param>
/// <param name="length">The samples in a row.</param>
/// <param name="columns">The columns, whose width must <see cref="Suit"/>.</param>
internal readonly unsafe struct ColumnEdges<T>(float* memory, int length, int columns)
    where T : unmanaged, ILanes<T, float>
{
    // In narrower columns the edges are most of the work. In wider ones, the rounding errors of a float would pile up.
    private const int Narrowest = 4, Widest = 4096;

    private readonly Edge* edges = (Edge*)memory;

    // A vector loaded n places before the middle keeps the first n lanes.
    private static ReadOnlySpan<float> Mask =>
        [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public static bool Suit(int length, int columns) => length / columns is >= Narrowest and <= Widest;

    public static int Floats(int columns) => (columns + 1) * sizeof(Edge) / sizeof(float);

    /// <summary>Places the edges in a table whose rows lie <paramref name="stride"/> apart, and which is preceded by a 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Locate(int step, int stride)
    {
        var (width, remainder) = Math.DivRem(length, columns);
        int shift = int.Log2(step);
        float narrowShare = 1f / width, wideShare = 1f / (width + 1);
        for (int column = 0, sample = step / 2, owed = 0; column <= columns; column++)
        {
            int interval = sample >> shift, phase = sample & (step - 1);

            // A wider column comes whenever the remainders add up to a sample.
            bool isWide = (owed += remainder) >= columns;
            edges[column].Interval = phase > step / 2 ? interval + 1 : interval;
            edges[column].Correction = phase == 0 ? -1 : (phase * stride) + interval;
            edges[column].Share = isWide ? wideShare : narrowShare;
            (sample, owed) = isWide ? (sample + width + 1, owed - columns) : (sample + width, owed);
        }
    }

    /// <summary>Reads up to a vector beyond the last interval, where the table must be finite.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Average(float* table, Span<float> means)
    {
        fixed (float* mask = &Mask[Mask.Length / 2], firstMean = means)
        {
            Edge* edge = edges;
            nint start = edge->Interval;
            float before = table[edge->Correction];
            for (float* mean = firstMean, last = firstMean + columns; mean < last; mean++, edge++)
            {
                nint end = edge[1].Interval;
                T sum = default;
                for (; end - start > T.Count; start += T.Count)
                    sum += T.Load(in table[start]);
                sum = T.MultiplyAdd(T.Load(in table[start]), T.Load(in mask[start - end]), sum);

                float after = table[edge[1].Correction];
                *mean = Math.Abs(Total(sum) + (after - before)) * edge->Share;
                (start, before) = (end, after);
            }
        }
    }

    // The runtime sums each quarter of a 512-bit vector apart, in three times the steps that halving takes.
    [MethodImpl(AggressiveInlining)]
    private static float Total(T lanes)
    {
        if (typeof(T) != typeof(WideLanes<float>))
            return lanes.Sum();
        Vector512<float> all = Unsafe.BitCast<T, WideLanes<float>>(lanes).Value;
        Vector256<float> half = all.GetLower() + all.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }

    private struct Edge
    {
        public int Interval;
        public int Correction;

        /// <summary>One over the width of the column that starts here.</summary>
        public float Share;
    }
}
