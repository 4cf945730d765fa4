namespace Eeg.Signal;

/// <summary>A one-sided power spectral density on evenly spaced frequencies.</summary>
public sealed class Spectrum
{
    private readonly double[] density;
    private readonly double nyquist;

    internal Spectrum(double[] density, double resolution, double rate) =>
        (this.density, Resolution, nyquist) = (density, resolution, rate / 2);

    /// <summary>Hertz from one bin to the next.</summary>
    public double Resolution { get; }

    /// <summary>The frequency of each bin in hertz, from 0.</summary>
    public IReadOnlyList<double> Frequencies => field ??= [.. density.Select((_, bin) => bin * Resolution)];

    /// <summary>The density in each bin: µV²/Hz for a voltage.</summary>
    public IReadOnlyList<double> Density => field ??= density.AsReadOnly();

    /// <summary>The density summed over the band's bins, times the resolution: µV² for a voltage.</summary>
    /// <exception cref="EegException">The band reaches above half the rate, or holds no bin.</exception>
    public double Power(Band band) => Sum(band).Total * Resolution;

    /// <summary>The mean density over the band's bins.</summary>
    /// <inheritdoc cref="Power" path="/exception"/>
    public double MeanDensity(Band band)
    {
        var (total, bins) = Sum(band);
        return total / bins;
    }

    private (double Total, int Bins) Sum(Band band)
    {
        if (band.High > nyquist)
        {
            throw new EegException(
                Invariant($"The band {band.Low}-{band.High} Hz reaches above half the rate, {nyquist} Hz. Choose a lower band."));
        }
        int first = FirstBinFrom(band.Low), end = FirstBinFrom(band.High);
        if (end <= first)
        {
            throw new EegException(
                Invariant($"The band {band.Low}-{band.High} Hz lies between frequencies {Resolution:G3} Hz apart. ")
                + "Use longer segments or a wider band.");
        }

        double total = 0;
        for (int bin = first; bin < end; bin++)
            total += density[bin];
        return (total, end - first);
    }

    // A bin that is on an edge but for rounding counts as on it.
    private int FirstBinFrom(double frequency) => (int)Math.Ceiling((frequency / Resolution) - 1e-9);
}
