namespace Eeg.Connectivity;

/// <summary>Makes signals whose channels have the amplitude spectra of a recording's, and no relation to one another.</summary>
internal sealed class PhaseRandomiser
{
    private readonly FftPlan fft;
    private readonly double[][] amplitudes;
    private readonly double[] real, imaginary;
    private readonly float[] samples;

    public PhaseRandomiser(Recording recording)
    {
        int length = recording.Length;
        (fft, real, imaginary, samples) = (new(length), new double[length], new double[length], recording.ToArray());
        amplitudes = [.. recording.Channels.Select(channel =>
        {
            ReadOnlySpan<float> values = channel.Samples.Span;
            for (int at = 0; at < length; at++)
                (real[at], imaginary[at]) = ((double)values[at] - values[0], 0);
            fft.Forward(real, imaginary);
            return real.Zip(imaginary, double.Hypot).Take((length / 2) + 1).ToArray();
        })];
    }

    /// <summary>The next surrogate, with mean 0, which replaces the one before.</summary>
    public SignalSlice Next(Random random)
    {
        int length = fft.Length;
        for (int channel = 0; channel < amplitudes.Length; channel++)
        {
            real[0] = imaginary[0] = 0;
            for (int bin = 1; bin <= length / 2; bin++)
            {
                // The bin at the Nyquist frequency is real, so only its sign is free.
                (double sine, double cosine) = double.SinCosPi(2 * bin == length ? random.Next(2) : 2 * random.NextDouble());
                real[bin] = real[length - bin] = amplitudes[channel][bin] * cosine;
                (imaginary[bin], imaginary[length - bin]) = (amplitudes[channel][bin] * sine, -amplitudes[channel][bin] * sine);
            }

            fft.Inverse(real, imaginary);
            for (int at = 0; at < length; at++)
                samples[(channel * length) + at] = (float)real[at];
        }

        return new(samples, length, 0, length);
    }
}
