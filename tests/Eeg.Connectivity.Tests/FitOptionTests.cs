using System.Text.Json;

namespace Eeg.Connectivity.Tests;

public class FitOptionTests
{
    private static readonly JsonElement Expected = TestFiles.Json("checks.json");
    private static readonly MvarOptions Lattice = new() { Method = MvarMethod.VieiraMorf };

    [Fact]
    public void An_intercept_matches_statsmodels()
    {
        MvarModel model = AssertMatches("intercept", new() { Intercept = true });

        Approx.Equal(Expected.GetProperty("intercept").GetProperty("constant").Doubles(), model.Intercept, 1e-10);
    }

    [Fact]
    public void A_ridge_matches_NumPy_and_is_not_reported_as_a_rescue() =>
        Assert.False(AssertMatches("ridge", new() { Ridge = 0.05 }).Regularisation.IsApplied);

    [Fact]
    public void Vieira_Morf_matches_its_recursion_in_NumPy() => AssertMatches("vieiraMorf", Lattice);

    [Fact]
    public void Vieira_Morf_agrees_with_least_squares_on_long_trials()
    {
        Recording[] trials = [Signals.Chain(5, 9000, seed: 1), Signals.Chain(5, 7001, seed: 2)];

        Approx.Equal(trials.FitMvar(3).AllCoefficients(), trials.FitMvar(3, Lattice).AllCoefficients(), 0.003);
    }

    [Fact]
    public void Vieira_Morf_is_stable_where_least_squares_is_not()
    {
        Recording growing = Signals.Chain(3, 200).Map((_, at, value) => value + Math.Pow(1.04, at));

        Assert.False(growing.FitMvar(2).Check().IsStable);
        Assert.True(growing.FitMvar(2, Lattice).Check().IsStable);
    }

    [Fact]
    public void Vieira_Morf_slides_too()
    {
        Recording eeg = Signals.Chain(3, 512);

        ConnectivitySeries series =
            eeg.SlidingConnectivity(ConnectivityMeasure.Pdc, Band.Alpha, new() { Order = 2, Window = 2, Fit = Lattice });

        Approx.Equal(eeg.Crop(2, 4).FitMvar(2, Lattice).Pdc().Average(Band.Alpha).Values.ToArray(),
            series.Windows[2].Matrix.Values.ToArray(), 1e-12);
    }

    [Theory]
    [InlineData(MvarMethod.LeastSquares)]
    [InlineData(MvarMethod.VieiraMorf)]
    public void Standardising_equals_fitting_z_scores_whatever_the_units(MvarMethod method)
    {
        Recording eeg = Signals.Chain(4, 500), scaled = eeg.Map((channel, _, value) => value * Math.Pow(1024, channel - 2));
        double[] deviations =
            [.. eeg.ToMatrix().EnumerateRows().Select(row => MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(row))];
        MvarModel expected = eeg.Map((channel, _, value) => value / deviations[channel]).FitMvar(2, new() { Method = method });

        MvarModel model = scaled.FitMvar(2, new() { Method = method, ZScore = true });

        Approx.Equal(expected.AllCoefficients(), model.AllCoefficients(), 1e-6);
        Approx.Equal(expected.NoiseCovariance.Values.ToArray(), model.NoiseCovariance.Values.ToArray(), 1e-6);
    }

    private static MvarModel AssertMatches(string name, MvarOptions options)
    {
        MvarModel model = Signals.Reference.FitMvar(order: 3, options);
        Approx.Equal(Expected.GetProperty(name).GetProperty("coefficients").Doubles(), model.AllCoefficients(), 1e-10);
        Approx.Equal(Expected.GetProperty(name).GetProperty("noise").Doubles(), model.NoiseCovariance.Values.ToArray(), 1e-10);
        return model;
    }
}
