using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>
/// Feeds a row's band of the spectrum to an inverse transform of M = N / L points. At sample 2Lm + l, bin k has the phase
/// exp(iπk(l + ½) / N) exp(2πi km / M). The second factor repeats every M bins, so input k is the sum of bins k, k + M, k + 2M
/// and so on, each times its first factor. Bins outside the band cost nothing.
/// </summary>
internal sealed unsafe class BandFolder<T>
    where T : unmanaged, ILanes<T, float>
{
    private readonly LaneFft<T> fft;

    // The first factor of bin offset + part * PartLength + term * M is fine[offset] * coarse[part, term]: two tables that stay in cache.
    private readonly AlignedArray<ComplexLanes<T>> fine;
    private readonly AlignedArray<ComplexLanes<T>> coarse;

    public BandFolder(LaneFft<T> fft)
    {
        int points = fft.Parts * fft.PartLength;
        this.fft = fft;
        fine = new(fft.PartLength, Phases);
        coarse = new(fft.Parts * Terms, at => Phases((at / Terms * fft.PartLength) + (at % Terms * points)));

        ComplexLanes<T> Phases(int bin) => ComplexLanes<T>.Phases(lane => bin * (lane + 0.5) / (points * T.Count));
    }

    // A band is rounded up to whole runs of M bins, so the zeros after it may reach one run past Nyquist.
    private static int Terms => T.Count + 1;

    /// <summary>Computes one row. <paramref name="filtered"/> is room for N floats, which the sink is free to write over.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Invert<TSink>(RowBand band, float* spectrum, float* filtered, ComplexLanes<T>* work, TSink sink)
        where TSink : struct, IFftSink<T>
    {
        int parts = fft.Parts, step = fft.PartLength, points = parts * step;
        var (firstStep, lead) = Math.DivRem(band.First, step);
        int end = lead + band.Weights.Length, terms = ((end - 1) / points) + 1;
        new Span<float>(filtered, lead).Clear();
        Multiply(spectrum + band.First, band.Weights, filtered + lead);
        new Span<float>(filtered + end, (terms * points) - end).Clear();

        FirstTerm* firstTerms = stackalloc FirstTerm[Radix8<T>.Radix];
        for (int i = 0; i < parts; i++)
        {
            var (term, part) = Math.DivRem(firstStep + i, parts);
            firstTerms[part] = new() { Bins = filtered + (i * step), Phase = coarse.Start + (part * Terms) + term };
        }

        fft.Run(new Folded(firstTerms, fine.Start, terms, points), work, sink);
        GC.KeepAlive(this);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Multiply(float* left, ReadOnlySpan<float> right, float* product)
    {
        int k = 0;
        for (; k <= right.Length - T.Count; k += T.Count)
            (T.Load(in left[k]) * T.Load(in right[k])).Store(ref product[k]);
        for (; k < right.Length; k++)
            product[k] = left[k] * right[k];
    }

    private struct FirstTerm
    {
        public float* Bins;
        public ComplexLanes<T>* Phase;
    }

    private readonly struct Folded(FirstTerm* firstTerms, ComplexLanes<T>* fine, nint terms, nint points) : IFftSource<T>
    {
        [MethodImpl(AggressiveInlining)]
        public ComplexLanes<T> Read(nint offset, int part)
        {
            float* bin = firstTerms[part].Bins + offset;
            ComplexLanes<T>* phase = firstTerms[part].Phase;
            T weight = T.Broadcast(*bin), real = phase->Real * weight, imaginary = phase->Imaginary * weight;
            for (ComplexLanes<T>* end = phase + terms; ++phase != end;)
            {
                bin += points;
                weight = T.Broadcast(*bin);
                real = T.MultiplyAdd(weight, phase->Real, real);
                imaginary = T.MultiplyAdd(weight, phase->Imaginary, imaginary);
            }

            return new ComplexLanes<T>(real, imaginary) * fine[offset];
        }
    }
}
