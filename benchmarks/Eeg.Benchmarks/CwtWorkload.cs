using System.Numerics;
using Eeg.Imaging;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace Eeg.Benchmarks;

/// <summary>
/// The wavelet workload of <c>baselines.py</c>: 32 channels of white noise, 60 s at 128 Hz, through 65 Morse filters from 45 Hz down.
/// As there, plans are built beforehand, and a thread reuses one channel's output buffer.
/// </summary>
public sealed class CwtWorkload
{
    /// <summary>The share of <see cref="Cwt"/>'s work that <see cref="PlainCwt"/> does: 5 rows of one channel.</summary>
    public const double PlainFraction = 1.0 / (Channels * PlainRowStep);

    private const int Rate = 128, Channels = 32, Samples = 7680, Rows = 65, Pixels = 224, PlainRowStep = 13;

    private readonly CwtPlan plan;
    private readonly float[][] trial;
    private readonly double[][] bank;
    private readonly List<(float[] Real, float[] Imaginary)> outputs = [];
    private int remaining;

    public CwtWorkload(int length = Samples)
    {
        plan = new CwtPlan(Rate, length);
        var normal = new Normal(0, 1, new Random(0));
        trial = [.. Enumerable.Range(0, Channels).Select(_ => normal.Samples().Take(length).Select(value => (float)value).ToArray())];
        bank = [.. plan.Frequencies.Where((_, row) => row % PlainRowStep == 0).Select(centre => Enumerable.Range(0, Samples)
            .Select(bin => bin * Rate / (2.0 * Samples) / centre)
            .Select(ratio => 2 * Math.Pow(ratio, 20) * Math.Exp(20.0 / 3 * (1 - Math.Pow(ratio, 3))))
            .ToArray())];
    }

    /// <summary>All complex coefficients. On one thread a warmed call allocates nothing.</summary>
    public void Cwt(int threads, int trials = 1) => Run(threads, trials, toImage: false);

    /// <summary>The magnitudes, averaged into 224 columns. On one thread a warmed call allocates nothing.</summary>
    public void Scalogram(int threads, int trials = 1) => Run(threads, trials, toImage: true);

    public void Columns() => Scalogram(threads: 1);

    /// <summary>The same through the fluent calls, which also colour the image.</summary>
    public void Images()
    {
        foreach (float[] samples in trial)
            Channel.Wrap("Cz", Rate, samples).Scalogram().ToImage(Pixels);
    }

    /// <summary>Every 13th row of the first channel by Math.NET's FFT on the calling thread, written the obvious way.</summary>
    public Complex[][] PlainCwt()
    {
        // Math.NET would otherwise spread over every core, and the ratio would depend on their number.
        MathNet.Numerics.Control.UseSingleThread();
        Complex[] spectrum = [.. trial[0].Concat(Enumerable.Reverse(trial[0])).Select(sample => new Complex(sample, 0))];
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return Array.ConvertAll(bank, filter =>
        {
            var row = new Complex[spectrum.Length];
            for (int bin = 0; bin < filter.Length; bin++)
                row[bin] = spectrum[bin] * filter[bin];
            Fourier.Inverse(row, FourierOptions.Matlab);
            return row[..Samples];
        });
    }

    private void Run(int threads, int trials, bool toImage)
    {
        while (outputs.Count < threads)
            outputs.Add((new float[Rows * Samples], new float[Rows * Samples]));
        remaining = trials * Channels;
        if (threads == 1)
            TakeChannels(0, toImage);
        else
            RunInParallel(threads, toImage);
    }

    // Apart from Run, so that one thread does not pay for the closure.
    private void RunInParallel(int threads, bool toImage) => Parallel.For(0, threads, thread => TakeChannels(thread, toImage));

    private void TakeChannels(int thread, bool toImage)
    {
        var (real, imaginary) = outputs[thread];
        for (int channel; (channel = Interlocked.Decrement(ref remaining)) >= 0;)
        {
            if (toImage)
                plan.Magnitudes(trial[channel % Channels], Pixels, real.AsSpan(0, Rows * Pixels));
            else
                plan.Transform(trial[channel % Channels], real, imaginary);
        }
    }
}
