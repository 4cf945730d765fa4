namespace Eeg.Signal;

/// <summary>The discrete wavelet transform of a channel. Level 1 is the finest.</summary>
public sealed class WaveletDecomposition
{
    private readonly Channel source;
    private readonly Daubechies wavelet;
    private readonly double[] approximation;
    private readonly double[][] details;

    internal WaveletDecomposition(Channel source, Daubechies wavelet, double[] approximation, double[][] details) =>
        (this.source, this.wavelet, this.approximation, this.details) = (source, wavelet, approximation, details);

    /// <summary>The number of levels.</summary>
    public int Levels => details.Length;

    /// <summary>The coefficients of what lies below the last level's band.</summary>
    public ReadOnlyMemory<double> Approximation => approximation;

    /// <summary>The detail coefficients of a level, from 1 to <see cref="Levels"/>.</summary>
    public ReadOnlyMemory<double> Detail(int level) => details[IndexOf(level)];

    /// <summary>The nominal frequencies of a level's detail: from rate / 2^(level + 1) to rate / 2^level.</summary>
    public Band BandOf(int level) => new(Math.ScaleB(source.Rate, -2 - IndexOf(level)), Math.ScaleB(source.Rate, -level));

    /// <summary>The same transform with each detail coefficient of one level changed, for instance to 0 or by a threshold.</summary>
    public WaveletDecomposition MapDetail(int level, Func<double, double> change)
    {
        double[][] changed = [.. details];
        changed[IndexOf(level)] = [.. details[IndexOf(level)].Select(change)];
        return new(source, wavelet, approximation, changed);
    }

    /// <summary>The inverse transform, as long as the original channel.</summary>
    public Channel Reconstruct()
    {
        double[] signal = approximation;
        for (int index = Levels - 1; index >= 0; index--)
            signal = wavelet.Merge(signal, details[index], index == 0 ? source.Length : details[index - 1].Length);
        return source.WithSamples(Array.ConvertAll(signal, value => (float)value));
    }

    private int IndexOf(int level) => level >= 1 && level <= Levels
        ? level - 1
        : throw new ArgumentOutOfRangeException(nameof(level), $"There is no level {level}; they run from 1 to {Levels}.");
}
