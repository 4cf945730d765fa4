using System.Drawing;

namespace Eeg.Imaging;

/// <summary>A title, two axes and a colour bar around a plot, on a canvas just large enough for all of their text.</summary>
internal sealed class Figure
{
    private const int Gap = 8, TickLength = 4, BarWidth = 16;

    public Figure(string title, Size plot, Axis across, Axis down, Axis bar, ColourMap colours)
    {
        int line = Font.Label.Height;
        bool upright = across.WidestLabel + Gap > plot.Width / Math.Max(1, across.Ticks.Count);
        int left = Room(down, down.WidestLabel), right = (2 * Gap) + BarWidth + Room(bar, bar.WidestLabel);
        int top = (2 * Gap) + (title == "" ? 0 : Font.Title.Height + Gap), bottom = Room(across, upright ? across.WidestLabel : line);

        // Titles are centred on the plot, and may be longer than it is.
        int overhangX = ((Math.Max(Font.Title.Width(title), Font.Label.Width(across.Title)) - plot.Width) / 2) + Gap;
        int overhangY = ((Math.Max(Font.Label.Width(down.Title), Font.Label.Width(bar.Title)) - plot.Height) / 2) + Gap;
        Plot = new(new(Math.Max(left, overhangX), Math.Max(top, overhangY)), plot);
        Canvas = new(Plot.Right + Math.Max(right, overhangX), Plot.Bottom + Math.Max(bottom, overhangY));

        Canvas.Write(title, Font.Title, Plot.Left + (plot.Width / 2), Plot.Top - (top / 2));
        Canvas.Outline(Plot);
        DrawBelow(across, upright, bottom);
        DrawBeside(down, Plot.Left - 1, side: -1);

        Rectangle strip = Plot with { X = Plot.Right + (2 * Gap), Width = BarWidth };
        for (int y = 0; y < strip.Height; y++)
            Canvas.Fill(strip with { Y = strip.Top + y, Height = 1 }, Palette.At(colours, 1 - ((y + 0.5) / strip.Height)));
        Canvas.Outline(strip);
        DrawBeside(bar, strip.Right, side: 1);
    }

    public Canvas Canvas { get; }

    /// <summary>The area left for the data.</summary>
    public Rectangle Plot { get; }

    private static int Room(Axis axis, int labels) => Gap + labels + Gap + (axis.Title == "" ? 0 : Font.Label.Height + Gap);

    private void DrawBelow(Axis axis, bool upright, int room)
    {
        foreach (var (fraction, text) in axis.Ticks)
        {
            int x = Plot.Left + (int)Math.Round(fraction * (Plot.Width - 1));
            Canvas.Fill(new(x, Plot.Bottom + 1, 1, TickLength), Rgb.Black);
            Canvas.Write(text, Font.Label, x, Plot.Bottom + Gap + ((upright ? Font.Label.Width(text) : Font.Label.Height) / 2), upright);
        }

        Canvas.Write(axis.Title, Font.Label, Plot.Left + (Plot.Width / 2), Plot.Bottom + room - Gap - (Font.Label.Height / 2));
    }

    private void DrawBeside(Axis axis, int edge, int side)
    {
        foreach (var (fraction, text) in axis.Ticks)
        {
            int y = Plot.Top + (int)Math.Round(fraction * (Plot.Height - 1));
            Canvas.Fill(new(side < 0 ? edge - TickLength : edge + 1, y, TickLength, 1), Rgb.Black);
            Canvas.Write(text, Font.Label, edge + (side * (Gap + (Font.Label.Width(text) / 2))), y);
        }

        int distance = Room(axis, axis.WidestLabel) - Gap - (Font.Label.Height / 2);
        Canvas.Write(axis.Title, Font.Label, edge + (side * distance), Plot.Top + (Plot.Height / 2), upwards: true);
    }
}
