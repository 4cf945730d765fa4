using System.Buffers;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// The fast transform, for a signal padded to N = L M samples, where L is the number of lanes. Lane l computes the samples 2Lm + l of the
/// mirrored row, which takes an inverse transform of only M points (see <see cref="BandFolder{T}"/>). Point m is then a block of L
/// neighbouring samples: the first half of the points are the even blocks, and since W[2N - 1 - n] is the conjugate of W[n], the second
/// half are the odd blocks backwards.
/// </summary>
internal sealed unsafe class LaneCwt<T> : CwtKernel
    where T : unmanaged, ILanes<T, float>
{
    private readonly int length;
    private readonly int padded;
    private readonly RowBand[] bands;
    private readonly CosineSpectrum cosines;
    private readonly BandFolder<T> folder;
    private readonly int[] slotOfBlock;
    private readonly int[] blockOfSlot;

    public LaneCwt(int length, int padded, RowBand[] bands)
    {
        int points = padded / T.Count;
        var fft = new LaneFft<T>(points);
        (this.length, this.padded, this.bands, cosines, folder) = (length, padded, bands, new(padded), new(fft));
        (slotOfBlock, blockOfSlot) = (new int[points], new int[points]);
        for (int block = 0; block < points; block++)
        {
            slotOfBlock[block] = fft.SlotOf(block % 2 == 0 ? block / 2 : points - 1 - (block / 2));
            blockOfSlot[slotOfBlock[block]] = block;
        }
    }

    /// <summary>The shortest length from this one on that the kernel can work at.</summary>
    public static int LengthFrom(int length)
    {
        for (int points = ((length - 1) / T.Count) + 1; ; points++)
        {
            int rest = points;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
            {
                while (rest % prime == 0)
                    rest /= prime;
            }

            if (rest == 1)
                return points * T.Count;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary)
    {
        float[] rented = Scratch.Rent(padded);
        fixed (float* memory = rented)
        {
            var scratch = new Scratch(memory, padded);
            cosines.Of(signal, new(scratch.Spectrum, padded));
            foreach (RowBand band in bands)
            {
                folder.Invert(band, scratch.Spectrum, scratch.Row, scratch.Work, new InPlace(scratch.Work));
                CopyOut(scratch.Work, real.Slice(band.Row * length, length), imaginary.Slice(band.Row * length, length));
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination)
    {
        float[] rented = Scratch.Rent(padded);
        fixed (float* memory = rented)
        fixed (int* blocks = blockOfSlot)
        {
            var scratch = new Scratch(memory, padded);
            cosines.Of(signal, new(scratch.Spectrum, padded));
            foreach (RowBand band in bands)
            {
                folder.Invert(band, scratch.Spectrum, scratch.Row, scratch.Work, new ToMagnitudes((T*)scratch.Row, blocks));
                ColumnMeans.Of<T>(new(scratch.Row, length), destination.Slice(band.Row * columns, columns));
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    [MethodImpl(AggressiveInlining)]
    private static ComplexLanes<T> Oriented(ComplexLanes<T> value, int block) =>
        (block & 1) == 0 ? value : new(T.Reverse(value.Real), -T.Reverse(value.Imaginary));

    // A pass of its own, so that the large destination is written in order.
    [MethodImpl(AggressiveOptimization)]
    private void CopyOut(ComplexLanes<T>* work, Span<float> real, Span<float> imaginary)
    {
        var (whole, rest) = Math.DivRem(length, T.Count);
        int[] slots = slotOfBlock;
        for (int block = 0; block < whole; block++)
        {
            ComplexLanes<T> value = Oriented(work[slots[block]], block);
            value.Real.Store(ref real[block * T.Count]);
            value.Imaginary.Store(ref imaginary[block * T.Count]);
        }

        if (rest > 0)
        {
            ComplexLanes<T> last = Oriented(work[slots[whole]], whole);
            new Span<float>(&last.Real, rest).CopyTo(real[^rest..]);
            new Span<float>(&last.Imaginary, rest).CopyTo(imaginary[^rest..]);
        }
    }

    /// <summary>2N floats to transform in, N for the spectrum, and N that hold a row's band and afterwards its magnitudes.</summary>
    private readonly struct Scratch(float* memory, int padded)
    {
        public ComplexLanes<T>* Work { get; } = (ComplexLanes<T>*)CacheLine.From(memory);

        public float* Spectrum => (float*)Work + (2 * padded);

        public float* Row => Spectrum + padded;

        public static float[] Rent(int padded) => ArrayPool<float>.Shared.Rent((4 * padded) + (CacheLine.Bytes / sizeof(float)));
    }

    private readonly struct InPlace(ComplexLanes<T>* work) : IFftSink<T>
    {
        [MethodImpl(AggressiveInlining)]
        public void Write(nint slot, ComplexLanes<T> value) => work[slot] = value;
    }

    private readonly struct ToMagnitudes(T* row, int* blocks) : IFftSink<T>
    {
        [MethodImpl(AggressiveInlining)]
        public void Write(nint slot, ComplexLanes<T> value)
        {
            T magnitude = value.Magnitude();
            nint block = blocks[slot];
            if ((block & 1) != 0)
                magnitude = T.Reverse(magnitude);
            row[block] = magnitude;
        }
    }
}
