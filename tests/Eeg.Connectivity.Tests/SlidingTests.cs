using static Eeg.Connectivity.ConnectivityMeasure;

namespace Eeg.Connectivity.Tests;

public class SlidingTests
{
    private static readonly SlidingOptions Small = new() { Order = 3, Window = 2, Step = 0.5 };

    [Theory]
    [InlineData(60, 6, 55)]
    [InlineData(30, 5, 26)]
    public void A_trial_gives_the_published_number_of_windows(int seconds, int window, int expected)
    {
        ConnectivitySeries series = Signals.Chain(3, seconds * 128).SlidingConnectivity(Ddtf, Band.Alpha, new() { Window = window });

        Assert.Equal(expected, series.Windows.Count);
        Assert.Equal(new TimeRange(seconds - window, window), series.Windows[^1].Time);
        Assert.Equal(0, series.RegularisedCount);
    }

    [Theory]
    [InlineData(Ddtf, 0.5)]
    [InlineData(Pdc, 0.3)]
    [InlineData(Gpdc, 2)]
    [InlineData(Dtf, 3)]
    [InlineData(FfDtf, 1.5)]
    [InlineData(Coherence, 0.0625)]
    [InlineData(PartialCoherence, 0.125)]
    public void Each_window_matches_a_fit_of_that_window_alone(ConnectivityMeasure measure, double step)
    {
        Recording eeg = new(Signals.Chain(5, 1024).Channels, segments: [new(0, 3), new(4, 1), new(10, 4)]);
        var fit = new MvarOptions { ZScore = true, Intercept = true };

        ConnectivitySeries series = eeg.SlidingConnectivity(measure, Band.Alpha, Small with { Step = step, Fit = fit });

        IReadOnlyList<SignalWindow> windows = eeg.Windows(2, step);
        Assert.Equal(windows.Select(window => window.Time), series.Windows.Select(window => window.Time));
        foreach (var (window, found) in windows.Zip(series.Windows))
        {
            Approx.Equal(
                window.Signal.FitMvar(3, fit).Measure(measure).Average(Band.Alpha).Values.ToArray(), found.Matrix.Values.ToArray(), 1e-11);
        }
    }

    [Fact]
    public void A_window_gives_the_same_bits_alone_in_a_series_and_on_any_thread()
    {
        Recording eeg = Signals.Chain(7, 1280).Map((_, at, value) => at == 3 ? 1e9 * value : value).AverageReferenced();
        var plan = new ConnectivityPlan(7, 128, [Ddtf, Pdc], band: null, Small);
        double[] series = new double[17 * plan.ValuesPerWindow], threaded = new double[series.Length];
        double[] alone = new double[plan.ValuesPerWindow];

        Assert.Equal(17, plan.Compute(eeg.ToArray(), series));
        Assert.Equal(17, plan.Compute(eeg.ToArray(), threaded, threads: 3));
        plan.Compute(eeg.Crop(4.5, 6.5).ToArray(), alone);

        Assert.Equal(series, threaded);
        Assert.Equal(series.AsSpan(9 * alone.Length, alone.Length).ToArray(), alone);
    }

    [Fact]
    public void A_plan_lays_out_every_measure_at_every_frequency()
    {
        ConnectivityMeasure[] measures = Enum.GetValues<ConnectivityMeasure>();
        Recording eeg = Signals.Chain(3, 256);
        var plan = new ConnectivityPlan(3, 128, measures, band: null, Small);
        double[] values = new double[plan.ValuesPerWindow];

        plan.Compute(eeg.ToArray(), values);

        Approx.Equal([.. measures.SelectMany(measure => eeg.FitMvar(3).Measure(measure).Values.ToArray())], values, 1e-11);
    }

    [Fact]
    public void A_warm_plan_allocates_nothing_even_when_it_regularises()
    {
        float[] signal = Signals.Chain(6, 512).AverageReferenced().ToArray();
        var plan = new ConnectivityPlan(6, 128, Enum.GetValues<ConnectivityMeasure>(), Band.Beta, Small);
        double[] values = new double[plan.CountWindows(512) * plan.ValuesPerWindow];

        Assert.Equal(0, Allocations.WhenWarm(() => plan.Compute(signal, values)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_sample_that_is_not_finite_is_refused(int threads)
    {
        float[] signal = Signals.Chain(2, 512).ToArray();
        signal[^1] = float.NaN;
        var plan = new ConnectivityPlan(2, 128, [Pdc], Band.Alpha, Small);

        Assert.Contains("index 1", Assert.Throws<EegException>(() => plan.Compute(signal, new double[5 * 4], threads)).Message);
    }
}
