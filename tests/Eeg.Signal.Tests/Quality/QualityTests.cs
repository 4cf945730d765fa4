namespace Eeg.Signal.Tests;

public class QualityTests
{
    private static readonly string[] Names = ["Fp1", "Fp2", "C3", "C4", "O1", "O2"];

    public static TheoryData<string, ChannelFault> Faults => new()
    {
        { "white noise of 0.03 µV", ChannelFault.TooSmall },
        { "white noise of 15 µV", ChannelFault.UnlikeEeg },
        { "white noise of 15 µV below 45 Hz", ChannelFault.UnlikeEeg },
        { "EEG times 1000", ChannelFault.TooLarge },
        { "EEG over 1000", ChannelFault.TooSmall },
        { "50 Hz alone", ChannelFault.Mains },
        { "EEG under 100 µV of 60 Hz", ChannelFault.Mains },
        { "railed at 20 times the gain", ChannelFault.Clipped },
        { "one signal on every channel", ChannelFault.Bridged },
        { "one signal with 0.5 µV of noise", ChannelFault.Bridged },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void Each_fault_is_named_as_its_cause(string kind, ChannelFault expected)
    {
        IReadOnlyList<WindowQuality> windows = Spoilt.Kinds[kind](Brown(250)).JudgeQuality();

        Assert.Equal(3, windows.Count);
        Assert.All(windows, window => Assert.Contains(window.Channels, own => own.Faults is [var bad, ..] && bad.Fault == expected));
        Assert.All(windows, window => Assert.StartsWith("the signal at ", window.Fault));
    }

    [Theory]
    [InlineData(64, 4)]
    [InlineData(128, 0.25)]
    [InlineData(250, 1)]
    [InlineData(256.3, 2.5)]
    [InlineData(1000, 60)]
    public void A_falling_spectrum_passes_at_any_rate_window_and_offset(double rate, double window)
    {
        Recording offset = Spoilt.Each(Brown(rate), (own, at, _) => own.Samples.Span[at] + 20_000);

        Assert.All(offset.JudgeQuality(window), quality => Assert.Null(quality.Fault));
    }

    [Fact]
    public void The_measures_are_those_of_the_formulas()
    {
        // A sine of amplitude A has the power A² / 2, and one at a whole frequency stays within three bins.
        static double Sine(int at, double hertz, double amplitude) => amplitude * Math.Sin(Math.Tau * hertz * at / 256);
        Recording tones = Spoilt.Each(Brown(256).Pick("C3", "C4"), (own, at, _) =>
            Sine(at, 8, 12) + Sine(at, 30, own.Name == "C3" ? 5 : -5) + Sine(at, 50, 13));

        ChannelQuality quality = tones.JudgeQuality()[0].Channels[0];

        Assert.Equal(13 / Math.Sqrt(2), quality.Size!.Value, 1e-4);
        Assert.Equal(0.5, quality.MainsShare!.Value, 1e-5);
        Assert.Equal(144.0 / 9 / (25.0 / 15), quality.Tilt!.Value, 1e-3);
        Assert.Equal((144.0 - 25) / 169, quality.Likeness!.Value, 1e-5);
    }

    [Theory]
    [InlineData("noise", "the signal at C4 is noise")]
    [InlineData("tone", "the signal at C4 is a single tone")]
    [InlineData("twin", "the signal at C3, C4 is the same as at C4: check the reference")]
    [InlineData("dropout", "the signal at C4 is flat for 25% of the window")]
    [InlineData("lost", "the signal at C4 is missing samples")]
    public void One_bad_electrode_is_named_alone(string kind, string expected)
    {
        Recording good = Brown(128);
        var random = new Random(2);
        double Bad(int at) => kind switch
        {
            "noise" => 15 * Spoilt.Gaussian(random),
            "tone" => (20 * Math.Sin(at / 2.0)) + (Spoilt.Gaussian(random) / 10),
            "twin" => (2 * good["C3"].Samples.Span[at]) + 7,
            "dropout" when at < 384 => 0,
            "lost" when at == 9 => double.NaN,
            _ => good["C4"].Samples.Span[at],
        };

        Recording spoilt = Spoilt.Each(good, (own, at, _) => own.Name == "C4" ? Bad(at) : own.Samples.Span[at]);

        Assert.StartsWith(expected, spoilt.JudgeQuality(window: 12)[0].Fault);
    }

    [Fact]
    public void Windows_keep_clear_of_gaps_and_what_is_too_slow_is_left_unmeasured()
    {
        var broken = new Recording(Brown(128).Channels, segments: [new TimeRange(0, 9), new TimeRange(20, 3)]);

        Assert.Equal([new(0, 4), new(4, 4), new TimeRange(20, 3)], broken.JudgeQuality().Select(window => window.Time));
        Assert.All(Brown(1).JudgeQuality()[0].Channels, channel => Assert.True(channel is { Size: null, Faults: [] }));
    }

    /// <summary>Twelve simulated seconds whose density falls with the square of the frequency above 4 Hz.</summary>
    private static Recording Brown(double rate)
    {
        double kept = Math.Exp(-Math.Tau * 4 / rate);
        double level = 0;
        var silent = Recording.FromSamples(Names, rate, new float[Names.Length * (int)Math.Ceiling(12 * rate)]);
        return Spoilt.Each(silent, (_, _, random) =>
        {
            level = (kept * level) + (12 * Math.Sqrt(1 - (kept * kept)) * Spoilt.Gaussian(random));
            return level;
        });
    }
}
