using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// Makes a row's band of the spectrum the input of an inverse transform of M = N / L points. At sample 2Lm + l, bin k has the phase
/// exp(iπk(l + ½) / N) exp(2πi km / M). The second factor repeats every M bins, so input k is the sum of bins k, k + M, k + 2M
/// and so on, each times its first factor. Bins outside the band cost nothing, and may lie from -N to N.
/// </summary>
internal sealed unsafe class BandFolder<T>
    where T : unmanaged, ILanes<T, float>
{
    // This many inputs are summed at once, which keeps the multipliers busy within sixteen registers.
    private const int Group = 4;

    private readonly int points;
    private readonly int runLength;

    // The first factor of bin offset + run * runLength + term * M is fine[offset] * coarse[run, term]: two tables that stay in cache.
    private readonly AlignedArray<ComplexLanes<T>> fine;
    private readonly AlignedArray<ComplexLanes<T>> coarse;

    public BandFolder(int points)
    {
        this.points = points;
        runLength = RunLengthOf(points);
        fine = new(runLength, Phases);
        coarse = new(points / runLength * Terms, at => Phases((at / Terms * runLength) + (((at % Terms) - T.Count) * points)));

        ComplexLanes<T> Phases(int bin) => ComplexLanes<T>.Phases(lane => bin * (lane + 0.5) / (points * T.Count));
    }

    private static int Terms => 2 * T.Count;

    /// <summary>Fills M inputs.</summary>
    /// <param name="band">The weights.</param>
    /// <param name="spectrum">What they multiply.</param>
    /// <param name="shift">How far the band is moved down, in bins.</param>
    /// <param name="filtered">Room for N floats.</param>
    /// <param name="inputs">The destination.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Fold(RowBand band, float* spectrum, int shift, float* filtered, ComplexLanes<T>* inputs)
    {
        // Counted from bin -N, the band covers these runs.
        int first = band.First - shift + (T.Count * points);
        var (firstRun, lead) = Math.DivRem(first, runLength);
        int end = lead + band.Weights.Length, runs = ((end - 1) / runLength) + 1, runsInTerm = points / runLength;
        new Span<float>(filtered, lead).Clear();
        Multiply(spectrum + band.First, band.Weights, filtered + lead);
        new Span<float>(filtered + end, (runs * runLength) - end).Clear();

        var (term, run) = Math.DivRem(firstRun, runsInTerm);
        var (fewestTerms, runsWithMore) = Math.DivRem(runs, runsInTerm);
        for (int index = 0; index < runsInTerm; index++)
        {
            ComplexLanes<T>* phases = coarse.Start + (run * Terms) + term;
            FoldRun(filtered + (index * runLength), phases, fewestTerms + (index < runsWithMore ? 1 : 0), inputs + (run * runLength));
            (term, run) = run + 1 == runsInTerm ? (term + 1, 0) : (term, run + 1);
        }

        GC.KeepAlive(this);
    }

    // About the square root of the points, so that both tables are small.
    private static int RunLengthOf(int points)
    {
        int longest = Math.Max(32, 2 * (int)Math.Sqrt(points));
        return Enumerable.Range(1, longest).Where(length => points % length == 0).MaxBy(length => (length % Group == 0, length));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Multiply(float* left, ReadOnlySpan<float> right, float* product)
    {
        fixed (float* weights = right)
        {
            nint k = 0;
            for (nint last = right.Length - T.Count; k <= last; k += T.Count)
                (T.Load(in left[k]) * T.Load(in weights[k])).Store(ref product[k]);
            for (; k < right.Length; k++)
                product[k] = left[k] * weights[k];
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FoldRun(float* bins, ComplexLanes<T>* phases, nint terms, ComplexLanes<T>* inputs)
    {
        ComplexLanes<T>* turns = fine.Start, end = phases + terms;
        nint offset = 0, length = runLength, period = points;
        for (; offset + Group <= length; offset += Group)
        {
            ComplexLanes<T> a = default, b = default, c = default, d = default;
            float* bin = bins + offset;
            for (ComplexLanes<T>* next = phases; next < end; next++, bin += period)
            {
                ComplexLanes<T> phase = *next;
                a = a.Plus(T.Broadcast(bin[0]), phase);
                b = b.Plus(T.Broadcast(bin[1]), phase);
                c = c.Plus(T.Broadcast(bin[2]), phase);
                d = d.Plus(T.Broadcast(bin[3]), phase);
            }

            ComplexLanes<T>* turn = turns + offset, input = inputs + offset;
            input[0] = a * turn[0];
            input[1] = b * turn[1];
            input[2] = c * turn[2];
            input[3] = d * turn[3];
        }

        for (; offset < length; offset++)
        {
            ComplexLanes<T> sum = default;
            for (nint term = 0; term < terms; term++)
                sum = sum.Plus(T.Broadcast(bins[offset + (term * period)]), phases[term]);
            inputs[offset] = sum * turns[offset];
        }
    }
}
