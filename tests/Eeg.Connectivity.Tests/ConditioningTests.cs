using Eeg.Benchmarks;
using Eeg.Data;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Eeg.Connectivity.Tests;

public class ConditioningTests
{
    private static readonly Dictionary<string, Func<Recording, Recording>> Damage = new()
    {
        ["average reference"] = eeg => eeg.AverageReferenced(),
        ["duplicate"] = eeg => eeg.Map((channel, at, value) => channel == 4 ? eeg["x1"].Samples.Span[at] : value),
        ["flat"] = eeg => eeg.Map((channel, _, value) => channel == 2 ? 4321.7 : value),
        ["all flat"] = eeg => eeg.Map((channel, _, _) => channel),
        ["sharp filter"] = eeg => eeg.BandPass(1, 10).BandPass(1, 10).Crop(6, 14),
        ["sinusoids"] = eeg => eeg.Map((channel, at, _) => double.SinPi(at * (channel + 1) / 16.0)),
        ["ramp"] = eeg => eeg.Map((channel, at, value) => channel == 0 ? at : value),
        ["delayed copy"] = eeg => eeg.Map((channel, at, value) => channel == 4 ? eeg["x1"].Samples.Span[(at + 1) % eeg.Length] : value),
        ["unlike scales"] = eeg => eeg.Map((channel, _, value) => value * Math.Pow(1e4, channel - 2)),
    };

    public static IEnumerable<object[]> Cases =>
        from name in Damage.Keys from method in Enum.GetValues<MvarMethod>() select new object[] { name, method };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_measure_stays_between_0_and_1(string damage, MvarMethod method)
    {
        MvarModel model = Damage[damage](Signals.Chain(5, 2560)).FitMvar(order: 10, new() { Method = method });

        foreach (ConnectivityMeasure measure in Enum.GetValues<ConnectivityMeasure>())
            Assert.All(model.Measure(measure).Values.ToArray(), value => Assert.InRange(value, 0, 1 + 1e-6));
    }

    [Theory]
    [InlineData("average reference", 1, false)]
    [InlineData("duplicate", 1, false)]
    [InlineData("flat", 1, false)]
    [InlineData("all flat", 5, false)]
    [InlineData("sharp filter", 0, true)]
    [InlineData("sinusoids", 0, true)]
    public void The_result_says_what_was_regularised(string damage, int empty, bool ridge)
    {
        ConnectivityMatrix matrix = Damage[damage](Signals.Chain(5, 2560)).FitMvar(order: 10).Ddtf().Average(Band.Alpha);

        Assert.Equal((empty, ridge), (matrix.Regularisation.EmptyDimensions, matrix.Regularisation.Ridge > 0));
        Assert.Contains(matrix.Warnings, warning =>
            warning.Contains(ridge ? "ridge of 1e-12" : "empty dimension", StringComparison.Ordinal));
    }

    [Fact]
    public void An_average_reference_gives_the_minimum_norm_fit_and_keeps_partial_coherence_low()
    {
        Recording eeg = Signals.Chain(12, 768), referenced = eeg.AverageReferenced();
        Matrix<double> basis = Matrix<double>.Build.Dense(12, 1, 1).Svd().U.SubMatrix(0, 12, 1, 11);
        var reduced = new MvarPlain([basis.Transpose() * referenced.ToMatrix()], 5);

        MvarModel model = referenced.FitMvar(order: 5);

        Approx.Equal(reduced.Coefficients.Select(lag => basis * lag * basis.Transpose()).Flat(), model.AllCoefficients(), 1e-6);
        Assert.InRange(MedianPartialCoherence(model) / MedianPartialCoherence(eeg.FitMvar(order: 5)), 0.8, 1.6);
    }

    [Fact]
    public void A_coarsely_stored_reference_draws_a_warning_whose_remedy_works()
    {
        Recording stored = Signals.Chain(12, 1536).AverageReferenced().Map((_, _, value) => Math.Round(value * 64) / 64);

        MvarModel kept = stored.FitMvar(order: 2), dropped = stored.FitMvar(order: 2, new() { RankTolerance = 1e-4 });

        Assert.Contains("Raise the rank tolerance", Assert.Single(kept.Warnings));
        Assert.StartsWith(
            "In 7 of 7 windows", stored.SlidingConnectivity(ConnectivityMeasure.Ddtf, Band.Alpha, new() { Order = 2 }).Warnings[0]);
        Assert.Contains("1 empty dimension", Assert.Single(dropped.Warnings));
        Assert.True(MedianPartialCoherence(kept) > 0.9 && MedianPartialCoherence(dropped) < 0.2);
    }

    [Fact]
    public void A_flat_channel_leaves_the_other_links_as_they_were()
    {
        Recording eeg = Damage["flat"](Signals.Chain(5, 640));
        ConnectivityMatrix with = eeg.FitMvar(3).Ddtf().Average(Band.Alpha), without = eeg.Drop("x2").FitMvar(3).Ddtf().Average(Band.Alpha);

        Assert.Equal(without[from: "x3", to: "x4"], with[from: "x3", to: "x4"], 1e-12);
        Assert.Equal((0, 0), (with[from: "x2", to: "x3"], with[from: "x1", to: "x2"]));
    }

    [Fact]
    public void Minutes_of_64_channels_with_large_offsets_fit_as_without_them()
    {
        // Multiples of 1/64 stay exact beside the offsets.
        Recording eeg = Signals.Chain(64, 30_000).Map((_, _, value) => Math.Round(value * 64) / 64);

        MvarModel model = eeg.Map((channel, _, value) => value + (2000 * (channel - 32))).FitMvar(order: 4);

        Assert.False(model.Regularisation.IsApplied);
        Approx.Equal(eeg.FitMvar(order: 4).AllCoefficients(), model.AllCoefficients(), 1e-10);
    }

    [SharedFact("data/eegmat")]
    public void Real_filtered_and_referenced_EEG_gives_the_same_matrix_alone_and_sliding()
    {
        Recording eeg = EegFile.Read(TestFiles.Shared("data/eegmat/Subject01_1.edf")).Pick(Enum.GetValues<Region>())
            .Crop(0, 30).BandPass(0.5, 45).Resample(128).ReferenceToAverage();
        var fit = new MvarOptions { ZScore = true };

        ConnectivitySeries series = eeg.SlidingConnectivity(ConnectivityMeasure.Ddtf, Band.Alpha, new() { Fit = fit, Step = 2 });
        MvarModel alone = eeg.Crop(10, 16).FitMvar(order: 10, fit);

        Assert.Equal(series.Windows.Count, series.RegularisedCount);
        Approx.Equal(alone.Ddtf().Average(Band.Alpha).Values.ToArray(), series.Windows[5].Matrix.Values.ToArray(), 1e-7);
        Assert.InRange(MedianPartialCoherence(alone), 0.1, 0.4);
    }

    private static double MedianPartialCoherence(MvarModel model) =>
        model.Measure(ConnectivityMeasure.PartialCoherence).Values.ToArray().Median();
}
