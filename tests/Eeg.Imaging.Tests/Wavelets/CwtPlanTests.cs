namespace Eeg.Imaging.Tests;

public class CwtPlanTests
{
    [Fact]
    public void The_default_rows_run_from_45_hertz_down_at_ten_an_octave()
    {
        Approx.Equal([.. Enumerable.Range(0, 65).Select(row => 45 * Math.Pow(2, -row / 10.0))], new CwtPlan(128, 64).Frequencies, 1e-12);
        Assert.Equal(20, new CwtPlan(50, 64).Frequencies[0]);
        var octaves = new CwtOptions { HighestFrequency = 32, LowestFrequency = 4, VoicesPerOctave = 1 };
        Assert.Equal([32, 16, 8, 4], new CwtPlan(128, 64, octaves).Frequencies);
    }

    [Theory]
    [InlineData(Wavelet.Morse)]
    [InlineData(Wavelet.Morlet)]
    [InlineData(Wavelet.Bump)]
    public void A_unit_cosine_has_magnitude_one_in_its_own_row(Wavelet wavelet)
    {
        Scalogram scalogram = new Channel("Cz", 128, Signals.Cosine(2560, 11.25 / 128)).Scalogram(new() { Wavelet = wavelet });
        Assert.Equal(11.25, scalogram.Frequencies[20]);
        Assert.Equal(1, scalogram.Row(20)[1280], 1e-3);
        Assert.Equal(0, scalogram.Row(40)[1280], 1e-3);
    }

    [Theory]
    [InlineData(Wavelet.Morse, 1.6477)]
    [InlineData(Wavelet.Morlet, 1.3505)] // 2 standard deviations of 1 / √2, at 6 / 2π cycles each.
    public void The_cone_of_influence_falls_with_the_distance_from_the_nearer_edge(Wavelet wavelet, double cycles)
    {
        var plan = new CwtPlan(128, 512, new() { Wavelet = wavelet });
        Assert.Equal(cycles, plan.ConeOfInfluence(127), 1e-4);
        Assert.Equal(cycles * 128, plan.ConeOfInfluence(511), 128e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(640)]
    [InlineData(641)]
    public void A_flat_signal_gives_zeros(int length)
    {
        Scalogram scalogram = new Channel("Cz", 128, [.. Enumerable.Repeat(4321.1f, length)]).Scalogram();
        Assert.Equal(-1, scalogram.Magnitudes.Span.IndexOfAnyExcept(0));
    }

    [Theory]
    [InlineData(768)]
    [InlineData(769)]
    public void A_warm_plan_allocates_nothing(int length)
    {
        var plan = new CwtPlan(128, length, new() { HighestFrequency = 60 });
        int rows = plan.Frequencies.Count;
        float[] signal = Signals.Noise(length), means = new float[rows * 24];
        float[] real = new float[rows * length], imaginary = new float[rows * length];

        Assert.Equal(0, Allocations.WhenWarm(() => plan.Transform(signal, real, imaginary)));
        Assert.Equal(0, Allocations.WhenWarm(() => plan.Magnitudes(signal, 24, means)));
    }

    [Fact]
    public void Threads_sharing_a_plan_get_the_same_bits_as_one_thread()
    {
        var plan = new CwtPlan(128, 1280);
        float[] Means(int seed)
        {
            int columns = 20 + (seed % 3);
            float[] means = new float[65 * columns];
            plan.Magnitudes(Signals.Noise(1280, seed), columns, means);
            return means;
        }

        float[][] together = new float[64][];
        Thread[] threads = [.. Enumerable.Range(0, 4).Select(first => new Thread(() =>
        {
            for (int seed = first; seed < together.Length; seed += 4)
                together[seed] = Means(seed);
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.All(together, (means, seed) => Assert.True(means.AsSpan().SequenceEqual(Means(seed))));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(128)]
    [InlineData(131)]
    public void Every_value_of_the_destination_is_written_and_nothing_around_it(int length)
    {
        var plan = new CwtPlan(128, length);
        for (int before = 1; before <= 16; before++)
        {
            Range inside = before..(before + (65 * length));
            float[][] buffers = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Repeat(float.NaN, (65 * length) + 64).ToArray())];
            plan.Transform(Signals.Noise(length), buffers[0].AsSpan(inside), buffers[1].AsSpan(inside));
            plan.Magnitudes(Signals.Noise(length), length, buffers[2].AsSpan(inside));

            Assert.All(buffers, buffer =>
                Assert.Equal((64, -1), (buffer.Count(float.IsNaN), Array.FindIndex(buffer[inside], float.IsNaN))));
            Approx.Equal([.. buffers[0][inside].Zip(buffers[1][inside], float.Hypot)], buffers[2][inside], 1e-5);
        }
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.NegativeInfinity)]
    [InlineData(1e30f)]
    public void A_sample_that_would_spoil_the_result_is_refused_with_its_time(float bad)
    {
        float[] signal = Signals.Noise(256);
        signal[64] = bad;
        Assert.Contains("at 0.5 s", Assert.Throws<EegException>(() => new CwtPlan(128, 256).Magnitudes(signal, 1, new float[65])).Message);
    }

    [Fact]
    public void Bad_options_and_buffers_are_refused_by_name()
    {
        static string Refusal(Action action) => Assert.ThrowsAny<ArgumentException>(action).Message;
        static string Refused(CwtOptions options) => Refusal(() => _ = new CwtPlan(128, 256, options));
        Assert.Contains("ends at 64 Hz", Refused(new() { HighestFrequency = 70 }));
        Assert.Contains("LowestFrequency is 0", Refused(new() { LowestFrequency = 0 }));
        Assert.Contains("VoicesPerOctave is 0", Refused(new() { VoicesPerOctave = 0 }));
        Assert.Contains("fewer voices", Refused(new() { VoicesPerOctave = int.MaxValue }));
        Assert.Contains("MorseBeta NaN", Refused(new() { MorseBeta = double.NaN }));
        Assert.Contains("no wavelet", Refused(new() { Wavelet = (Wavelet)7 }));
        Assert.Contains("0 samples", Refusal(() => _ = new CwtPlan(128, 0)));

        var plan = new CwtPlan(128, 256);
        float[] buffer = new float[65 * 256];
        Assert.Contains("256 samples, not 255", Refusal(() => plan.Magnitudes(new float[255], 256, buffer)));
        Assert.Contains("65 frequencies x 224", Refusal(() => plan.Magnitudes(new float[256], 224, buffer)));
        Assert.Contains("overlap", Refusal(() => plan.Transform(new float[256], buffer, buffer)));
        Assert.Contains("overlap", Refusal(() => plan.Magnitudes(buffer.AsSpan(0, 256), 256, buffer)));
    }
}
