using System.Buffers;
using System.Numerics.Tensors;

namespace Eeg.Imaging;

/// <summary>The transform as defined, at any length, for the few rows that ring too long for <see cref="LaneCwt{T}"/> to pad.</summary>
internal sealed class UnpaddedCwt(int length, RowBand[] bands) : CwtKernel
{
    private readonly FftPlan fft = new(2 * length);

    public override void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary)
    {
        double[] scratch = RentWithSpectrum(signal);
        foreach (RowBand band in bands)
            Row(band, scratch, real.Slice(band.Row * length, length), imaginary.Slice(band.Row * length, length));
        ArrayPool<double>.Shared.Return(scratch);
    }

    public override void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination)
    {
        double[] scratch = RentWithSpectrum(signal);
        float[] parts = ArrayPool<float>.Shared.Rent(2 * length);
        Span<float> real = parts.AsSpan(0, length), imaginary = parts.AsSpan(length, length);
        foreach (RowBand band in bands)
        {
            Row(band, scratch, real, imaginary);
            TensorPrimitives.Hypot(real, imaginary, real);
            ColumnMeans.Of(real, destination.Slice(band.Row * columns, columns));
        }

        ArrayPool<float>.Shared.Return(parts);
        ArrayPool<double>.Shared.Return(scratch);
    }

    // Quarters 0 and 1 of the scratch hold the spectrum, and 2 and 3 the row being inverted.
    private Span<double> Quarter(double[] scratch, int index) => scratch.AsSpan(index * fft.Length, fft.Length);

    private double[] RentWithSpectrum(ReadOnlySpan<float> signal)
    {
        double[] scratch = ArrayPool<double>.Shared.Rent(4 * fft.Length);
        Span<double> real = Quarter(scratch, 0), imaginary = Quarter(scratch, 1);
        for (int n = 0; n < length; n++)
            real[n] = real[^(n + 1)] = (double)signal[n] - signal[0];
        imaginary.Clear();
        fft.Forward(real, imaginary);
        return scratch;
    }

    private void Row(RowBand band, double[] scratch, Span<float> real, Span<float> imaginary)
    {
        for (int part = 0; part < 2; part++)
        {
            Span<double> spectrum = Quarter(scratch, part), filtered = Quarter(scratch, part + 2);
            filtered.Clear();
            for (int k = band.First; k < band.End; k++)
                filtered[k] = spectrum[k] * band.Weights[k - band.First] * length;
        }

        fft.Inverse(Quarter(scratch, 2), Quarter(scratch, 3));
        TensorPrimitives.ConvertTruncating<double, float>(Quarter(scratch, 2)[..length], real);
        TensorPrimitives.ConvertTruncating<double, float>(Quarter(scratch, 3)[..length], imaginary);
    }
}
