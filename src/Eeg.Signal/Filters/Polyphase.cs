using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eeg.Signal;

/// <summary>
/// A centred FIR between an up-sampler and a down-sampler; a plain filter has both factors at 1.
/// <see cref="Run"/> sums each output in one fixed order, so a signal gives the same bits however it is cut.
/// </summary>
internal sealed class Polyphase
{
    /// <summary>Inputs past the last one needed that <see cref="Run"/> may read and ignore.</summary>
    public const int Slack = 128;

    // Outside these, summing directly is faster than transforming, or the transform's tables would be too large.
    private const int FewestTransformedTaps = 128, MostTransformedTaps = 1 << 17;

    // One transform costs about as much as this many outputs that are summed directly, whatever the filter's length.
    private const int FewestTransformedOutputs = 600;

    // Rounding spreads over a whole block, and NaN would too. No amplifier gives a larger step than this, in microvolts.
    private const float LargestTransformed = 1e7f;

    private readonly float[] phases;
    private readonly Lazy<OverlapSave>? blocks;
    private readonly int up, down, half;
    private readonly float levelGain;

    /// <summary>Takes an odd number of symmetric taps, and what the filter does to a constant.</summary>
    public Polyphase(double[] taps, int up, int down, double levelGain)
    {
        (this.up, this.down, half, this.levelGain) = (up, down, taps.Length / 2, (float)levelGain);
        Span = (taps.Length + up - 1) / up;
        phases = new float[up * Span];
        for (int tap = 0; tap < taps.Length; tap++)
            phases[(tap % up * Span) + Span - 1 - (tap / up)] = (float)taps[tap];
        if (up == 1 && down == 1 && Span is >= FewestTransformedTaps and <= MostTransformedTaps)
            blocks = new Lazy<OverlapSave>(PlanBlocks);
    }

    /// <summary>How many inputs one output depends on.</summary>
    public int Span { get; }

    /// <summary>How many inputs past its own time an output waits for.</summary>
    public double Lookahead => (double)half / up;

    private static ReadOnlySpan<float> ZerosThenOnes =>
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1];

    public long OutputLength(long inputLength) => ((inputLength * up) + down - 1) / down;

    /// <summary>How many outputs need no input beyond the first <paramref name="inputLength"/>.</summary>
    public long OutputsReady(long inputLength) => Math.Max(0, ((inputLength * up) - half + down - 1) / down);

    /// <summary>The first input that an output depends on, which is negative near the start.</summary>
    public long FirstInput(long output) => (((output * down) + half) / up) - Span + 1;

    public void Apply(ReadOnlySpan<float> source, Span<float> destination)
    {
        if (destination.Length != OutputLength(source.Length))
        {
            throw new ArgumentException(
                $"The destination holds {destination.Length} samples, not {OutputLength(source.Length)}.", nameof(destination));
        }
        if (source.IsEmpty)
            return;

        int before = (int)-FirstInput(0), length = before + source.Length + Span + Slack;
        float[] rented = ArrayPool<float>.Shared.Rent(length);
        Span<float> padded = rented.AsSpan(0, length);
        float level = source[0];
        padded[..before].Clear();
        TensorPrimitives.Subtract(source, level, padded[before..]);
        padded[(before + source.Length)..].Fill(source[^1] - level);
        if (PaysToTransform(padded, destination.Length))
        {
            blocks!.Value.Run(padded, destination);
            TensorPrimitives.Add(destination, level * levelGain, destination);
        }
        else
        {
            Run(padded, 0, level, destination);
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>
    /// Computes outputs from <paramref name="firstOutput"/> on. The inputs start at its <see cref="FirstInput"/>, with
    /// <paramref name="level"/> taken off: an amplifier's offset can be a thousand times the EEG, and would swamp it in rounding and
    /// ripple.
    /// </summary>
    public void Run(ReadOnlySpan<float> inputs, long firstOutput, float level, Span<float> outputs)
    {
        if (Vector512.IsHardwareAccelerated)
            Sum<WideLanes<float>>(inputs, firstOutput, outputs);
        else
            Sum<PortableLanes<float>>(inputs, firstOutput, outputs);
        TensorPrimitives.Add(outputs, level * levelGain, outputs);
    }

    // Four times the filter's length wastes a quarter on the overlap, and more would leave the caches.
    private OverlapSave PlanBlocks() => Vector512.IsHardwareAccelerated
        ? new OverlapSave<WideLanes<float>>(phases, 4 * Span)
        : new OverlapSave<PortableLanes<float>>(phases, 4 * Span);

    private bool PaysToTransform(ReadOnlySpan<float> inputs, int outputs) =>
        blocks is not null && outputs >= FewestTransformedOutputs && SampleRuns.CountWithin(inputs, LargestTransformed) == inputs.Length;

    private void Sum<TLanes>(ReadOnlySpan<float> inputs, long firstOutput, Span<float> outputs)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (up == 1 && down == 1)
            Convolve<TLanes>(inputs, outputs);
        else if (Span >= TLanes.Count)
            Resample<TLanes>(inputs, firstOutput, outputs);
        else
            Resample<OneLane<float>>(inputs, firstOutput, outputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample<TLanes>(ReadOnlySpan<float> inputs, long firstOutput, Span<float> outputs)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        // The last vector ends with the taps, and a mask takes out what it shares with the one before.
        int span = Span, last = span - TLanes.Count, shared = -span & (TLanes.Count - 1);
        TLanes mask = TLanes.Load(in ZerosThenOnes[(ZerosThenOnes.Length / 2) - shared]);

        var (step, phaseStep) = Math.DivRem(down, up);
        int first = 0, phase = (int)(((firstOutput * down) + half) % up);
        foreach (ref float output in outputs)
        {
            ref float input = ref MemoryMarshal.GetReference(inputs.Slice(first, span)), tap = ref phases[phase * span];
            TLanes sum = TLanes.Load(in tap, last) * mask * TLanes.Load(in input, last);
            for (nint at = 0; at < last; at += TLanes.Count)
                sum = TLanes.MultiplyAdd(TLanes.Load(in tap, at), TLanes.Load(in input, at), sum);
            output = sum.Sum();
            (first, phase) = phase + phaseStep >= up ? (first + step + 1, phase + phaseStep - up) : (first + step, phase + phaseStep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve<TLanes>(ReadOnlySpan<float> inputs, Span<float> outputs)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        int width = TLanes.Count;
        Span<float> block = stackalloc float[4 * width];
        for (int first = 0; first < outputs.Length; first += block.Length)
        {
            ref float input = ref MemoryMarshal.GetReference(inputs.Slice(first, Span + block.Length - 1));
            TLanes a = default, b = default, c = default, d = default;
            for (int offset = 0; offset < Math.Min(width, phases.Length); offset++)
            {
                // Taps one vector apart read the same inputs, one place further on, so each load serves four products.
                TLanes p = TLanes.Load(in input, offset), q = TLanes.Load(in input, offset + width);
                TLanes r = TLanes.Load(in input, offset + (2 * width));
                for (int tap = offset; tap < phases.Length; tap += width)
                {
                    TLanes weight = TLanes.Broadcast(phases[tap]), s = TLanes.Load(in input, tap + (3 * width));
                    a = TLanes.MultiplyAdd(weight, p, a);
                    b = TLanes.MultiplyAdd(weight, q, b);
                    c = TLanes.MultiplyAdd(weight, r, c);
                    d = TLanes.MultiplyAdd(weight, s, d);
                    (p, q, r) = (q, r, s);
                }
            }

            a.Store(ref block[0]);
            b.Store(ref block[width]);
            c.Store(ref block[2 * width]);
            d.Store(ref block[3 * width]);
            block[..Math.Min(block.Length, outputs.Length - first)].CopyTo(outputs[first..]);
        }
    }
}
