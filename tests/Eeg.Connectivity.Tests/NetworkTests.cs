using System.Numerics;
using Eeg.Benchmarks;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace Eeg.Connectivity.Tests;

public class NetworkTests(ITestOutputHelper output)
{
    [Fact]
    public void Ddtf_and_Pdc_ignore_a_link_that_only_runs_through_a_third_channel()
    {
        MvarModel model = Signals.Chain(3, 7680).FitMvar(order: 2);
        ConnectivityMatrix dtf = model.Dtf().Average(Band.Alpha);
        output.WriteLine($"DTF from x0 to x2: {dtf[from: "x0", to: "x2"]:0.000}");

        Assert.True(dtf[from: "x0", to: "x2"] > 0.4);
        foreach (ConnectivityMatrix direct in new[] { model.Ddtf().Average(Band.Alpha), model.Pdc().Average(Band.Alpha) })
        {
            double weakest = Math.Min(direct[from: "x0", to: "x1"], direct[from: "x1", to: "x2"]);
            output.WriteLine($"{direct.Measure}: {direct[from: "x0", to: "x2"]:0.000} against {weakest:0.000}");
            Assert.True(direct[from: "x0", to: "x2"] < weakest / 10);
            Assert.True(direct[from: "x1", to: "x0"] < weakest / 10);
        }
    }

    [Theory]
    [InlineData(false, 6)]
    [InlineData(true, 6)]
    [InlineData(false, 60)]
    [InlineData(true, 60)]
    public void Ddtf_ranks_the_links_of_a_sparse_network_first(bool averageReference, int seconds)
    {
        (int From, int To)[] pairs = [.. from a in Enumerable.Range(0, 32) from b in Enumerable.Range(0, 32) where a != b select (a, b)];
        new Random(3).Shuffle(pairs);
        (int From, int To)[] links = [.. pairs.Where(pair => pair.From < pair.To).Take(40)];
        Recording eeg = Signals.Network(32, seconds * 128, links);

        ConnectivityMatrix ddtf = (averageReference ? eeg.AverageReferenced() : eeg).FitMvar(order: 10).Ddtf().Average(Band.Alpha);

        double auc = links.Average(link =>
            pairs.Except(links).Average(other => ddtf[link.From, link.To] > ddtf[other.From, other.To] ? 1.0 : 0));
        output.WriteLine($"AUC {auc:0.0000} in {seconds} s, referenced: {averageReference}");
        Assert.True(auc > 0.95, $"The AUC is {auc}.");
        Assert.Equal(new(averageReference ? 1 : 0, 0, 0), ddtf.Regularisation);
    }

    [Fact]
    public void The_spectral_matrix_follows_its_formula_and_sums_to_the_variance()
    {
        Recording eeg = Signals.Chain(3, 20_000);
        var plain = new MvarPlain([eeg.ToMatrix()], 2);
        Matrix<Complex> h = plain.SystemAt(10 / 128.0).Inverse(), expected = h * plain.Noise.ToComplex() * h.ConjugateTranspose() / 64;
        double variance = eeg["x1"].Samples.ToArray().PopulationVariance();

        MvarModel model = eeg.FitMvar(order: 2);
        SpectralMatrix alpha = model.SpectralMatrix(10);

        Assert.All(expected.ToRowMajorArray().Zip(alpha.Values.ToArray()), pair =>
            Assert.Equal(0, (pair.First - pair.Second).Magnitude, 1e-10));
        Assert.True(alpha[from: "x0", to: "x1"].Phase < 0);
        Assert.Equal(1, Enumerable.Range(0, 64).Sum(hertz => model.SpectralMatrix(hertz + 0.5)["x1", "x1"].Real) / variance, 0.002);
    }
}
