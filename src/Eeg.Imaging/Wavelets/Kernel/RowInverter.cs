using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// Turns a band into N = L M samples of a row, where L is the number of lanes. Lane l computes the samples 2Lm + l of the mirrored row,
/// which takes an inverse transform of only M points (see <see cref="BandFolder{T}"/>). Point m is then a block of L neighbouring samples:
/// the first half of the points are the even blocks, and since W[2N - 1 - n] is the conjugate of W[n], the second half are the odd blocks
/// backwards.
/// </summary>
internal sealed unsafe class RowInverter<T>
    where T : unmanaged, ILanes<T, float>
{
    private readonly LaneFft<T> fft;
    private readonly int[] slotOfBlock;
    private readonly int[] blockOfSlot;

    public RowInverter(int samples)
    {
        int points = samples / T.Count;
        fft = new LaneFft<T>(points);
        Folder = new BandFolder<T>(points);
        slotOfBlock = new int[points];
        blockOfSlot = new int[points];
        for (int block = 0; block < points; block++)
        {
            slotOfBlock[block] = fft.SlotOf(block % 2 == 0 ? block / 2 : points - 1 - (block / 2));
            blockOfSlot[slotOfBlock[block]] = block;
        }
    }

    /// <summary>Fills the work that each of the other methods takes, and spoils.</summary>
    public BandFolder<T> Folder { get; }

    /// <summary>Writes all N magnitudes to aligned memory.</summary>
    public void Magnitudes(ComplexLanes<T>* work, float* row)
    {
        fixed (int* blocks = blockOfSlot)
            fft.Run(work, new ToMagnitudes((T*)row, blocks));
    }

    /// <summary>Writes all N coefficients to aligned memory.</summary>
    public void Coefficients(ComplexLanes<T>* work, float* real, float* imaginary)
    {
        fixed (int* blocks = blockOfSlot)
            fft.Run(work, new ToParts((T*)real, (T*)imaginary, blocks));
    }

    /// <summary>
    /// Writes the first coefficients in a pass of their own, so that a destination beyond the caches is written in order.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Coefficients(ComplexLanes<T>* work, Span<float> real, Span<float> imaginary)
    {
        fft.Run(work);
        var (whole, rest) = Math.DivRem(real.Length, T.Count);
        fixed (int* slots = slotOfBlock)
        fixed (float* first = real, second = imaginary)
        {
            for (nint block = 0; block < whole; block++)
            {
                ComplexLanes<T> value = Oriented(work[slots[block]], block);
                value.Real.Store(ref *first, block * T.Count);
                value.Imaginary.Store(ref *second, block * T.Count);
            }
        }

        if (rest > 0)
        {
            ComplexLanes<T> last = Oriented(work[slotOfBlock[whole]], whole);
            new Span<float>(&last.Real, rest).CopyTo(real[^rest..]);
            new Span<float>(&last.Imaginary, rest).CopyTo(imaginary[^rest..]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ComplexLanes<T> Oriented(ComplexLanes<T> value, nint block) =>
        (block & 1) == 0 ? value : new(T.Reverse(value.Real), -T.Reverse(value.Imaginary));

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

    private readonly struct ToParts(T* real, T* imaginary, int* blocks) : IFftSink<T>
    {
        [MethodImpl(AggressiveInlining)]
        public void Write(nint slot, ComplexLanes<T> value)
        {
            T first = value.Real, second = value.Imaginary;
            nint block = blocks[slot];
            if ((block & 1) != 0)
            {
                first = T.Reverse(first);
                second = -T.Reverse(second);
            }

            real[block] = first;
            imaginary[block] = second;
        }
    }
}
