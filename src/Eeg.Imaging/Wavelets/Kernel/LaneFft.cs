using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// One unscaled inverse Fourier transform in each lane, in place, by decimation in frequency.
/// No value ever changes lane, and the outputs stay in the scrambled order that <see cref="SlotOf"/> gives.
/// </summary>
internal sealed unsafe class LaneFft<T>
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
                found.Insert(0, new(radix, gap, Twiddles(radix, gap)));
        }

        stages = [.. found];
    }

    public int SlotOf(int output)
    {
        int slot = 0;
        foreach (Stage stage in stages)
            (slot, output) = (slot + (output % stage.Radix * stage.Gap), output / stage.Radix);
        return slot;
    }

    public void Run(ComplexLanes<T>* data)
    {
        if (stages.Length > 0)
            Run(data, 0);
    }

    private static float[] Twiddles(int radix, int gap)
    {
        List<float> twiddles = [];
        for (int i = 0; i < gap; i++)
        {
            for (int output = 1; output < radix; output++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * i * output / (radix * gap));
                twiddles.AddRange((float)cos, (float)sin);
            }
        }

        return [.. twiddles];
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Pass<TButterfly>(Stage stage, ComplexLanes<T>* data, int points)
        where TButterfly : IButterfly<T>
    {
        nint gap = stage.Gap;
        fixed (float* twiddles = stage.Twiddles)
        {
            for (ComplexLanes<T>* block = data, end = data + points; block < end; block += gap * TButterfly.Radix)
            {
                TButterfly.Apply(new Plain(block, gap));
                float* twiddle = twiddles;
                for (ComplexLanes<T>* first = block + 1, last = block + gap; first < last; first++)
                {
                    twiddle += 2 * (TButterfly.Radix - 1);
                    TButterfly.Apply(new Twiddled(first, gap, twiddle));
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Run(ComplexLanes<T>* block, int level)
    {
        int points = stages[level].Radix * stages[level].Gap;
        do
        {
            Stage stage = stages[level++];
            switch (stage.Radix)
            {
                case 2: Pass<Radix2<T>>(stage, block, points); break;
                case 3: Pass<Radix3<T>>(stage, block, points); break;
                case 4: Pass<Radix4<T>>(stage, block, points); break;
                case 5: Pass<Radix5<T>>(stage, block, points); break;
                default: Pass<Radix8<T>>(stage, block, points); break;
            }
        }
        while (level < stages.Length && points <= CachedBytes / sizeof(ComplexLanes<T>));

        for (int start = 0; level < stages.Length && start < points; start += stages[level - 1].Gap)
            Run(block + start, level);
    }

    private readonly struct Plain(ComplexLanes<T>* first, nint gap) : IPorts<T>
    {
        [MethodImpl(AggressiveInlining)]
        public ComplexLanes<T> Read(int index) => first[index * gap];

        [MethodImpl(AggressiveInlining)]
        public void Write(int index, ComplexLanes<T> value) => first[index * gap] = value;
    }

    private readonly struct Twiddled(ComplexLanes<T>* first, nint gap, float* twiddles) : IPorts<T>
    {
        [MethodImpl(AggressiveInlining)]
        public ComplexLanes<T> Read(int index) => first[index * gap];

        [MethodImpl(AggressiveInlining)]
        public void Write(int index, ComplexLanes<T> value) => first[index * gap] =
            index == 0 ? value : value * new ComplexLanes<T>(T.Broadcast(twiddles[(2 * index) - 2]), T.Broadcast(twiddles[(2 * index) - 1]));
    }

    private sealed record Stage(int Radix, int Gap, float[] Twiddles);
}
