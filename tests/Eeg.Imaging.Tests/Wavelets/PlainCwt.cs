using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Eeg.Imaging.Tests;

/// <summary>The transform straight from its definition, in double precision on Math.NET, sharing no code with the library.</summary>
internal static class PlainCwt
{
    public static IEnumerable<Complex[]> Rows(float[] signal, double rate, IEnumerable<double> frequencies, CwtOptions options)
    {
        Complex[] spectrum = [.. signal.Concat(Enumerable.Reverse(signal)).Select(sample => new Complex(sample, 0))];
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        foreach (double frequency in frequencies)
        {
            var row = new Complex[spectrum.Length];
            for (int k = 1; k < signal.Length; k++)
                row[k] = spectrum[k] * Response(k * rate / spectrum.Length / frequency, options);
            Fourier.Inverse(row, FourierOptions.Matlab);
            yield return row[..signal.Length];
        }
    }

    public static double[] ColumnMeans(Complex[] row, int columns) =>
    [
        .. Enumerable.Range(0, columns)
            .Select(column => (Start: column * row.Length / columns, End: (column + 1) * row.Length / columns))
            .Select(span => row[span.Start..Math.Max(span.End, span.Start + 1)].Average(value => value.Magnitude)),
    ];

    private static double Response(double ratio, CwtOptions options)
    {
        double gamma = options.MorseGamma, beta = options.MorseBeta, peak = Math.Pow(beta / gamma, 1 / gamma);
        double u = ((5 * ratio) - 5) / 0.6;
        return options.Wavelet switch
        {
            Wavelet.Morse => 2 * Math.Exp((beta * Math.Log(ratio)) + Math.Pow(peak, gamma) - Math.Pow(ratio * peak, gamma)),
            Wavelet.Morlet => 2 * Math.Exp(-Math.Pow((6 * ratio) - 6, 2) / 2),
            _ => Math.Abs(u) < 1 ? 2 * Math.Exp(1 - (1 / (1 - (u * u)))) : 0,
        };
    }
}
