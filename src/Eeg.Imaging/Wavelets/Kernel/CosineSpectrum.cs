using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eeg.Imaging;

/// <summary>
/// C[k] = sum of x[n] cos(πk(n + ½) / N) for N a multiple of 4, by Makhoul's (1980) transform of N / 2 complex points.
/// It runs in double, or the rounding errors of a strong drift would swamp the weak rows.
/// </summary>
internal sealed class CosineSpectrum
{
    private readonly FftPlan fft;

    // These join the spectra of the packed real and imaginary parts, and move the origin by half a sample.
    private readonly (double[] Cos, double[] Sin) evenTurns, oddTurns;

    public CosineSpectrum(int length)
    {
        fft = new FftPlan(length / 2);
        evenTurns = Turns(-0.5);
        oddTurns = Turns(-2.5);

        (double[], double[]) Turns(double speed)
        {
            double[] halfTurns = [.. Enumerable.Range(0, (length / 2) + 1).Select(k => speed * k / length)];
            return (Array.ConvertAll(halfTurns, at => double.CosPi(at) / 2), Array.ConvertAll(halfTurns, at => double.SinPi(at) / 2));
        }
    }

    /// <summary>Fills N bins. A shorter signal is first mirrored on to N samples. Bin 0, which no wavelet passes, is set to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<float> signal, Span<float> spectrum)
    {
        int half = fft.Length;
        double[] rented = ArrayPool<double>.Shared.Rent(4 * half);
        Span<double> real = rented.AsSpan(0, half), imaginary = rented.AsSpan(half, half), bins = rented.AsSpan(2 * half, 2 * half);
        bool isWhole = signal.Length == spectrum.Length;
        if (!isWhole)
            Mirror(signal, spectrum);

        Pack(isWhole ? signal : spectrum, real, imaginary);
        fft.Forward(real, imaginary);

        int next = Vector512.IsHardwareAccelerated
            ? Join<WideLanes<double>>(real, imaginary, bins, first: 1)
            : Join<PortableLanes<double>>(real, imaginary, bins, first: 1);
        Join<OneLane<double>>(real, imaginary, bins, next);
        bins[0] = 0;
        bins[half] = (2 * real[0] * evenTurns.Cos[half]) + (2 * imaginary[0] * oddTurns.Cos[half]);
        TensorPrimitives.ConvertTruncating<double, float>(bins, spectrum);
        ArrayPool<double>.Shared.Return(rented);
    }

    private static void Mirror(ReadOnlySpan<float> signal, Span<float> extended)
    {
        signal.CopyTo(extended);
        for (int filled = signal.Length; filled < extended.Length; filled *= 2)
        {
            Span<float> image = extended.Slice(filled, Math.Min(filled, extended.Length - filled));
            extended[(filled - image.Length)..filled].CopyTo(image);
            image.Reverse();
        }
    }

    // The even samples forwards, then the odd ones backwards, taken in pairs. Removing the offset makes a flat signal give exact zeros.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ReadOnlySpan<float> samples, Span<double> real, Span<double> imaginary)
    {
        double offset = samples[0];
        int front = 0, width = Vector<float>.Count, end = real.Length / 2;
        for (; front <= end - width; front += width)
        {
            ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples.Slice(4 * front, 4 * width));
            var (evenFirst, oddFirst) = Unzip.EvenAndOdd(vectors[0], vectors[1]);
            var (evenSecond, oddSecond) = Unzip.EvenAndOdd(vectors[2], vectors[3]);
            var (zeroth, second) = Unzip.EvenAndOdd(evenFirst, evenSecond);
            var (first, third) = Unzip.EvenAndOdd(oddFirst, oddSecond);
            int back = real.Length - front - width;
            Widen(zeroth, offset, ref real[front]);
            Widen(second, offset, ref imaginary[front]);
            Widen(PortableLanes<float>.Reverse(new(third)).Value, offset, ref real[back]);
            Widen(PortableLanes<float>.Reverse(new(first)).Value, offset, ref imaginary[back]);
        }

        for (int back = real.Length - 1 - front; front < back; front++, back--)
        {
            ReadOnlySpan<float> four = samples.Slice(4 * front, 4);
            (real[front], imaginary[front]) = (four[0] - offset, four[2] - offset);
            (real[back], imaginary[back]) = (four[3] - offset, four[1] - offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector<float> samples, double offset, ref double destination)
    {
        (Vector.WidenLower(samples) - Vector.Create(offset)).StoreUnsafe(ref destination);
        (Vector.WidenUpper(samples) - Vector.Create(offset)).StoreUnsafe(ref destination, (nuint)Vector<double>.Count);
    }

    /// <summary>Makes bins k and N - k from points k and N / 2 - k, as far as whole vectors go. Returns the next k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Join<T>(ReadOnlySpan<double> real, ReadOnlySpan<double> imaginary, Span<double> bins, int first)
        where T : unmanaged, ILanes<T, double>
    {
        int k = first, half = real.Length;
        for (; k <= half - T.Count; k += T.Count)
        {
            int mirrored = half - k - (T.Count - 1);
            T directReal = T.Load(in real[k]), mirroredReal = T.Reverse(T.Load(in real[mirrored]));
            T directImaginary = T.Load(in imaginary[k]), mirroredImaginary = T.Reverse(T.Load(in imaginary[mirrored]));
            T evenReal = directReal + mirroredReal, evenImaginary = directImaginary - mirroredImaginary;
            T oddReal = directImaginary + mirroredImaginary, oddImaginary = mirroredReal - directReal;

            T evenCos = T.Load(in evenTurns.Cos[k]), evenSin = T.Load(in evenTurns.Sin[k]);
            T oddCos = T.Load(in oddTurns.Cos[k]), oddSin = T.Load(in oddTurns.Sin[k]);
            T low = T.MultiplyAdd(evenReal, evenCos, oddReal * oddCos) - T.MultiplyAdd(evenImaginary, evenSin, oddImaginary * oddSin);
            T high = T.MultiplyAdd(evenReal, evenSin, evenImaginary * evenCos) + T.MultiplyAdd(oddReal, oddSin, oddImaginary * oddCos);
            low.Store(ref bins[k]);
            T.Reverse(-high).Store(ref bins[half + mirrored]);
        }

        return k;
    }
}
