using System.Text.Json;

namespace Eeg.Signal.Tests;

public class FilterTests
{
    private static readonly JsonElement SciPy = TestFiles.Json("filters.json");
    private static readonly float[] Noise = SciPy.GetProperty("signal").Floats();

    [Fact]
    public void Band_pass_has_the_length_and_cut_offs_of_eeglab()
    {
        FirFilter filter = FirFilter.BandPass(128, 4, 45);

        Assert.Equal(213, filter.Taps.Count);
        Assert.Equal(1691, FirFilter.BandPass(256, 0.5, 45).Taps.Count);

        // The -6 dB points lie within 0.01 Hz of 3.004 and 45.996 Hz.
        Assert.InRange(-6, Decibels(filter, 3.004 - 0.01), Decibels(filter, 3.004 + 0.01));
        Assert.InRange(-6, Decibels(filter, 45.996 + 0.01), Decibels(filter, 45.996 - 0.01));
    }

    [Fact]
    public void Each_edge_takes_its_own_transition()
    {
        FirFilter filter = FirFilter.BandPass(128, 1, 30, lowTransition: 1, highTransition: 10);

        Assert.Equal(-6.02, Decibels(filter, 0.5), 0.05);
        Assert.Equal(-6.02, Decibels(filter, 35), 0.05);
    }

    [Fact]
    public void Notch_removes_the_mains_and_keeps_its_neighbours()
    {
        FirFilter filter = FirFilter.Notch(256, 50);

        Assert.True(Decibels(filter, 50) < -40);
        Assert.Equal(0, Decibels(filter, 49), 0.05);
        Assert.Equal(0, Decibels(filter, 51), 0.05);
    }

    [Fact]
    public void Filtering_matches_scipy_up_to_the_edges()
    {
        Recording eeg = Recording.FromSamples(["Cz"], 128, Noise);

        Approx.Equal(SciPy.GetProperty("lowPass30").Doubles(), eeg.LowPass(30).ToArray(), 1e-4);
        Approx.Equal(SciPy.GetProperty("highPass4").Doubles(), eeg.HighPass(4).ToArray(), 1e-4);
        Approx.Equal(SciPy.GetProperty("bandPass4to45").Doubles(), eeg.BandPass(4, 45).ToArray(), 1e-4);
    }

    [Fact]
    public void Resampling_matches_scipy()
    {
        Assert.All(SciPy.GetProperty("resampled").EnumerateArray(), expected =>
        {
            double to = expected.GetProperty("to").GetDouble();
            Recording result = Recording.FromSamples(["Cz"], expected.GetProperty("from").GetDouble(), Noise).Resample(to);
            Assert.Equal(to, result.Rate);
            Approx.Equal(expected.GetProperty("values").Doubles(), result.ToArray(), 1e-4);
        });
    }

    [Fact]
    public void A_large_offset_leaves_no_ripple()
    {
        Recording flat = Recording.FromSamples(["Cz"], 500, Enumerable.Repeat(20_000f, 2000).ToArray());

        Assert.All(flat.Resample(128).ToArray(), value => Assert.Equal(20_000, value));
        Assert.All(flat.BandPass(0.5, 45).ToArray(), value => Assert.Equal(0, value));
    }

    [Theory]
    [InlineData(128, 128)]
    [InlineData(500, 128)]
    [InlineData(128, 200)]
    [InlineData(2048, 128)]
    public void A_stream_gives_the_offline_samples_however_it_is_cut(double from, double to)
    {
        var random = new Random(3);
        float[] signal = [.. Enumerable.Range(0, 3001).Select(_ => 4000 + random.NextSingle())];
        Recording recording = Recording.FromSamples(["Cz"], from, signal);
        float[] offline = (from == to ? recording.BandPass(4, 45) : recording.Resample(to)).ToArray();

        StreamingFilter NewStream() => from == to ? FirFilter.BandPass(from, 4, 45).Stream() : new Resampler(from, to).Stream();
        float[] atOnce = NewStream().Push(signal).ToArray();

        // Offline, a long filter is applied by Fourier transforms, which round otherwise. The signal spans 1.
        Approx.Equal(offline[..atOnce.Length], atOnce, from == to ? 1e-6 : 0);
        foreach (int largestChunk in new[] { 1, 7, 500, 5000 })
        {
            StreamingFilter stream = NewStream();
            List<float> streamed = [];
            for (int at = 0, size; at < signal.Length; at += size)
                streamed.AddRange(stream.Push(signal.AsSpan(at, size = Math.Min(random.Next(largestChunk + 1), signal.Length - at))));

            Assert.Equal(atOnce, streamed);
            Assert.Equal(stream.Delay * to, offline.Length - streamed.Count, 1.0);
        }
    }

    [Theory]
    [InlineData(512, 0.5, 30_720)]
    [InlineData(512, 0.5, 601)]
    [InlineData(128, 0.5, 7681)]
    [InlineData(128, 4, 5003)]
    [InlineData(250, 8, 1249)]
    public void A_long_filter_equals_its_sum_in_double_under_a_large_offset(double rate, double low, int length)
    {
        var random = new Random(length);
        float[] signal = [.. Enumerable.Range(0, length).Select(_ => 150_000 + (100 * random.NextSingle()))];
        var filter = FirFilter.BandPass(rate, low, 45);
        double[] taps = [.. filter.Taps];
        int[] places = [.. Enumerable.Range(0, length).Where(at => at % 23 == 0 || at >= length - 20)];
        double Exact(int at) => taps.Select((tap, index) => tap * signal[Math.Clamp(at + index - (taps.Length / 2), 0, length - 1)]).Sum();

        float[] filtered = [.. signal];
        filter.Apply(filtered, filtered);

        Approx.Equal([.. places.Select(Exact)], [.. places.Select(at => filtered[at])], 1e-4);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(1e12f)]
    public void A_wild_sample_reaches_no_further_than_the_filter(float wild)
    {
        var filter = FirFilter.BandPass(128, 4, 45);
        float[] signal = [.. Enumerable.Range(0, 2000).Select(at => (float)Math.Sin(at))], clean = new float[2000];
        filter.Apply(signal, clean);
        signal[1000] = wild;
        filter.Apply(signal, signal);

        int reach = (filter.Taps.Count / 2) + 1;
        Approx.Equal(
            [.. clean[..(1000 - reach)], .. clean[(1000 + reach)..]], [.. signal[..(1000 - reach)], .. signal[(1000 + reach)..]], 1e-5);
    }

    [Fact]
    public void Nothing_leaks_across_a_gap()
    {
        float[] step = [.. Enumerable.Repeat(0f, 256), .. Enumerable.Repeat(100f, 256)];
        var recording = new Recording([new Channel("Cz", 128, step)], segments: [new(0, 2), new(10, 2)]);

        Assert.Equal(step, recording.LowPass(10).ToArray());
        Assert.Equal(step.Where((_, index) => index % 2 == 0), recording.Resample(64).ToArray());
        Assert.Equal(recording.Segments, recording.Resample(64).Segments);
    }

    [Fact]
    public void Resampling_joins_rates_and_keeps_marker_codes_whole()
    {
        var mixed = new Recording([new Channel("Cz", 100, new float[100]), new Channel("Status", 4, [0, 7, 7, 3], ChannelKind.Marker)]);

        Assert.Contains("resample", Assert.Throws<EegException>(() => mixed.Rate).Message);
        Assert.Equal([0, 0, 7, 7, 7, 7, 3, 3], mixed.Resample(8)["Status"].Samples.ToArray());
    }

    [Fact]
    public void Bad_input_is_named_with_its_remedy()
    {
        Recording eeg = Recording.FromSamples(["Cz"], 128, Noise), broken = Recording.FromSamples(["Cz"], 4, [1, 2, float.NaN, 4]);

        Assert.Contains("Nyquist frequency, 64 Hz", Assert.Throws<ArgumentException>(() => eeg.BandPass(1, 70)).Message);
        Assert.Contains("Channel Cz holds NaN at 0.5 s", Assert.Throws<EegException>(() => broken.LowPass(1)).Message);
        Assert.Throws<EegException>(() => broken.Resample(2));
        Assert.Throws<ArgumentException>(() => eeg.Resample(double.NaN));
        Assert.Throws<ArgumentException>(() => FirFilter.LowPass(128, 30).Stream().Push([float.NaN]).Length);
    }

    private static double Decibels(FirFilter filter, double frequency) => 20 * Math.Log10(Math.Abs(
        filter.Taps.Select((tap, index) =>
            tap * Math.Cos(2 * Math.PI * frequency / filter.Rate * (index - (filter.Taps.Count / 2)))).Sum()));
}
