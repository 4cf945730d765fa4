using System.Globalization;
using System.Security.Cryptography;

namespace Eeg.Imaging.Tests;

public class FigureTests
{
    private static readonly HeatMap Counts =
        new(new double[,] { { 0, 10 }, { 5, double.NaN } }, ["a", "b"], ["c", "d"]) { Colours = ColourMap.Jet };

    [Fact]
    public void Heat_map_cells_lie_in_reading_order_and_nan_is_blank()
    {
        RgbImage image = Counts.ToFigure();
        var (y, x) = Math.DivRem(Pixels(image).IndexOf(new Rgb(0, 0, 131)), image.Width);

        Assert.Equal(new Rgb(128, 0, 0), image.Row(y + 100)[x + 300]);
        Assert.Equal(new Rgb(131, 255, 124), image.Row(y + 300)[x + 100]);
        Assert.Equal(Rgb.White, image.Row(y + 300)[x + 300]);
    }

    [Fact]
    public void Fixed_limits_choose_the_colours()
    {
        static int Cells(HeatMap map, Rgb colour) => Pixels(map.ToFigure()).Count(pixel => pixel == colour) / (200 * 200);
        Assert.Equal(2, Cells(Counts with { Maximum = 5 }, new(128, 0, 0)));
        Assert.Equal(2, Cells(Counts with { Minimum = 5 }, new(0, 0, 131)));
        Assert.Throws<ArgumentException>(() => (Counts with { Minimum = 2, Maximum = 1 }).ToFigure());
    }

    [Fact]
    public void Every_kind_of_text_leaves_its_mark()
    {
        HeatMap[] variants =
        [
            Counts,
            Counts with { Title = "α" },
            Counts with { Title = "β" },
            Counts with { Title = "脳" },
            Counts with { RowTitle = "x" },
            Counts with { RowTitle = "y" },
            Counts with { ColumnTitle = "x" },
            Counts with { ColumnTitle = "y" },
            Counts with { ValueTitle = "x" },
            Counts with { ValueTitle = "y" },
            Counts with { CellFormat = "0" },
            Counts with { CellFormat = "0.0" },
        ];
        Assert.Distinct(variants.Select(map => Convert.ToHexString(SHA256.HashData(map.ToFigure().Pixels.Span))));
    }

    [Fact]
    public void Long_text_grows_the_picture_and_is_not_cut_off()
    {
        string[] labels = [new string('W', 40), "b"];
        string title = new('M', 70);
        RgbImage image = new HeatMap(new double[2, 2], labels, labels) { Title = title, RowTitle = title, ColumnTitle = title }.ToFigure();

        Assert.Equal(-1, image.Row(0).IndexOfAnyExcept(Rgb.White));
        Assert.Equal(-1, image.Row(image.Height - 1).IndexOfAnyExcept(Rgb.White));
        Assert.All(Enumerable.Range(0, image.Height), y => Assert.Equal((Rgb.White, Rgb.White), (image.Row(y)[0], image.Row(y)[^1])));
    }

    [Fact]
    public void Numbers_do_not_follow_the_culture()
    {
        HeatMap map = Counts with { CellFormat = "0.0", Maximum = 0.5 };
        RgbImage expected = map.ToFigure();
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
            Assert.Equal(expected.Pixels.Span, map.ToFigure().Pixels.Span);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Missing_labels_and_infinite_values_are_refused()
    {
        Assert.Contains("2 x 2", Assert.Throws<ArgumentException>(() => new HeatMap(new double[2, 2], ["a"], ["a", "b"])).Message);
        Assert.Throws<ArgumentException>(() => new HeatMap(new[,] { { double.PositiveInfinity } }, ["a"], ["a"]));
    }

    [Fact]
    public void Ticks_are_round_numbers_at_their_true_places()
    {
        Assert.Equal(["0", "10", "20", "30", "40", "50", "60"], Axis.Linear("", 0, 60).Ticks.Select(tick => tick.Text));
        Assert.Equal([new(1, "-0.1"), new(0.5, "0"), new(0, "0.1")], Axis.Linear("", 0.1, -0.1).Ticks.Where((_, i) => i % 2 == 0));

        Axis decade = Axis.Logarithmic("", 10, 1);
        Assert.Equal(["1", "2", "5", "10"], decade.Ticks.Select(tick => tick.Text));
        Approx.Equal([1, 0.699, 0.301, 0], [.. decade.Ticks.Select(tick => tick.Fraction)], 1e-3);
        Assert.Equal(["8", "9", "10", "11", "12", "13"], Axis.Logarithmic("", 13, 8).Ticks.Select(tick => tick.Text));
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(300, 45)]
    [InlineData(1280, 0.5)]
    public void A_scalogram_figure_pales_the_cone_of_influence(int length, double lowest)
    {
        // A flat signal is black in grey, which leaves the cone as the only thing in the plot.
        Scalogram scalogram = new Channel("Fz", 128, new float[length]).Scalogram(new() { LowestFrequency = lowest });
        double expected = Enumerable.Range(0, length)
            .Average(n => scalogram.Frequencies.Average(hertz => hertz < 1.6477 * 128 / Math.Min(n + 1, length - n) ? 1.0 : 0));

        double paled = Pixels(scalogram.ToFigure(ColourMap.Grey)).Count(pixel => pixel == new Rgb(115, 115, 115)) / (900.0 * 450);
        Assert.Equal(expected, paled, 0.005);
    }

    private static List<Rgb> Pixels(RgbImage image) => [.. Enumerable.Range(0, image.Height).SelectMany(y => image.Row(y).ToArray())];
}
