using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

/// <summary>Takes the outputs of a <see cref="LaneFft{T}"/> as its last pass makes them.</summary>
internal interface IFftSink<T>
    where T : unmanaged, ILanes<T, float>
{
    /// <summary>Takes the output for which <see cref="LaneFft{T}.SlotOf"/> gives <paramref name="slot"/>.</summary>
    void Write(nint slot, ComplexLanes<T> value);
}

/// <summary>An unscaled inverse Fourier transform in each lane, by decimation in frequency. No value ever changes lane.</summary>
internal sealed unsafe partial class LaneFft<T>
    where T : unmanaged, ILanes<T, float>
{
    // Blocks up to this size stay in the first-level cache for all their remaining passes.
    private const int CachedBytes = 24 * 1024;

    private readonly Stage[] stages;

    /// <summary><paramref name="points"/> must have no prime factor above 5.</summary>
    public LaneFft(int points)
    {
        // The last pass needs no twiddles, so the widest radix goes there. Eight needs the 32 registers of 512-bit vectors.
        int[] radices = typeof(T) == typeof(WideLanes<float>) ? [8, 4, 2, 3, 5] : [4, 2, 3, 5];
        List<Stage> found = [];
        int gap = 1;
        foreach (int radix in radices)
        {
            for (; points / gap % radix == 0; gap *= radix)
                found.Insert(0, new Stage(radix, gap));
        }

        stages = found.Count > 0 ? [.. found] : [new Stage(1, 1)];
        Points = points;
    }

    public int Points { get; }

    /// <summary>The fewest points from this number on that a transform can have.</summary>
    public static int PointsFrom(int least)
    {
        for (int points = least; ; points++)
        {
            int rest = points;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
            {
                while (rest % prime == 0)
                    rest /= prime;
            }

            if (rest == 1)
                return points;
        }
    }

    public int SlotOf(int output)
    {
        int slot = 0;
        foreach (Stage stage in stages)
            (slot, output) = (slot + (output % stage.Radix * stage.Gap), output / stage.Radix);
        return slot;
    }

    /// <summary>Transforms the inputs in <paramref name="work"/>, and leaves each output in its slot there.</summary>
    public void Run(ComplexLanes<T>* work) => Run(work, new InPlace(work));

    public void Run<TSink>(ComplexLanes<T>* work, TSink sink)
        where TSink : struct, IFftSink<T> => Finish(work, start: 0, level: 0, sink);

    // Takes one block through this stage and all that follow.
    [MethodImpl(AggressiveOptimization)]
    private void Finish<TSink>(ComplexLanes<T>* work, int start, int level, TSink sink)
        where TSink : struct, IFftSink<T>
    {
        var (radix, gap) = stages[level];
        int size = radix * gap, last = stages.Length - 1;
        if (level < last && size > CachedBytes / sizeof(ComplexLanes<T>))
        {
            Dispatch(stages[level], new MiddlePass(stages[level], work + start, size));
            for (int part = 0; part < radix; part++)
                Finish(work, start + (part * gap), level + 1, sink);
            return;
        }

        for (int next = level; next < last; next++)
            Dispatch(stages[next], new MiddlePass(stages[next], work + start, size));
        Dispatch(stages[last], new LastPass<TSink>(work, start, size, sink));
    }

    private readonly struct InPlace(ComplexLanes<T>* work) : IFftSink<T>
    {
        [MethodImpl(AggressiveInlining)]
        public void Write(nint slot, ComplexLanes<T> value) => work[slot] = value;
    }

    private sealed record Stage(int Radix, int Gap)
    {
        /// <summary>[butterfly, output, cosine or sine].</summary>
        public float[] Twiddles { get; } = TwiddlesOf(Radix, Gap);

        private static float[] TwiddlesOf(int radix, int gap)
        {
            float[] twiddles = new float[2 * gap * radix];
            for (int at = 0; at < gap * radix; at++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * (at / radix) * (at % radix) / (radix * gap));
                (twiddles[2 * at], twiddles[(2 * at) + 1]) = ((float)cos, (float)sin);
            }

            return twiddles;
        }
    }
}
