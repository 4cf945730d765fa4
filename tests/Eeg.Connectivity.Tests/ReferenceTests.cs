using System.Text.Json;
using Eeg.Benchmarks;

namespace Eeg.Connectivity.Tests;

public class ReferenceTests
{
    private static readonly JsonElement Expected = TestFiles.Json("mvar.json");

    [Fact]
    public void Coefficients_and_noise_match_statsmodels()
    {
        MvarModel model = Signals.Reference.FitMvar(order: 3);

        Approx.Equal(Expected.GetProperty("coefficients").Doubles(), model.AllCoefficients(), 1e-9);
        Approx.Equal(Expected.GetProperty("noiseCovariance").Doubles(), model.NoiseCovariance.Values.ToArray(), 1e-9);
        Assert.False(model.Regularisation.IsApplied);
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData(ConnectivityMeasure.Pdc, "pdc")]
    [InlineData(ConnectivityMeasure.Gpdc, "gpdc")]
    [InlineData(ConnectivityMeasure.Dtf, "dtf")]
    [InlineData(ConnectivityMeasure.FfDtf, "ffdtf")]
    [InlineData(ConnectivityMeasure.Ddtf, "ddtf")]
    [InlineData(ConnectivityMeasure.Coherence, "coherence")]
    [InlineData(ConnectivityMeasure.PartialCoherence, "partialCoherence")]
    public void Every_measure_matches_SCoT(ConnectivityMeasure measure, string name)
    {
        ConnectivitySpectrum spectrum = Signals.Reference.FitMvar(order: 3).Measure(measure, Expected.GetProperty("frequencies").Doubles());

        Approx.Equal(Expected.GetProperty("measures").GetProperty(name).Doubles(), spectrum.Values.ToArray(), 1e-9);
    }

    [Theory]
    [InlineData(1, 1, 7)]
    [InlineData(2, 1, 11)]
    [InlineData(3, 5, 131)]
    [InlineData(7, 3, 257)]
    [InlineData(8, 4, 260)]
    [InlineData(13, 2, 129)]
    [InlineData(19, 7, 509)]
    [InlineData(32, 10, 768)]
    [InlineData(37, 2, 401)]
    public void The_kernels_match_plain_MathNet_at_any_size(int channels, int order, int length)
    {
        Recording eeg = Signals.Chain(channels, length).Map((channel, _, value) => value + (100 * channel));
        double[] grid = [0, 3.5, 10, 41, 64];
        var plain = new MvarPlain([eeg.ToMatrix()], order);
        var (ddtf, pdc) = plain.Measures(grid.Select(hertz => hertz / Signals.Rate));

        MvarModel model = eeg.FitMvar(order);

        Approx.Equal(plain.Coefficients.Flat(), model.AllCoefficients(), 1e-8);
        Approx.Equal(plain.Noise.ToRowMajorArray(), model.NoiseCovariance.Values.ToArray(), 1e-8);
        Approx.Equal(ddtf.Flat(), model.Measure(ConnectivityMeasure.Ddtf, grid).Values.ToArray(), 1e-8);
        Approx.Equal(pdc.Flat(), model.Measure(ConnectivityMeasure.Pdc, grid).Values.ToArray(), 1e-8);
    }

    [Fact]
    public void Trials_are_pooled_without_lags_between_them()
    {
        Recording[] trials =
            [Signals.Chain(5, 90, seed: 1), Signals.Chain(5, 301, seed: 2).Map((_, _, x) => x + 50), Signals.Chain(5, 17, seed: 3)];

        Approx.Equal(
            new MvarPlain(trials.Select(Signals.ToMatrix), 4).Coefficients.Flat(), trials.FitMvar(order: 4).AllCoefficients(), 1e-10);
    }

    [Fact]
    public void No_lag_reaches_across_a_gap()
    {
        Recording whole = Signals.Chain(3, 640), broken = new(whole.Channels, segments: [new(0, 2), new(7, 3)]);
        var plain = new MvarPlain([whole.Crop(0, 2).ToMatrix(), whole.Crop(2, 5).ToMatrix()], 2);

        Approx.Equal(plain.Coefficients.Flat(), broken.FitMvar(order: 2).AllCoefficients(), 1e-10);
    }
}
