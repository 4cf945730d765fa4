using static Eeg.Signal.Tests.FeatureFixture;

namespace Eeg.Signal.Tests;

public sealed class FeatureTests
{
    private static readonly Dictionary<string, (IFeature Feature, string FirstName)> Features = new()
    {
        ["power"] = (new BandPower(), "T7.delta.power"),
        ["power-13-30"] = (new BandPower { Bands = [new("beta", 13, 30)] }, "T7.beta.power"),
        ["entropy"] = (new DifferentialEntropy(), "T7.delta.entropy"),
        ["hjorth"] = (new Hjorth(), "T7.activity"),
        ["statistics"] = (new SignalStatistics(), "T7.mean"),
        ["energy-128"] = (new WaveletEnergy(), "T7.alpha.ree"),
    };

    public static TheoryData<string> Names => [.. Features.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Values_match_SciPy_and_PyWavelets(string name) =>
        Approx.Equal(Expected(name), Features[name].Feature.ValuesOf(First), 1e-8);

    [Theory]
    [MemberData(nameof(Names))]
    public void Names_are_distinct_and_go_by_the_standard_electrode(string name)
    {
        var window = new Recording(
            [new("EEG T3-REF", 128, First.Samples.Span), First, new("ECG", 128, First.Samples.Span, ChannelKind.Ecg)]);
        string[] names = [.. Features[name].Feature.Measure(window).Select(value => value.Name)];
        Assert.Equal(Features[name].FirstName, names[0]);
        Assert.Equal(2 * Expected(name).Length, names.Distinct().Count());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_flat_channel_a_NaN_and_a_gap_are_each_named(string name)
    {
        IFeature feature = Features[name].Feature;
        AssertRefused("Cz is flat", () => feature.Measure(Noise.Changed("Cz", (_, _) => 3.3f)));
        AssertRefused("Cz holds NaN at 1 s", () =>
            feature.Measure(Noise.Changed("Cz", (value, index) => index == 128 ? float.NaN : value)));
        AssertRefused("gap at 1 s", () => feature.Measure(new Recording([First], segments: [new(0, 1), new(5, 205 / 128.0)])));
    }

    [Theory]
    [InlineData(3.3f)]
    [InlineData(-4187.6f)]
    public void A_flat_channel_is_still_named_after_resampling_and_filtering(float level) => AssertRefused(
        "Cz is flat", () => new BandPower().Measure(Noise.Changed("Cz", (_, _) => level).Resample(100).BandPass(4, 45)));

    [Fact]
    public void A_straight_line_has_no_complexity() =>
        AssertRefused("Cz.complexity is undefined", () => new Hjorth().Measure(Noise.Changed("Cz", (_, index) => index)));

    [Fact]
    public void Logarithmic_power_is_the_natural_logarithm() =>
        Approx.Equal(Array.ConvertAll(Expected("power"), Math.Log), new BandPower { Logarithmic = true }.ValuesOf(First), 1e-8);

    [Fact]
    public void Wavelet_levels_follow_the_rate()
    {
        Approx.Equal(Expected("energy-256"), new WaveletEnergy().ValuesOf(First.WithSamples(First.Samples, rate: 256)), 1e-8);
        AssertRefused("too slow", () => new WaveletEnergy().ValuesOf(First.WithSamples(First.Samples, rate: 64)));
    }

    [Fact]
    public void A_DEAP_layout_gives_198_statistics()
    {
        ChannelKind[] kinds =
        [
            .. Enumerable.Repeat(ChannelKind.Eeg, 32), ChannelKind.Eog, ChannelKind.Eog, ChannelKind.Emg, ChannelKind.Emg,
            ChannelKind.SkinConductance, ChannelKind.Respiration, ChannelKind.Pulse, ChannelKind.Temperature,
        ];
        Channel[] channels = [.. kinds.Select((kind, index) => new Channel($"{index}", 128, First.Samples.Span, kind))];
        Assert.Equal(198, new SignalStatistics().ValuesOf(channels).Length);
    }

    [Fact]
    public void The_mean_baseline_piece_is_subtracted_from_each_piece_of_the_EEG()
    {
        var trial = new Recording([new("Cz", 2, [10, 20, 30, 40, 50]), new("GSR", 2, [1, 2, 3, 4, 5], ChannelKind.SkinConductance)]);
        var baseline = new Recording([new("Fz", 2, [9, 9, 9, 9, 9]), new("EEG Cz", 2, [1, 2, 3, 6, 100])]);
        Assert.Equal([8, 16, 28, 36, 48, 1, 2, 3, 4, 5], trial.SubtractBaseline(baseline).ToArray());
        AssertRefused("lacks channel Cz", () => trial.SubtractBaseline(baseline.Pick("Fz")));
        AssertRefused("no whole piece", () => trial.SubtractBaseline(baseline, piece: 3));
        AssertRefused("baseline at 4 Hz", () => trial.SubtractBaseline(Recording.FromSamples(["Cz"], 4, [1, 2, 3, 4])));
    }
}
