using System.Buffers;
using System.Numerics;

namespace Eeg.Signal;

/// <summary>Bluestein's (1970) transform of any length, as a convolution with a chirp at a power-of-two length.</summary>
internal sealed class BluesteinFft
{
    private readonly MixedRadixFft padded;
    private readonly Complex[] chirp;
    private readonly Complex[] kernel;

    public BluesteinFft(int length)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1));
        padded = MixedRadixFft.TryCreate(size)!;
        chirp = new Complex[length];
        double[] kernelReal = new double[size], kernelImaginary = new double[size];
        for (int n = 0; n < length; n++)
        {
            // Reducing n² in integers keeps the angle exact at any length.
            var (sin, cos) = double.SinCosPi((double)((long)n * n % (2L * length)) / length);
            chirp[n] = new(cos, -sin);
            kernelReal[n] = kernelReal[(size - n) % size] = cos / size;
            kernelImaginary[n] = kernelImaginary[(size - n) % size] = sin / size;
        }

        padded.Forward(kernelReal, kernelImaginary);
        kernel = [.. kernelReal.Zip(kernelImaginary, (real, imaginary) => new Complex(real, imaginary))];
    }

    public void Forward(Span<double> real, Span<double> imaginary)
    {
        int size = kernel.Length;
        double[] rented = ArrayPool<double>.Shared.Rent(2 * size);
        rented.AsSpan(0, 2 * size).Clear();
        Span<double> workReal = rented.AsSpan(0, size), workImaginary = rented.AsSpan(size, size);

        for (int n = 0; n < chirp.Length; n++)
            (workReal[n], workImaginary[n]) = Parts(new Complex(real[n], imaginary[n]) * chirp[n]);
        padded.Forward(workReal, workImaginary);
        for (int k = 0; k < size; k++)
            (workReal[k], workImaginary[k]) = Parts(new Complex(workReal[k], workImaginary[k]) * kernel[k]);
        padded.Forward(workImaginary, workReal);
        for (int k = 0; k < chirp.Length; k++)
            (real[k], imaginary[k]) = Parts(new Complex(workReal[k], workImaginary[k]) * chirp[k]);
        ArrayPool<double>.Shared.Return(rented);
    }

    private static (double Real, double Imaginary) Parts(Complex value) => (value.Real, value.Imaginary);
}
