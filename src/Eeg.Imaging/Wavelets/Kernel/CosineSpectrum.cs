using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Imaging;

/// <summary>
/// C[k] = sum of x[n] cos(πk(n + ½) / N) for N a multiple of 4, by Makhoul's (1980) transform of N / 2 complex points.
/// It runs in double, or the rounding errors of a strong drift would swamp the weak rows.
/// </summary>
internal sealed class CosineSpectrum(int length)
{
    private readonly FftPlan fft = new(length / 2);

    // These join the spectra of the packed real and imaginary parts, and move the origin by half a sample.
    private readonly (Complex Even, Complex Odd)[] turns = [.. Enumerable.Range(0, (length / 2) + 1).Select(k => Math.PI * k / length)
        .Select(angle => (Complex.FromPolarCoordinates(0.5, -0.5 * angle), Complex.FromPolarCoordinates(0.5, -2.5 * angle)))];

    /// <summary>Fills N bins. A shorter signal is first mirrored on to N samples. Bin 0, which no wavelet passes, is set to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<float> signal, Span<float> spectrum)
    {
        int half = fft.Length;
        double[] rented = ArrayPool<double>.Shared.Rent(2 * half);
        Span<double> real = rented.AsSpan(0, half), imaginary = rented.AsSpan(half, half);
        Mirror(signal, spectrum);
        Pack(spectrum, real, imaginary);
        fft.Forward(real, imaginary);

        for (int k = 1; k <= half; k++)
        {
            int direct = k == half ? 0 : k, mirrored = half - k;
            var even = new Complex(real[direct] + real[mirrored], imaginary[direct] - imaginary[mirrored]);
            var odd = new Complex(imaginary[direct] + imaginary[mirrored], real[mirrored] - real[direct]);
            Complex pair = (even * turns[k].Even) + (odd * turns[k].Odd);
            (spectrum[^k], spectrum[k]) = ((float)-pair.Imaginary, (float)pair.Real);
        }

        spectrum[0] = 0;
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
        for (int front = 0, back = real.Length - 1; front < back; front++, back--)
        {
            ReadOnlySpan<float> four = samples.Slice(4 * front, 4);
            (real[front], imaginary[front]) = (four[0] - offset, four[2] - offset);
            (real[back], imaginary[back]) = (four[3] - offset, four[1] - offset);
        }
    }
}
