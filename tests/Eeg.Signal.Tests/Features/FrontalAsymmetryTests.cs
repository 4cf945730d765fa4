using static Eeg.Signal.Tests.FeatureFixture;

namespace Eeg.Signal.Tests;

public sealed class FrontalAsymmetryTests
{
    private static readonly Channel[] Frontal =
        [Tones("F3", 8, 2), Tones("F4", 3, 6), Tones("AF3", 4, 1), Tones("AF4", 5, 10), Tones("Fz", 1, 8)];

    [Fact]
    public void The_indices_follow_the_eight_equations()
    {
        // Left has alpha 6 and beta 1.5, right 4 and 8, and all four 5 and 4.75.
        double[] valence = [0.25 - 2, Math.Log(6) - Math.Log(4), 0.5 - 4, 3 - 2], arousal = [3, -Math.Log(24), 5 / 4.75, 4.75 / 5];
        Approx.Equal<double, double>([.. valence, .. arousal], new FrontalAsymmetry().ValuesOf(Frontal), 1e-5);
        Assert.Empty(new FrontalAsymmetry().Omissions(new Recording(Frontal)));
    }

    [Fact]
    public void F3_and_F4_suffice_and_what_is_missing_is_said_beforehand()
    {
        double[] valence = [0.25 - 2, Math.Log(8) - Math.Log(3), 0.5 - 4, 3 - 2];
        double[] arousal = [Math.Log2(8 / 11.0), -Math.Log(24), 11 / 8.0, 8 / 11.0];
        Approx.Equal<double, double>([.. valence, .. arousal], new FrontalAsymmetry().ValuesOf(Frontal[..3]), 1e-5);
        Assert.Collection(
            new FrontalAsymmetry().Omissions(new Recording(Frontal[..3])),
            first => Assert.Contains("AF4", first),
            second => Assert.Contains("Fz", second));
    }

    [Fact]
    public void Electrodes_that_the_chosen_indices_do_not_use_are_not_missed()
    {
        var kept = new FrontalAsymmetry { Valence = [AsymmetryIndex.Hayfa], Arousal = [AsymmetryIndex.Vamvakousis] };
        Recording window = new Recording(Frontal).Drop("AF3", "AF4");
        Assert.Empty(kept.Omissions(window));
        Assert.Equal(["frontal.hayfa.valence", "frontal.vamvakousis.arousal"], kept.Measure(window).Select(value => value.Name));
    }

    [Fact]
    public void A_missing_or_flat_F4_is_named()
    {
        Assert.False(FrontalAsymmetry.CanMeasure(Noise));
        AssertRefused("'F4'", () => new FrontalAsymmetry().ValuesOf(Frontal[0]));
        AssertRefused("F4 is flat", () => new FrontalAsymmetry().ValuesOf(Frontal[0], Tones("F4", 0, 0)));
    }

    [Fact]
    public void Indices_are_stretched_over_the_scale_for_each_person_before_they_meet_the_ratings()
    {
        // Both people's values become 1, 5 and 9. The first rated so; the second is off by 8, 0 and 8.
        Trial[] trials = [Rated("a", 2, 1), Rated("a", 3, 5), Rated("a", 4, 9), Rated("b", 10, 9), Rated("b", 20, 5), Rated("b", 30, 1)];
        var asymmetry = new FrontalAsymmetry { Valence = [AsymmetryIndex.Ramirez], Arousal = [AsymmetryIndex.Hayfa] };
        Assert.All(asymmetry.CompareWithRatings(trials), result => Approx.Equal(
            [8 / 3.0, 8 / 3.0, 64 / 3.0, 0, 1],
            [result.MeanAbsoluteError.Mean, result.MeanAbsoluteError.Sd,
                result.MeanSquaredError.Mean, result.Correlation.Mean, result.Correlation.Sd],
            1e-4));
        RatingAgreement[] alone = [.. asymmetry.CompareWithRatings(trials[..3])];
        Approx.Equal([1, -1], [alone[0].Correlation.Mean, alone[1].Correlation.Mean], 1e-6);
        AssertRefused("subject b", () => asymmetry.CompareWithRatings(trials[..4]));
        AssertRefused("no ratings", () => asymmetry.CompareWithRatings([trials[0] with { Ratings = null }]));
    }

    private static Trial Rated(string subject, double alpha, double valence) =>
        new(subject, "t", new Recording([Frontal[0], Tones("F4", alpha, 1)])) { Ratings = new(valence, 10 - valence) };

    // A sine of amplitude A has power A² / 2.
    private static Channel Tones(string name, double alpha, double beta) => new(name, 128, [.. Enumerable.Range(0, 256).Select(index =>
        (float)((Math.Sqrt(2 * alpha) * double.SinPi(20 * index / 128.0)) + (Math.Sqrt(2 * beta) * double.SinPi(44 * index / 128.0))))]);
}
