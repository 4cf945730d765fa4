using System.Drawing;

namespace Eeg.Imaging;

/// <summary>A white image to draw on. Whatever falls outside it is cut off.</summary>
internal sealed class Canvas
{
    public Canvas(int width, int height)
    {
        Image = new(width, height);
        Image.Bytes.AsSpan().Fill(byte.MaxValue);
    }

    public RgbImage Image { get; }

    public void Blend(int x, int y, Rgb colour, double opacity = 1)
    {
        if (x >= 0 && x < Image.Width && y >= 0 && y < Image.Height)
            Image.Row(y)[x] = Image.Row(y)[x].Towards(colour, opacity);
    }

    public void Fill(Rectangle area, Rgb colour)
    {
        area.Intersect(new(0, 0, Image.Width, Image.Height));
        for (int y = area.Top; y < area.Bottom; y++)
            Image.Row(y).Slice(area.Left, area.Width).Fill(colour);
    }

    public void Outline(Rectangle area)
    {
        area.Inflate(1, 1);
        Fill(area with { Height = 1 }, Rgb.Black);
        Fill(area with { Width = 1 }, Rgb.Black);
        Fill(area with { Y = area.Bottom - 1, Height = 1 }, Rgb.Black);
        Fill(area with { X = area.Right - 1, Width = 1 }, Rgb.Black);
    }

    /// <summary>Writes a line centred on a point, from left to right or else from the bottom up.</summary>
    public void Write(string text, Font font, int centreX, int centreY, bool upwards = false, Rgb colour = default)
    {
        int pen = -font.Width(text) / 2;
        foreach (Font.Glyph glyph in font.Glyphs(text))
        {
            int width = glyph.Coverage.Length / font.Height;
            for (int i = 0; i < glyph.Coverage.Length; i++)
            {
                int along = pen + (i % width) - Font.Margin, down = (i / width) - (font.Height / 2);
                Blend(centreX + (upwards ? down : along), centreY + (upwards ? -along : down), colour, glyph.Coverage[i] / 255.0);
            }

            pen += glyph.Advance;
        }
    }
}
