using static Eeg.Signal.Tests.FeatureFixture;

namespace Eeg.Signal.Tests;

public sealed class CleaningTests
{
    private static readonly Recording Spoiled = Noise
        .Changed("F7", (value, index) => index < 200 ? 7 : value)
        .Changed("Cz", (value, _) => 10 * value)
        .Changed("T8", (value, index) => value + (index % 2 * 70))
        .Changed("O1", (value, index) => index == 9 ? float.NaN : value)
        .Changed("Fp1", (value, index) => index is > 50 and < 70 ? value + 500 : value);

    [Fact]
    public void Flat_noisy_and_broken_channels_are_found_but_a_blink_is_not() => Assert.Equal(
        [("F7", ChannelFault.Flat), ("Cz", ChannelFault.Noisy), ("T8", ChannelFault.Noisy), ("O1", ChannelFault.NotFinite)],
        Spoiled.FindBadChannels().Select(bad => (bad.Name, bad.Fault)));

    [Fact]
    public void A_clean_recording_comes_back_as_it_is() =>
        Assert.Same(Noise, Noise.DropBadChannels().InterpolateBadChannels().RejectByAmplitude(1000));

    [Fact]
    public void Dropping_says_what_went_and_why()
    {
        Recording result = Spoiled.DropBadChannels();
        Assert.Equal(["Fp1", "Fp2", "Fz", "F8", "T7", "C3", "C4", "Pz"], result.Channels.Select(channel => channel.Name));
        Assert.Matches(@"^Dropped F7 \(flat.*Cz \(noisy.*O1 \(not finite in 1 of 333", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Interpolation_matches_MNE_whatever_the_bad_channels_held()
    {
        Recording broken = Noise.Changed("F7", (_, _) => 0).Changed("Cz", (_, _) => float.NaN);
        foreach (Recording result in new[] { broken.InterpolateBadChannels(), Noise.Interpolate("Cz", "F7") })
        {
            Approx.Equal(Expected("interpolated"), result.Pick("F7", "Cz").Crop(0, 40 / 128.0).ToArray(), 1e-4);
            Assert.Equal(Noise.Drop("F7", "Cz").ToArray(), result.Drop("F7", "Cz").ToArray());
            Assert.Matches("^Interpolated .*Cz", Assert.Single(result.Warnings));
        }
    }

    [Fact]
    public void What_cannot_be_mended_is_refused()
    {
        AssertRefused("no known place", () =>
            Noise.WithChannels([.. Noise.Channels, new("X", 128, new float[333])]).InterpolateBadChannels());
        AssertRefused("but 2 are left", () => Noise.Pick("Fz", "Cz", "Pz").Interpolate("Cz"));
        AssertRefused("O1 holds NaN", () => Spoiled.Interpolate("Cz"));
        AssertRefused("microvolts", () => Noise.DropBadChannels(new() { FlatBelow = 1000 }));
        AssertRefused("Eog", () => Noise.RegressOutEyes());
        AssertRefused("Every window", () => Noise.RejectByAmplitude(1));
    }

    [Fact]
    public void Eye_regression_matches_least_squares_even_with_a_redundant_eye_channel()
    {
        float[] left = Noise["Fp1"].Samples.ToArray(), right = Noise["Fp2"].Samples.ToArray();
        float[][] eyes = [left, right, [.. left.Zip(right, (a, b) => a - b)]];
        var withEog = new Recording([Noise["F7"], .. eyes.Select((eye, index) => new Channel($"EOG{index}", 128, eye, ChannelKind.Eog))]);
        foreach (Recording result in new[] { withEog.RegressOutEyes(), Noise.RegressOutEyes("Fp1", "Fp2") })
            Approx.Equal(Expected("without-eyes"), result["F7"].Samples[..40].ToArray(), 1e-4);
        Assert.Equal(left, Noise.RegressOutEyes("Fp1")["Fp1"].Samples.ToArray());
        Assert.Contains("100% at Cz", Noise.Changed("Cz", (_, index) => 2 * left[index]).RegressOutEyes("Fp1").Warnings[0]);
    }

    [Fact]
    public void Rejected_windows_become_gaps_in_every_channel()
    {
        float[] ramp = [.. Enumerable.Range(0, 26).Select(index => (float)index)];
        Recording result = new Recording(
            [new("Cz", 4, ramp), new("GSR", 2, ramp.AsSpan(0, 13), ChannelKind.SkinConductance)], [new(3.5, "cue")])
            .Changed("Cz", (value, index) => index switch { 5 => 200, 9 => float.NaN, 25 => -200, _ => value })
            .RejectByAmplitude(100);
        Assert.Equal([new(0, 1), new(3, 2)], result.Segments);
        Assert.Equal([0, 1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 19], result["Cz"].Samples.ToArray());
        Assert.Equal([0, 1, 6, 7, 8, 9], result["GSR"].Samples.ToArray());
        Assert.Equal(["Rejected 3.5 of 6.5 s over 100 µV: 1-3 s, 5-6.5 s."], result.Warnings);
        Assert.Equal(3.5, Assert.Single(result.Events).Onset);

        Recording again = result.Changed("Cz", (value, index) => index == 4 ? 200 : value).RejectByAmplitude(100);
        Assert.Equal([new(0, 1), new(4, 1)], again.Segments);
        Assert.Equal([0, 1, 8, 9], again["GSR"].Samples.ToArray());
    }
}
