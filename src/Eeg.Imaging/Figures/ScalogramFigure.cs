namespace Eeg.Imaging;

internal static class ScalogramFigure
{
    private const int Width = 900, Height = 450;

    public static RgbImage Draw(Scalogram scalogram, ColourMap colours)
    {
        Channel channel = scalogram.Channel;
        IReadOnlyList<double> frequencies = scalogram.Frequencies;
        int columns = Math.Min(Width, channel.Length);
        float[] means = scalogram.Averaged(columns);
        var pixels = new Rgb[Width * Height];
        MatrixImage.Draw(means, columns, colours, Interpolation.Smooth, pixels, Width);

        // A row's frequency lies at its middle, so the axis runs half a row further each way.
        double halfRow = frequencies.Count > 1 ? Math.Sqrt(frequencies[0] / frequencies[1]) : 1.01;
        double top = frequencies[0] * halfRow, bottom = frequencies[^1] / halfRow;
        var figure = new Figure(
            channel.StandardName,
            new(Width, Height),
            Axis.Linear("Time (s); pale inside the cone of influence", 0, channel.Length / channel.Rate),
            Axis.Logarithmic("Frequency (Hz)", top, bottom),
            Axis.Linear(channel.Unit == "" ? "Magnitude" : $"Magnitude ({channel.Unit})", means.Max(), means.Min()),
            colours);

        for (int x = 0; x < Width; x++)
        {
            double cone = scalogram.ConeOfInfluence((int)((x + 0.5) * channel.Length / Width));
            double coneY = Height * Math.Log(top / cone) / Math.Log(top / bottom);
            for (int y = 0; y < Height; y++)
            {
                Rgb colour = pixels[(y * Width) + x].Towards(Rgb.White, 0.45 * Math.Clamp(y + 1 - coneY, 0, 1));
                figure.Canvas.Blend(figure.Plot.Left + x, figure.Plot.Top + y, colour);
            }
        }

        return figure.Canvas.Image;
    }
}
