using System.Numerics;
using Eeg.Data;
using Xunit.Abstractions;

namespace Eeg.Imaging.Tests;

public class CwtAccuracyTests(ITestOutputHelper output)
{
    private const double ShareOfPeak = 0.001;

    [Fact]
    public void Morse_coefficients_match_ssqueezepy()
    {
        var reference = TestFiles.Json("morse.json");
        float[] signal = reference.GetProperty("signal").Floats();
        var plan = new CwtPlan(reference.GetProperty("sampleRate").GetDouble(), signal.Length);
        var (real, imaginary) = Transform(plan, signal);

        double[] frequencies = reference.GetProperty("frequencies").Doubles();
        Approx.Equal(frequencies, [.. plan.Frequencies.Where((_, row) => row % 7 == 0).Take(frequencies.Length)], 1e-12);
        for (int i = 0; i < frequencies.Length; i++)
        {
            Range row = (7 * i * signal.Length)..(((7 * i) + 1) * signal.Length);
            Approx.Equal(reference.GetProperty("real")[i].Doubles(), real[row], 1e-5);
            Approx.Equal(reference.GetProperty("imaginary")[i].Doubles(), imaginary[row], 1e-5);
        }
    }

    [Theory]
    [InlineData(Wavelet.Morse)]
    [InlineData(Wavelet.Morlet)]
    [InlineData(Wavelet.Bump)]
    public void Odd_prime_and_very_short_lengths_match_the_definition(Wavelet wavelet)
    {
        foreach (int length in (int[])[2, 3, 5, 16, 17, 32, 48, 64, 80, 127, 128, 240, 255, 1009, 1200])
            AssertMatches(Signals.Noise(length, seed: length), 128, new() { Wavelet = wavelet, VoicesPerOctave = 2 });
    }

    [Fact]
    public void Random_lengths_and_options_match_the_definition_under_a_strong_tone()
    {
        var random = new Random(1);
        for (int round = 0; round < 60; round++)
        {
            int length = random.Next(256, 1000);
            float[] tone = Signals.Cosine(length, 0.5 * random.NextDouble());
            AssertMatches([.. Signals.Noise(length, round).Zip(tone, (noise, wave) => noise + (100 * wave))], 128, new()
            {
                Wavelet = (Wavelet)random.Next(3),
                HighestFrequency = 30 + (33 * random.NextDouble()),
                LowestFrequency = Math.Pow(2, random.Next(1, 5)),
                VoicesPerOctave = random.Next(1, 4),
            });
        }
    }

    [Fact]
    public void A_minute_of_white_noise_matches_the_definition() => AssertMatches(Signals.Noise(7680), 128, new());

    [SharedTheory("data")]
    [InlineData("eegmmidb/S001R02.edf", "O1")]
    [InlineData("eegmat/Subject00_2.edf", "Fp1")]
    public void Real_eeg_matches_the_definition(string file, string name)
    {
        Channel channel = EegFile.Read(TestFiles.Shared($"data/{file}"))[name];
        AssertMatches(channel.Samples.ToArray(), channel.Rate, new() { VoicesPerOctave = 3 });
    }

    [Fact]
    public void One_column_of_a_long_steady_tone_keeps_its_precision()
    {
        const int Length = 1 << 20;
        var options = new CwtOptions { HighestFrequency = 16, LowestFrequency = 16 };
        float[] mean = new float[1];
        new CwtPlan(128, Length, options).Magnitudes([.. Signals.Cosine(Length, 16.0 / 128).Select(sample => 1.1f * sample)], 1, mean);
        Assert.Equal(1.1, mean[0], 1e-4);
    }

    [Theory]
    [InlineData(38_400, 128)]
    [InlineData(48_001, 160)]
    public void Five_minutes_match_the_definition(int length, double rate) =>
        AssertMatches(Signals.Noise(length), rate, new() { VoicesPerOctave = 1 });

    [Theory]
    [InlineData(1024)]
    [InlineData(1021)]
    public void Rows_near_nyquist_and_unusual_morse_shapes_match_the_definition(int length)
    {
        AssertMatches(Signals.Noise(length), 128, new() { HighestFrequency = 63, LowestFrequency = 30 });
        foreach (var (gamma, beta) in ((double, double)[])[(1, 1), (3, 2), (2, 8), (10, 1), (3, 40), (10, 200)])
            AssertMatches(Signals.Noise(length), 128, new() { MorseGamma = gamma, MorseBeta = beta, VoicesPerOctave = 1 });
    }

    [Theory]
    [InlineData(3840)]
    [InlineData(3001)]
    public void Offset_drift_hum_spikes_and_beats_do_not_spoil_the_weak_rows(int length)
    {
        float[] noise = Signals.Noise(length), hum = Signals.Cosine(length, 50.0 / 128), spike = new float[length];
        spike[length / 3] = 1;
        var options = new CwtOptions { VoicesPerOctave = 4 };
        AssertMatches([.. noise.Select((sample, n) => 30_000 + (0.5f * n) + (300 * hum[n]) + sample)], 128, options);
        AssertMatches(spike, 128, options);
        foreach (double hertz in (double[])[1, 2.5, 10])
        {
            float[] lower = Signals.Cosine(length, 0.85 * hertz / 128), upper = Signals.Cosine(length, 1.15 * hertz / 128);
            AssertMatches([.. lower.Zip(upper, (a, b) => a + b)], 128, options);
        }
    }

    [Theory]
    [InlineData(Wavelet.Morse, 7680)]
    [InlineData(Wavelet.Morlet, 2048)]
    [InlineData(Wavelet.Bump, 2048)]
    [InlineData(Wavelet.Morse, 1531)]
    public void Columns_of_any_width_match_the_means_of_every_magnitude_for_spikes_and_wide_beats(Wavelet wavelet, int length)
    {
        var random = new Random(length);
        var plan = new CwtPlan(128, length, new() { Wavelet = wavelet, VoicesPerOctave = 3 });
        float[] every = new float[plan.Frequencies.Count * length];
        for (int round = 0; round < 12; round++)
        {
            double centre = 0.35 * Math.Pow(2, -6 * random.NextDouble()), spread = 0.45 * random.NextDouble();
            float[] low = Signals.Cosine(length, centre * (1 - spread)), high = Signals.Cosine(length, centre * (1 + spread));
            float[] signal = [.. Signals.Noise(length, round).Select((noise, at) => low[at] + high[at] + (noise / 100))];
            signal[round % 2 == 0 ? random.Next(length) : (length - 1) * (round / 2 % 2)] += round % 3 * 50;

            int columns = round switch { 0 => length / 4, 1 => 2, _ => random.Next(3, length / 4) };
            float[] means = new float[plan.Frequencies.Count * columns];
            plan.Magnitudes(signal, length, every);
            plan.Magnitudes(signal, columns, means);
            foreach (var (row, found) in every.Chunk(length).Zip(means.Chunk(columns)))
            {
                double[] exact = PlainCwt.ColumnMeans([.. row.Select(value => new Complex(value, 0))], columns);
                Approx.Equal(exact, found, ShareOfPeak * exact.Max());
            }
        }
    }

    private static (float[] Real, float[] Imaginary) Transform(CwtPlan plan, float[] signal)
    {
        float[] real = new float[plan.Frequencies.Count * plan.Length], imaginary = new float[real.Length];
        plan.Transform(signal, real, imaginary);
        return (real, imaginary);
    }

    // Column means are held to the peak of the means, which is stricter than the peak of the coefficients.
    private void AssertMatches(float[] signal, double rate, CwtOptions options)
    {
        const int Columns = 224;
        var plan = new CwtPlan(rate, signal.Length, options);
        var (real, imaginary) = Transform(plan, signal);
        float[] means = new float[plan.Frequencies.Count * Columns];
        plan.Magnitudes(signal, Columns, means);

        // In a very short signal some rows fall between the bins and hold next to nothing: there, rounding is all that is left.
        double rounding = signal.Length < 256 ? 1e-5 : 0, worstCoefficient = 0, worstMean = 0;
        foreach (var (row, exact) in PlainCwt.Rows(signal, rate, plan.Frequencies, options).Index())
        {
            double[] exactMeans = PlainCwt.ColumnMeans(exact, Columns);
            Complex Found(int n) => new(real[(row * signal.Length) + n], imaginary[(row * signal.Length) + n]);
            double coefficient = exact.Select((value, n) => (value - Found(n)).Magnitude).Aggregate(Math.Max)
                / (exact.Max(value => value.Magnitude) + (rounding / ShareOfPeak));
            double mean = exactMeans.Select((value, column) => Math.Abs(value - means[(row * Columns) + column])).Aggregate(Math.Max)
                / (exactMeans.Max() + (rounding / ShareOfPeak));
            Assert.True(
                coefficient <= ShareOfPeak && mean <= ShareOfPeak,
                $"{signal.Length} samples, {plan.Frequencies[row]} Hz, {options}: coefficients are off by {coefficient}, means by {mean}.");
            (worstCoefficient, worstMean) = (Math.Max(worstCoefficient, coefficient), Math.Max(worstMean, mean));
        }

        output.WriteLine($"{signal.Length} samples: coefficients within {worstCoefficient:0.0e0} of a row's peak, means {worstMean:0.0e0}");
    }
}
