using Eeg.Data;
using static Eeg.Signal.Tests.FeatureFixture;

namespace Eeg.Signal.Tests;

public sealed class WelchTests
{
    [Theory]
    [InlineData(128, 0.5)]
    [InlineData(77, 0.5)]
    [InlineData(100, 0.75)]
    public void The_density_matches_SciPy(int segment, double overlap)
    {
        Spectrum spectrum = First.Welch(segment / 128.0, overlap);
        Approx.Equal(Expected($"welch-{segment}"), spectrum.Density, 1e-8);
        Assert.Equal(3 * 128.0 / segment, spectrum.Frequencies[3], 1e-12);
    }

    [Fact]
    public void A_channel_shorter_than_the_segment_is_one_segment() => Approx.Equal(Expected("welch-333"), First.Welch(10).Density, 1e-8);

    [SharedTheory("data/eegmmidb")]
    [InlineData("S001R01.edf", 54)]
    [InlineData("S001R02.edf", 828)]
    public void Closing_the_eyes_raises_occipital_alpha_as_SciPy_finds(string file, double expected)
    {
        // The reference includes the bin at 12 Hz.
        Spectrum spectrum = EegFile.Read(TestFiles.Shared($"data/eegmmidb/{file}"))["O1"].Welch();
        Assert.Equal(expected, spectrum.MeanDensity(new Band(8, 12.5)), 0.5);
    }

    [Fact]
    public void A_band_that_the_spectrum_cannot_measure_is_refused()
    {
        AssertRefused("half the rate, 64 Hz", () => First.Welch().Power(new Band(50, 70)));
        AssertRefused("longer segments", () => First.Welch(0.25).Power(Band.Delta));
    }

    [Fact]
    public void A_warmed_plan_allocates_nothing()
    {
        var plan = new WelchPlan(128, 128);
        double[] density = new double[plan.Bins];
        Assert.Equal(0, Allocations.WhenWarm(() => plan.Estimate(First.Samples.Span, density)));
    }
}
