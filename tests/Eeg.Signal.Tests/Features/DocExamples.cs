namespace Eeg.Signal.Tests;

/// <summary>The code in docs/features.md.</summary>
public sealed class FeatureDocExamples
{
    [Fact]
    public void The_examples_run()
    {
        Recording noise = FeatureFixture.Noise;
        Recording eeg = noise.WithChannels(
            [.. noise.Channels, new("F3", 128, noise["C3"].Samples.Span), new("F4", 128, noise["C4"].Samples.Span)]);
        Trial[] trials = [new("s", "1", eeg.Crop(0, 1)) { Ratings = new(2, 3) }, new("s", "2", eeg.Crop(1, 2)) { Ratings = new(7, 8) }];

        Spectrum spectrum = eeg["O1"].Welch(segment: 2);
        double alpha = spectrum.Power(Band.Alpha);
        Assert.Equal(5 * spectrum.MeanDensity(Band.Alpha), alpha, 1e-9);

        WaveletDecomposition transform = eeg["Fz"].Dwt(levels: 5, order: 4);
        Channel smooth = transform.MapDetail(level: 1, coefficient => 0).Reconstruct();
        Assert.Equal(eeg.Length, smooth.Length);

        var power = new BandPower { Bands = [Band.Theta, Band.Alpha, new("beta", 13, 30)], Logarithmic = true };
        FeatureValue[][] rows = [.. eeg.Windows(length: 2).Select(window => power.Measure(window.Signal).ToArray())];
        Assert.Equal("Fp1.beta.logpower", rows[0][2].Name);

        var asymmetry = new FrontalAsymmetry { Valence = [AsymmetryIndex.Hayfa], Arousal = [AsymmetryIndex.Vamvakousis] };
        IReadOnlyList<string> omissions = asymmetry.Omissions(eeg);
        IReadOnlyList<RatingAgreement> agreement = asymmetry.CompareWithRatings(trials);
        Assert.Equal((0, 2), (omissions.Count, agreement.Count));

        Recording clean = eeg.HighPass(1).InterpolateBadChannels().RegressOutEyes("Fp1", "Fp2").RejectByAmplitude(peakToPeak: 150);
        IReadOnlyList<string> removed = clean.Warnings;
        Assert.Contains(removed, line => line.StartsWith("Regressed out Fp1, Fp2", StringComparison.Ordinal));
    }

    internal static void Compiled(Recording eeg, Recording filtered)
    {
        IndependentComponents components = new Ica { Seed = 1 }.Fit(filtered);
        Recording withoutEyes = components.Remove(filtered, components.FindEyes(filtered));

        foreach (WindowQuality window in eeg.JudgeQuality(window: 4))
            Console.WriteLine(window.Fault ?? "good");
    }
}
