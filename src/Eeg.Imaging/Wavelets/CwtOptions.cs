namespace Eeg.Imaging;

/// <summary>The wavelet and the frequencies of a wavelet transform. The defaults give 65 rows from 45 Hz down to 0.53 Hz.</summary>
public sealed record CwtOptions
{
    private const int MaxRows = 10_000;

    /// <summary>The wavelet; Morse by default.</summary>
    public Wavelet Wavelet { get; init; }

    /// <summary>The first row's frequency in hertz, below Nyquist. By default 45, or 0.4 of the sampling rate where that is less.</summary>
    public double? HighestFrequency { get; init; }

    /// <summary>The frequency in hertz that no row falls below.</summary>
    public double LowestFrequency { get; init; } = 0.5;

    /// <summary>Rows for each halving of the frequency.</summary>
    public int VoicesPerOctave { get; init; } = 10;

    /// <summary>The Morse wavelet's symmetry γ, from 1 to 10.</summary>
    public double MorseGamma { get; init; } = 3;

    /// <summary>The Morse wavelet's decay β, from 1 to 200. More is sharper in frequency; βγ is the time-bandwidth product.</summary>
    public double MorseBeta { get; init; } = 20;

    /// <summary>Each row's centre frequency in hertz, from the highest down, for a signal taken at <paramref name="rate"/> hertz.</summary>
    /// <exception cref="ArgumentException">An option is out of range, such as a frequency above Nyquist.</exception>
    public double[] FrequenciesAt(double rate)
    {
        double highest = HighestFrequency ?? Math.Min(45, 0.4 * rate);
        if (!(highest > 0 && highest < rate / 2))
        {
            throw new ArgumentException(Invariant(
                $"HighestFrequency is {highest} Hz, but a signal sampled at {rate} Hz ends at {rate / 2} Hz. Choose between 0 and that."));
        }

        if (!(LowestFrequency > 0 && LowestFrequency <= highest))
        {
            throw new ArgumentException(
                Invariant($"LowestFrequency is {LowestFrequency} Hz. It must be above 0 and at most {highest} Hz."));
        }
        if (VoicesPerOctave < 1)
            throw new ArgumentException(Invariant($"VoicesPerOctave is {VoicesPerOctave}. It must be 1 or more."));

        // The small addend keeps a last row that lies on the limit but for rounding.
        double rows = Math.Floor((Math.Log2(highest / LowestFrequency) * VoicesPerOctave) + 1e-9) + 1;
        if (rows > MaxRows)
        {
            throw new ArgumentException(
                Invariant($"The options ask for {rows} rows; the limit is {MaxRows}. Use fewer voices or octaves."));
        }
        return [.. Enumerable.Range(0, (int)rows).Select(row => highest * Math.Pow(2, -(double)row / VoicesPerOctave))];
    }
}
