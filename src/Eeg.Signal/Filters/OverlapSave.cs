using System.Buffers;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

/// <summary>Convolves by blocks of Fourier transforms, which pays for a long filter. It is safe to share between threads.</summary>
internal abstract class OverlapSave
{
    /// <summary>The outputs that one transform gives. Fewer cost as much.</summary>
    public abstract int Batch { get; }

    /// <summary>Output n is the sum over t of tap t times input n + t. A vector of further inputs is read, and must be finite.</summary>
    public abstract void Run(ReadOnlySpan<float> inputs, Span<float> outputs);
}

/// <summary>
/// A block of L M samples is M vectors, so lane l holds every L-th sample, and is transformed on its own. At each frequency, the filter
/// then mixes the lanes by a Toeplitz matrix. Two blocks share a transform as its real and imaginary parts, and no sample changes lane.
/// </summary>
internal sealed unsafe class OverlapSave<T> : OverlapSave
    where T : unmanaged, ILanes<T, float>
{
    private readonly LaneFft<T> fft;
    private readonly int reach;
    private readonly int vectorsKept;

    // For each slot of the spectrum, its frequency; and for each vector of a block's outputs, its slot.
    private readonly int[] frequencyOfSlot;
    private readonly int[] slotOfVector;

    // [slot, real or imaginary, L + output lane - input lane].
    private readonly AlignedArray<T> diagonals;

    public OverlapSave(float[] taps, int blockLength)
    {
        int points = LaneFft<T>.PointsFrom(((blockLength - 1) / T.Count) + 1);
        fft = new LaneFft<T>(points);
        reach = taps.Length - 1;
        vectorsKept = ((points * T.Count) - reach) / T.Count;
        frequencyOfSlot = new int[points];
        for (int frequency = 0; frequency < points; frequency++)
            frequencyOfSlot[fft.SlotOf(frequency)] = frequency;

        // The same transform serves both ways, which reverses the order of the outputs.
        slotOfVector = [.. Enumerable.Range(0, vectorsKept).Select(vector => fft.SlotOf((points - vector) % points))];
        diagonals = new AlignedArray<T>(4 * points, _ => default);
        TransformTaps(taps, half: 0);
        TransformTaps(taps, half: 1);
    }

    public override int Batch => 2 * vectorsKept * T.Count;

    [MethodImpl(AggressiveOptimization)]
    public override void Run(ReadOnlySpan<float> inputs, Span<float> outputs)
    {
        int points = fft.Points, kept = Batch / 2;
        float[] rented = ArrayPool<float>.Shared.Rent((4 * points * T.Count) + (CacheLine.Bytes / sizeof(float)));
        fixed (float* memory = rented)
        {
            var signal = (ComplexLanes<T>*)CacheLine.From(memory);
            ComplexLanes<T>* filtered = signal + points;
            for (int first = 0; first < outputs.Length; first += Batch)
            {
                int second = Math.Min(first + kept, outputs.Length), end = Math.Min(first + Batch, outputs.Length);
                Load(inputs[first..], second - first, (T*)signal);
                Load(inputs[second..], end - second, (T*)signal + 1);
                fft.Run(signal);
                Mix(signal, filtered);
                fft.Run(filtered);
                Unload((T*)filtered, outputs[first..second]);
                Unload((T*)filtered + 1, outputs[second..end]);
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    // Output lane l takes from input lane j, m vectors on, the tap Lm + j - l.
    private void TransformTaps(float[] taps, int half)
    {
        int points = fft.Points;
        var work = new AlignedArray<ComplexLanes<T>>(points, _ => default);
        for (int ahead = 0; ahead <= (reach / T.Count) + 1; ahead++)
        {
            float* lanes = (float*)(work.Start + ((points - ahead) % points));
            for (int lane = 0; lane < T.Count; lane++)
            {
                int tap = ((ahead + 1 - half) * T.Count) - lane;
                lanes[lane] += tap >= 0 && tap <= reach ? taps[tap] / points : 0;
            }
        }

        fft.Run(work.Start);
        for (int slot = 0; slot < points; slot++)
        {
            diagonals.Start[(4 * slot) + half] = work.Start[slot].Real;
            diagonals.Start[(4 * slot) + 2 + half] = work.Start[slot].Imaginary;
        }

        GC.KeepAlive(work);
    }

    /// <summary>Fills the real or the imaginary parts with what a number of outputs need, and then with zeros.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Load(ReadOnlySpan<float> inputs, int outputs, T* parts)
    {
        nint vectors = outputs == 0 ? 0 : ((outputs + reach - 1) / T.Count) + 1, vector = 0;
        fixed (float* samples = inputs[..(int)(vectors * T.Count)])
        {
            for (; vector < vectors; vector++)
                parts[2 * vector] = T.Load(in *samples, vector * T.Count);
        }

        for (nint points = fft.Points; vector < points; vector++)
            parts[2 * vector] = default;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Mix(ComplexLanes<T>* spectrum, ComplexLanes<T>* filtered)
    {
        int[] frequencies = frequencyOfSlot;
        float* middle = (float*)(diagonals.Start + 1);
        for (int slot = 0; slot < frequencies.Length; slot++, middle += 4 * T.Count)
        {
            float* values = (float*)(spectrum + slot);
            ComplexLanes<T> byReal = default, byImaginary = default;
            for (nint lane = 0; lane < T.Count; lane++)
            {
                var column = new ComplexLanes<T>(T.Load(in middle[-lane]), T.Load(in middle[(2 * T.Count) - lane]));
                byReal = byReal.Plus(T.Broadcast(values[lane]), column);
                byImaginary = byImaginary.Plus(T.Broadcast(values[T.Count + lane]), column);
            }

            filtered[frequencies[slot]] = byReal.PlusI(byImaginary);
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Unload(T* parts, Span<float> outputs)
    {
        var (whole, rest) = Math.DivRem(outputs.Length, T.Count);
        int[] slots = slotOfVector;
        for (int vector = 0; vector < whole; vector++)
            parts[2 * slots[vector]].Store(ref outputs[vector * T.Count]);
        if (rest > 0)
            new Span<float>(parts + (2 * slots[whole]), rest).CopyTo(outputs[^rest..]);
    }
}
