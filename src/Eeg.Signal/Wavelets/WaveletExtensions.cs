namespace Eeg.Signal;

/// <summary>Discrete wavelet transforms of channels.</summary>
public static class WaveletExtensions
{
    /// <summary>
    /// The discrete wavelet transform with mirrored edges, equal to PyWavelets' <c>wavedec</c> in its <c>symmetric</c> mode.
    /// </summary>
    /// <param name="channel">The signal.</param>
    /// <param name="levels">How often to halve it.</param>
    /// <param name="order">The Daubechies wavelet's vanishing moments, from 1 (Haar) to 20; 4 is db4, with eight taps.</param>
    /// <exception cref="EegException">A sample is not finite, or there are fewer than (2 order - 1) × 2^levels.</exception>
    public static WaveletDecomposition Dwt(this Channel channel, int levels, int order = 4)
    {
        ArgumentNullException.ThrowIfNull(channel);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(levels);
        Daubechies wavelet = Daubechies.Of(order);
        if (channel.Length < wavelet.FewestSamples(levels))
        {
            throw new EegException(
                Invariant($"{levels} levels of db{order} need {wavelet.FewestSamples(levels)} samples, ")
                + Invariant($"but channel {channel.Name} has {channel.Length}. Use a longer window."));
        }

        double[] approximation = channel.EnsureFinite().ToDoubles();
        double[][] details = new double[levels][];
        for (int level = 0; level < levels; level++)
            (approximation, details[level]) = wavelet.Split(approximation);
        return new(channel, wavelet, approximation, details);
    }
}
