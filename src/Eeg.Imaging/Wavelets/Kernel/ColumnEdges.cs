using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// Averages the table of an <see cref="Upsampler{T}"/> into columns. Each edge is moved to the nearest edge of an interval, and one entry
/// of the table makes up for that. At a step of 1, the table is simply the magnitudes.
/// </summary>
internal readonly unsafe struct ColumnEdges
{
    // In narrower columns the edges are most of the work. In wider ones, the rounding errors of a float would pile up.
    private const int Narrowest = 4, Widest = 4096;

    // Most columns hold only a few intervals, so each is summed in four lanes, and the lanes of all are added up afterwards.
    private const int Four = 4;

    private readonly int length;
    private readonly int columns;
    private readonly float* sums;
    private readonly float* shares;
    private readonly float* corrections;
    private readonly int* intervalOfEdge;
    private readonly int* correctionOfEdge;

    /// <param name="memory">Room for <see cref="Floats"/>.</param>
    /// <param name="length">The samples in a row.</param>
    /// <param name="columns">The columns, whose width must <see cref="Suit"/>.</param>
    public ColumnEdges(float* memory, int length, int columns)
    {
        this.length = length;
        this.columns = columns;
        sums = (float*)CacheLine.From(memory);
        shares = sums + (Four * columns);
        corrections = shares + columns;
        intervalOfEdge = (int*)(corrections + columns + 1);
        correctionOfEdge = intervalOfEdge + columns + 1;
    }

    // A vector loaded n places before the middle keeps the first n lanes.
    private static ReadOnlySpan<float> Mask => [1, 1, 1, 1, 0, 0, 0, 0];

    public static bool Suit(int length, int columns) => length / columns is >= Narrowest and <= Widest;

    public static int Floats(int columns) => ((Four + 4) * (columns + 1)) + (CacheLine.Bytes / sizeof(float));

    /// <summary>Places the edges in a table whose rows lie <paramref name="stride"/> apart, and which is preceded by a 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Locate(int step, int stride)
    {
        var (width, remainder) = Math.DivRem(length, columns);
        int shift = int.Log2(step);
        float narrowShare = 1f / width, wideShare = 1f / (width + 1);
        for (int column = 0, sample = step / 2, owed = 0; ; column++)
        {
            int interval = sample >> shift, phase = sample & (step - 1);
            intervalOfEdge[column] = (sample + ((step - 1) / 2)) >> shift;
            correctionOfEdge[column] = phase == 0 ? -1 : (phase * stride) + interval;
            if (column == columns)
                return;

            // A wider column comes whenever the remainders add up to a sample.
            bool isWide = (owed += remainder) >= columns;
            shares[column] = isWide ? wideShare : narrowShare;
            sample += isWide ? width + 1 : width;
            owed -= isWide ? columns : 0;
        }
    }

    /// <summary>Reads up to four values beyond the last interval, where the table must be finite.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Average(float* table, int step, Span<float> means)
    {
        SumIntervals(table, step);
        int column = 0;
        for (; column <= columns - Vector<float>.Count; column += Vector<float>.Count)
        {
            var fours = (Vector<float>*)(sums + (Four * column));
            Vector<float> whole = AddPairs(AddPairs(fours[0], fours[1]), AddPairs(fours[2], fours[3]));
            Vector<float> ends = Vector.Load(corrections + column + 1) - Vector.Load(corrections + column);
            (Vector.Abs(whole + ends) * Vector.Load(shares + column)).CopyTo(means[column..]);
        }

        for (; column < columns; column++)
        {
            float whole = Vector128.Sum(Vector128.Load(sums + (Four * column)));
            means[column] = Math.Abs(whole + (corrections[column + 1] - corrections[column])) * shares[column];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> AddPairs(Vector<float> first, Vector<float> second)
    {
        var (even, odd) = Unzip.EvenAndOdd(first, second);
        return even + odd;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SumIntervals(float* table, int step)
    {
        // Columns differ by one interval at most, so all have as many whole vectors, and the loop over those is never mispredicted.
        nint whole = length / columns / step / Four * Four;
        fixed (float* middle = &Mask[Four])
        {
            int* intervals = intervalOfEdge, places = correctionOfEdge;
            float* ends = corrections, sum = sums, mask = middle + whole;
            nint start = intervals[0];
            ends[0] = table[places[0]];
            for (nint edge = 1, last = columns; edge <= last; edge++, sum += Four)
            {
                nint end = intervals[edge];
                float* first = table + start;
                Vector128<float> lanes = Vector128.Load(first + whole) * Vector128.Load(mask + (start - end));
                for (nint at = 0; at < whole; at += Four)
                    lanes += Vector128.Load(first + at);
                lanes.Store(sum);
                ends[edge] = table[places[edge]];
                start = end;
            }
        }
    }
}
