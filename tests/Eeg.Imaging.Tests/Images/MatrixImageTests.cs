namespace Eeg.Imaging.Tests;

public class MatrixImageTests
{
    [Theory]
    [InlineData(Interpolation.Smooth, 4)]
    [InlineData(Interpolation.Smooth, 11)]
    [InlineData(Interpolation.Smooth, 20)]
    [InlineData(Interpolation.Smooth, 37)]
    [InlineData(Interpolation.Nearest, 8)]
    [InlineData(Interpolation.Nearest, 40)]
    public void Resizing_matches_pillow(Interpolation interpolation, int size)
    {
        var fixture = TestFiles.Json("images.json");
        byte[] pixels = Render(fixture.GetProperty("matrix").Floats(), rows: 6, size, ColourMap.Grey, interpolation);
        double[] levels = fixture.GetProperty($"{interpolation}").GetProperty($"{size}").Doubles();
        double[] expected = [.. levels.SelectMany(level => Enumerable.Repeat(level, 3))];

        // Rounding may tip a blend that lies on the border between two levels.
        Approx.Equal(expected, pixels, interpolation == Interpolation.Smooth ? 1 : 0);
        Assert.InRange(expected.Zip(pixels).Count(pair => pair.First != pair.Second), 0, pixels.Length / 100);
    }

    [Fact]
    public void Viridis_is_matplotlibs() =>
        Approx.Equal(TestFiles.Json("images.json").GetProperty("viridis").Doubles(), AllColours(ColourMap.Viridis), 0);

    [Theory]
    [InlineData(0, 0, 0, 131)]
    [InlineData(31, 0, 0, 255)]
    [InlineData(95, 0, 255, 255)]
    [InlineData(159, 255, 255, 0)]
    [InlineData(223, 255, 0, 0)]
    [InlineData(255, 128, 0, 0)]
    public void Jet_runs_through_blue_cyan_yellow_and_red(int level, byte red, byte green, byte blue) =>
        Assert.Equal([red, green, blue], AllColours(ColourMap.Jet).AsSpan(3 * level, 3).ToArray());

    [Theory]
    [InlineData(Interpolation.Nearest)]
    [InlineData(Interpolation.Smooth)]
    public void A_constant_matrix_takes_the_first_colour(Interpolation interpolation) =>
        Assert.Equal(new byte[3 * 9 * 9], Render([7], rows: 1, size: 9, ColourMap.Grey, interpolation));

    [Theory]
    [InlineData(Interpolation.Nearest)]
    [InlineData(Interpolation.Smooth)]
    public void A_warm_call_allocates_nothing(Interpolation interpolation)
    {
        float[] values = Signals.Noise(32 * 32);
        byte[] pixels = new byte[3 * 64 * 64];
        Assert.Equal(0, Allocations.WhenWarm(() => MatrixImage.Render(values, 32, 32, 64, ColourMap.Jet, interpolation, pixels)));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void A_value_without_a_colour_is_refused(float bad) =>
        Assert.Throws<EegException>(() => Render([1, 2, bad, 4], rows: 2, size: 4, ColourMap.Jet, Interpolation.Nearest));

    [Fact]
    public void Shapes_that_do_not_fit_are_refused()
    {
        static string Refusal(int rows, int size, int bytes) => Assert.Throws<ArgumentException>(
            () => MatrixImage.Render(new float[6], rows, 3, size, ColourMap.Jet, Interpolation.Smooth, new byte[bytes])).Message;
        Assert.Contains("3 x 3", Refusal(rows: 3, size: 2, bytes: 12));
        Assert.Contains("2 x 2 x 3", Refusal(rows: 2, size: 2, bytes: 4));
        Assert.Contains("0 x 0 pixels", Refusal(rows: 2, size: 0, bytes: 0));
    }

    private static byte[] AllColours(ColourMap colours) =>
        Render([.. Enumerable.Range(0, 256).Select(level => (float)level)], rows: 16, size: 16, colours, Interpolation.Nearest);

    private static byte[] Render(float[] values, int rows, int size, ColourMap colours, Interpolation interpolation)
    {
        byte[] pixels = new byte[3 * size * size];
        MatrixImage.Render(values, rows, values.Length / rows, size, colours, interpolation, pixels);
        return pixels;
    }
}
