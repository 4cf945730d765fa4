using System.Globalization;

namespace Eeg.Connectivity.Tests;

public class ResultTests
{
    private static readonly Recording Eeg = Recording.FromSamples(["EEG T3", "f3", "=odd,name"], 128, Signals.Chain(3, 640).ToArray());

    [Fact]
    public void Channels_go_by_standard_stored_or_old_names()
    {
        ConnectivityMatrix pdc = Eeg.FitMvar(2).Pdc().Average(Band.Alpha);

        Assert.Equal(["T7", "F3", "=odd,name"], pdc.Channels);
        Assert.All(["T7", "t3", "EEG T3"], name => Assert.Equal(pdc.Values.Span[3], pdc[from: name, to: "F3"]));
        Assert.Contains("T7, F3", Assert.Throws<EegException>(() => pdc["Cz", "F3"]).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => pdc[3, 0]);
    }

    [Fact]
    public void A_csv_has_a_row_for_each_target_in_any_culture()
    {
        using var folder = new TempFolder();
        ConnectivityMatrix pdc = Eeg.FitMvar(2).Pdc().Average(Band.Alpha);
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
        pdc.SaveCsv(folder["pdc.csv"]);
        CultureInfo.CurrentCulture = before;

        string[] lines = File.ReadAllLines(folder["pdc.csv"]), second = lines[2].Split(',');

        Assert.Equal(("target,T7,F3,\"'=odd,name\"", 4), (lines[0], lines.Length));
        Assert.Equal(("F3", pdc[from: "T7", to: "F3"]), (second[0], double.Parse(second[1], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void A_band_holds_its_low_edge_but_not_its_high_one()
    {
        ConnectivitySpectrum pdc = Eeg.FitMvar(2).Pdc();

        Assert.Equal(pdc["T7", "F3"].Skip(7).Take(5).Average(), pdc.Average(Band.Alpha)["T7", "F3"], 1e-15);
        Assert.Equal(pdc["T7", "F3"].Take(3).Average(), pdc.Average(Band.Delta)["T7", "F3"], 1e-15);
        Assert.Equal(pdc["T7", "F3"][9], pdc.At(10)["T7", "F3"]);
    }

    [Fact]
    public void Squared_Pdc_shares_out_all_of_a_source() =>
        Assert.Equal(1, Enumerable.Range(0, 3).Sum(to => Eeg.FitMvar(2).Pdc().Squared().Average(Band.Beta)[0, to]), 1e-12);

    [Fact]
    public void The_default_grid_stays_below_the_Nyquist_frequency() =>
        Assert.Equal(31, Recording.FromSamples(["a", "b", "c"], 64, Eeg.ToArray()).FitMvar(2).Dtf().Frequencies[^1]);

    [Theory]
    [InlineData(50, 60, "holds no frequency of the grid")]
    [InlineData(8.2, 8.7, "holds no frequency of the grid")]
    [InlineData(30, 60, "reaches outside the grid")]
    public void A_band_outside_the_grid_is_refused(double low, double high, string message)
    {
        Assert.Contains(message, Assert.Throws<EegException>(() => Eeg.FitMvar(2).Ddtf().Average(new(low, high))).Message);
        Assert.Contains(
            message, Assert.Throws<EegException>(() => new ConnectivityPlan(3, 128, [ConnectivityMeasure.Pdc], new(low, high))).Message);
    }

    [Fact]
    public void A_window_too_short_for_the_order_is_refused_with_what_would_fit()
    {
        string message = Assert.Throws<EegException>(() => Eeg.Crop(0, 0.25).FitMvar(order: 10)).Message;

        Assert.Contains("32 samples (0.25 s) are too few for order 10 on 3 channels, which needs at least 44", message);
        Assert.Contains("an order of at most 7", message);
        Assert.Contains("samples per parameter", Eeg.Crop(0, 0.25).FitMvar(order: 7).Warnings[0]);
        Assert.Throws<EegException>(() => Eeg.FitMvar(order: int.MaxValue));
        Assert.Throws<EegException>(() => Eeg.SlidingConnectivity(ConnectivityMeasure.Pdc, Band.Alpha, new() { Window = 0.25 }));
        Assert.Contains(
            "does not fit", Assert.Throws<EegException>(() => Eeg.SlidingConnectivity(ConnectivityMeasure.Pdc, Band.Alpha)).Message);
    }

    [Fact]
    public void Bad_signals_are_refused_by_name()
    {
        Recording holed = Eeg.Map((channel, at, value) => (channel, at) == (1, 128) ? double.NaN : value);

        Assert.Contains("f3 holds NaN at 1 s", Assert.Throws<EegException>(() => holed.FitMvar(2)).Message);
        Assert.Contains("x0 x1 x2", Assert.Throws<EegException>(() => new[] { Eeg, Signals.Chain(3, 640) }.FitMvar(2)).Message);
    }

    [Fact]
    public void Bad_settings_are_refused()
    {
        Action[] calls =
        [
            () => Eeg.FitMvar(order: 0),
            () => Eeg.FitMvar(2, new() { Ridge = double.NaN }),
            () => Eeg.FitMvar(2, new() { RankTolerance = 1 }),
            () => Eeg.FitMvar(2, new() { Method = MvarMethod.VieiraMorf, Intercept = true }),
            () => Eeg.FitMvar(2).Measure((ConnectivityMeasure)99),
            () => Eeg.FitMvar(2).Measure(ConnectivityMeasure.Pdc, [10, 65]),
            () => Eeg.FitMvar(2).Measure(ConnectivityMeasure.Pdc, [10, 9]),
            () => Eeg.FitMvar(2).Check(lags: 2),
            () => Eeg.SelectMvarWindow([0.3]),
            () => Eeg.SlidingConnectivity(ConnectivityMeasure.Pdc, Band.Alpha, new() { Step = 0 }),
            () => new ConnectivityPlan(3, 128, [ConnectivityMeasure.Pdc], Band.Alpha).Compute(new float[3 * 768], new double[8]),
        ];

        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
    }
}
