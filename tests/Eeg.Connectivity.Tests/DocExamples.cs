namespace Eeg.Connectivity.Tests;

/// <summary>The examples of docs/connectivity.md, run on a simulated chain.</summary>
public class DocExamples
{
    private readonly Recording eeg = Recording.FromSamples(["F3", "P3", "O1"], 128, Signals.Chain(3, 1536).ToArray());

    [Fact]
    public void One_window()
    {
        ConnectivityMatrix alpha = eeg.Crop(0, 6).FitMvar(order: 10).Ddtf().Average(Band.Alpha);
        double flow = alpha[from: "F3", to: "P3"];

        Assert.True(flow > alpha[from: "P3", to: "F3"]);
    }

    [Fact]
    public void Sliding_windows()
    {
        var options = new SlidingOptions { Order = 10, Window = 6, Step = 1, Fit = new() { ZScore = true } };
        ConnectivitySeries series = eeg.SlidingConnectivity(ConnectivityMeasure.Ddtf, Band.Alpha, options);
        double[] flow = [.. series.Windows.Select(window => window.Matrix[from: "F3", to: "P3"])];

        var plan = new ConnectivityPlan(eeg.Channels.Count, eeg.Rate, [ConnectivityMeasure.Ddtf], Band.Alpha, options);
        double[] values = new double[plan.CountWindows(eeg.Length) * plan.ValuesPerWindow];
        int regularised = plan.Compute(eeg.ToArray(), values);

        Assert.Equal((0, flow[0]), (regularised, values[3]));
    }

    [Fact]
    public void Choosing_and_checking()
    {
        double? seconds = eeg.SelectMvarWindow([2, 4, 6]).Best;
        int order = eeg.SelectMvarOrder(maxOrder: 15).Best(OrderCriterion.Sbc);
        MvarModel model = eeg.FitMvar(order);
        MvarCheck check = model.Check();
        Recording simulated = model.Simulate(duration: 60, seed: 1);

        IReadOnlyList<SignificantLink> links = model.TestLinks(ConnectivityMeasure.Pdc, Band.Alpha).Links;

        Assert.NotNull(seconds);
        Assert.Equal((2, true, 60), (order, check.IsStable, simulated.Duration));
        Assert.Contains(("F3", "P3"), links.Select(link => (link.From, link.To)));
    }

    [Fact]
    public void Tangent_space()
    {
        var plan = new BandCovariancePlan(eeg.Channels.Count, length: 256, eeg.Rate, [Band.Alpha]);
        List<ReadOnlyMemory<double>> covariances = [];
        foreach (SignalWindow window in eeg.Windows(length: 256 / eeg.Rate))
        {
            double[] covariance = new double[plan.ValuesPerWindow];
            plan.Compute(window.Signal.ToArray(), covariance);
            covariances.Add(covariance);
        }

        TangentSpace space = TangentSpace.AtMeanOf(covariances);
        double[] features = new double[space.Dimension];
        space.Project(covariances[0].Span, features);

        Assert.InRange(features.Sum(value => value * value), 0.01, 4);
    }
}
