using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>An unscaled inverse Fourier transform in each lane, by decimation in frequency. No value ever changes lane.</summary>
internal sealed unsafe partial class LaneFft<T>
    where T : unmanaged, ILanes<T, float>
{
    // Blocks up to this size stay in the first-level cache for all their remaining passes.
    private const int CachedBytes = 16 * 1024;

    private readonly Stage[] stages;

    /// <summary><paramref name="points"/> must have no prime factor above 5.</summary>
    public LaneFft(int points)
    {
        // The last pass needs no twiddles, so the widest radix goes there.
        List<Stage> found = [];
        int gap = 1;
        foreach (int radix in (int[])[8, 4, 2, 3, 5])
        {
            for (; points / gap % radix == 0; gap *= radix)
                found.Insert(0, new(radix, gap));
        }

        // The source and the sink each need a pass of their own.
        while (found.Count < 2)
            found.Insert(0, new(1, gap));
        stages = [.. found];
    }

    /// <summary>The first pass reads the input as this many equal parts, side by side.</summary>
    public int Parts => stages[0].Radix;

    public int PartLength => stages[0].Gap;

    public int SlotOf(int output)
    {
        int slot = 0;
        foreach (Stage stage in stages)
            (slot, output) = (slot + (output % stage.Radix * stage.Gap), output / stage.Radix);
        return slot;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TSource, TSink>(TSource source, ComplexLanes<T>* work, TSink sink)
        where TSource : struct, IFftSource<T>
        where TSink : struct, IFftSink<T>
    {
        Dispatch(stages[0], new FirstPass<TSource>(stages[0], source, work));
        Finish(work, 0, 1, sink);
    }

    // Takes each block that the stage before this level left through all the stages that remain.
    [MethodImpl(AggressiveOptimization)]
    private void Finish<TSink>(ComplexLanes<T>* work, int from, int level, TSink sink)
        where TSink : struct, IFftSink<T>
    {
        int size = stages[level - 1].Gap, last = stages.Length - 1;
        for (int start = from; start < from + (stages[level - 1].Radix * size); start += size)
        {
            if (level < last && size > CachedBytes / sizeof(ComplexLanes<T>))
            {
                Dispatch(stages[level], new MiddlePass(stages[level], work + start, size));
                Finish(work, start, level + 1, sink);
                continue;
            }

            for (int next = level; next < last; next++)
                Dispatch(stages[next], new MiddlePass(stages[next], work + start, size));
            Dispatch(stages[last], new LastPass<TSink>(work, start, size, sink));
        }
    }

    private sealed record Stage(int Radix, int Gap)
    {
        /// <summary>[butterfly, output, cosine or sine].</summary>
        public float[] Twiddles { get; } = [.. Enumerable.Range(0, Gap * Radix)
            .Select(at => double.SinCosPi(2.0 * (at / Radix) * (at % Radix) / (Radix * Gap)))
            .SelectMany(turn => (float[])[(float)turn.CosPi, (float)turn.SinPi])];
    }
}
