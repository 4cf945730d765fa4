using MathNet.Numerics.Distributions;

namespace Eeg.Benchmarks;

/// <summary>
/// The <c>filter</c> workload of baselines.py: 32 channels of white noise, 60 s at 512 Hz, from 0.5 to 45 Hz in 3,381 taps.
/// </summary>
public sealed class FilterWorkload
{
    /// <summary>The share of the workload that <see cref="Plain"/> does.</summary>
    public const double PlainFraction = (double)PlainSamples / (Channels * Samples);

    private const int Channels = 32, Rate = 512, Samples = 30_720, PlainSamples = 1024;

    private readonly FirFilter filter = FirFilter.BandPass(Rate, 0.5, 45);
    private readonly float[] output = new float[Samples];
    private readonly Recording trial = Recording.FromSamples(
        [.. Enumerable.Range(1, Channels).Select(number => $"Ch{number}")],
        Rate,
        [.. Normal.Samples(new Random(0), 0, 1).Take(Channels * Samples).Select(value => (float)value)]);

    /// <summary>As users call it, with the result allocated.</summary>
    public Recording Fluent() => trial.BandPass(0.5, 45);

    /// <summary>Through a filter that was designed once. A warmed call allocates nothing.</summary>
    public void Planned()
    {
        for (int channel = 0; channel < Channels; channel++)
            filter.Apply(trial.Channels[channel].Samples.Span, output);
    }

    /// <summary>Two seconds of one channel, written the obvious way.</summary>
    public void Plain()
    {
        ReadOnlySpan<float> samples = trial.Channels[0].Samples.Span;
        double[] taps = [.. filter.Taps];
        for (int at = 0; at < PlainSamples; at++)
        {
            double sum = 0;
            for (int tap = 0; tap < taps.Length; tap++)
                sum += taps[tap] * samples[at + tap];
            output[at] = (float)sum;
        }
    }
}
