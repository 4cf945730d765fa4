using System.Text.Json;
using MathNet.Numerics.Distributions;

namespace Eeg.Connectivity.Tests;

public class CheckTests
{
    private static readonly JsonElement Expected = TestFiles.Json("checks.json");

    [Theory]
    [InlineData(OrderCriterion.Aic, "aic")]
    [InlineData(OrderCriterion.Sbc, "bic")]
    [InlineData(OrderCriterion.HannanQuinn, "hqic")]
    [InlineData(OrderCriterion.Fpe, "fpe")]
    public void Order_selection_matches_statsmodels(OrderCriterion criterion, string name)
    {
        OrderSelection orders = Signals.Reference.SelectMvarOrder(maxOrder: 8);

        Approx.Equal(Expected.GetProperty("scores").GetProperty(name).Doubles(), orders.Scores(criterion), 1e-9);
        Assert.Equal(Expected.GetProperty("orders").GetProperty(name).GetInt32(), orders.Best(criterion));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public void Whiteness_stability_and_consistency_match_statsmodels(int order, bool white)
    {
        JsonElement expected = Expected.GetProperty("checks").GetProperty($"{order}");

        MvarCheck check = Signals.Reference.FitMvar(order).Check(lags: 12);

        Assert.Equal(expected.GetProperty("statistic").GetDouble(), check.LjungBox, 1e-7);
        Assert.Equal(expected.GetProperty("freedom").GetInt32(), check.DegreesOfFreedom);
        Assert.Equal(expected.GetProperty("p").GetDouble(), check.WhitenessP, 1e-9);
        Assert.Equal(expected.GetProperty("radius").GetDouble(), check.SpectralRadius, 1e-9);
        Assert.Equal(white, check.IsWhite);

        // statsmodels has the model's exact correlations, and ours come from a simulation.
        Assert.Equal(expected.GetProperty("consistency").GetDouble(), check.Consistency!.Value, 2.0);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 1)]
    public void An_assessment_matches_statsmodels(int order, double whiteShare)
    {
        MvarAssessment found = new[] { Signals.Reference }.AssessMvar(order);

        Assert.Equal((whiteShare, 1), (found.WhiteShare, found.StableShare));
        double consistency = Expected.GetProperty("checks").GetProperty($"{order}").GetProperty("consistency").GetDouble();
        Assert.Equal(consistency, Signals.Reference.FitMvar(order).CheckQuickly(lags: 12).Consistency!.Value, 1e-6);
        Assert.Equal(Expected.GetProperty("orders").GetProperty("aic").GetInt32(), found.BestOrder());
    }

    [SharedFact("data/eegmat")]
    public void Oversampled_EEG_is_not_taken_for_unstable()
    {
        Recording eeg = Eeg.Data.EegFile.Read(TestFiles.Shared("data/eegmat/Subject00_2.edf")).Pick(ChannelKind.Eeg).Crop(0, 16);
        Recording[] windows = [.. eeg.Windows(4).Select(window => window.Signal)];

        Assert.All(windows, window => Assert.True(Diagnostics.SpectralRadius(window.FitMvar(10).Parameters) < 1));
        Assert.Equal(1, windows.AssessMvar(10).StableShare);
    }

    [Fact]
    public void Squaring_tells_stability_as_the_eigenvalues_do()
    {
        var random = new Random(0);
        int stable = 0;
        for (int draw = 0; draw < 200; draw++)
        {
            var model = new MvarParameters(channels: random.Next(1, 10), order: random.Next(1, 6));
            double size = (1.5 + (2 * random.NextDouble())) / Math.Sqrt(model.Channels * model.Order);
            for (int cell = 0; cell < model.Order * model.Channels * model.Channels; cell++)
            {
                var (lag, place) = Math.DivRem(cell, model.Channels * model.Channels);
                model.Lag(lag + 1)[place / model.Channels, place % model.Channels] = size * (random.NextDouble() - 0.5);
            }

            bool isStable = Diagnostics.SpectralRadius(model) < 1;
            Assert.Equal(isStable, ModelMemory.SamplesToForget(model) is not null);
            stable += isStable ? 1 : 0;
        }

        Assert.InRange(stable, 20, 180);
    }

    [Fact]
    public void A_flat_channel_changes_neither_the_order_nor_the_whiteness()
    {
        Recording eeg = Signals.Reference, padded = eeg.WithChannels([new Channel("flat", 128, new float[eeg.Length]), .. eeg.Channels]);

        Approx.Equal(eeg.SelectMvarOrder(5).Scores(OrderCriterion.Aic), padded.SelectMvarOrder(5).Scores(OrderCriterion.Aic), 1e-9);
        Assert.Equal(eeg.FitMvar(3).Check().WhitenessP, padded.FitMvar(3).Check().WhitenessP, 1e-9);
    }

    [Fact]
    public void A_simulation_gives_its_model_back_in_the_original_units()
    {
        MvarModel plain = Signals.Reference.FitMvar(3), standardised = Signals.Reference.FitMvar(3, new() { ZScore = true });

        MvarModel refitted = standardised.Simulate(duration: 400, seed: 1).FitMvar(3);

        Approx.Equal(plain.AllCoefficients(), refitted.AllCoefficients(), 0.04);
        Approx.Equal(plain.NoiseCovariance.Values.ToArray(), refitted.NoiseCovariance.Values.ToArray(), 0.05);
        Assert.Equal(plain.Simulate(1, seed: 2).ToArray(), plain.Simulate(1, seed: 2).ToArray());
        Assert.NotEqual(plain.Simulate(1, seed: 2).ToArray(), plain.Simulate(1, seed: 3).ToArray());
    }

    [Fact]
    public void An_unstable_model_has_no_consistency_and_is_not_simulated()
    {
        MvarModel model = Signals.Chain(2, 200).Map((_, at, value) => value + Math.Pow(1.04, at)).FitMvar(2);

        Assert.Null(model.Check().Consistency);
        Assert.Contains("unstable", Assert.Throws<EegException>(() => model.Simulate(1, seed: 0)).Message);
    }

    [Fact]
    public void The_variance_ratio_matches_a_worked_example()
    {
        // Steps 1, 2, -1, 2 less their mean have squares 0, 1, 4, 1; the two-step changes less theirs have 1, 1, 1.
        (double ratio, double z) = WindowSelection.Test([0, 1, 3, 2, 4], period: 2);

        Assert.Equal(3.0 / 3 / (6.0 / 3), ratio, 1e-12);
        Assert.Equal(-0.5 / Math.Sqrt(8.0 / 36), z, 1e-12);
    }

    [Fact]
    public void The_variance_ratio_test_accepts_a_stationary_signal_and_one_random_walk_in_twenty()
    {
        (Random random, double level) = (new(1), 0);
        Recording stationary = Signals.Chain(8, 128 * 240), walk = stationary.Map((_, _, _) => level += Normal.Sample(random, 0, 1));

        WindowSelection wandering = walk.SelectMvarWindow([6], period: 0.03);

        Assert.Equal(4, stationary.SelectMvarWindow([6, 0.5, 4]).Best);
        Assert.Null(wandering.Best);
        Assert.Equal(1, wandering.Scores[0].MedianRatio, 0.02);
        Assert.InRange(wandering.Scores[0].StationaryShare, 0.02, 0.08);
    }

    [Fact]
    public void The_false_discovery_adjustment_matches_statsmodels()
    {
        JsonElement expected = Expected.GetProperty("falseDiscovery");
        double[] p = expected.GetProperty("p").Doubles();

        Approx.Equal(
            expected.GetProperty("adjusted").Doubles(), LinkSignificance.BenjaminiHochberg(p, [.. Enumerable.Range(0, p.Length)]), 1e-12);
    }

    [Fact]
    public void Surrogates_find_the_links_of_a_chain_and_no_others()
    {
        MvarModel model = Signals.Chain(3, 1024).FitMvar(2);

        LinkSignificance found = model.TestLinks(ConnectivityMeasure.Pdc, Band.Alpha, new() { Count = 199 });

        Assert.Equal([("x0", "x1"), ("x1", "x2")], found.Links.Select(link => (link.From, link.To)).Order());
        Assert.Equal(1.0 / 200, found.PValues[from: "x0", to: "x1"]);
        Assert.Empty(found.Warnings);
    }

    [Fact]
    public void Unrelated_channels_give_even_p_values_and_too_few_surrogates_a_warning()
    {
        MvarModel model = Signals.Network(16, 640, links: []).FitMvar(2);

        LinkSignificance found = model.TestLinks(ConnectivityMeasure.Pdc, Band.Alpha, new() { Count = 99 });

        Assert.Empty(found.Links);
        Assert.InRange(found.PValues.Values.ToArray().Count(p => p <= 0.25) / 240.0, 0.17, 0.33);
        Assert.Contains("no fewer than 48 links", Assert.Single(found.Warnings));
        Assert.Throws<OperationCanceledException>(() => model.TestLinks(ConnectivityMeasure.Pdc, Band.Alpha, cancellationToken: new(true)));
    }

    [Theory]
    [InlineData(64)]
    [InlineData(37)]
    public void A_surrogate_keeps_each_circular_autocovariance(int length)
    {
        Recording eeg = Signals.Chain(2, length);

        float[] surrogate = new PhaseRandomiser(eeg).Next(new Random(1))[1].ToArray();

        Approx.Equal(Autocovariance(eeg["x1"].Samples.ToArray()), Autocovariance(surrogate), 1e-4);

        double[] Autocovariance(float[] x) =>
            [.. x.Select((_, lag) => x.Select((value, at) => (double)value * x[(at + lag) % length]).Average() - Math.Pow(x.Average(), 2))];
    }
}
