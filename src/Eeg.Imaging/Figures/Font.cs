using System.IO.Compression;
using System.Text;

namespace Eeg.Imaging;

/// <summary>Ready-drawn glyphs from <c>make_fonts.py</c>, so that figures are lettered alike on a machine with no fonts.</summary>
internal sealed class Font
{
    /// <summary>Pixels on each side of a glyph, for strokes that overhang.</summary>
    public const int Margin = 2;

    private readonly Dictionary<int, Glyph> glyphs = [];

    private Font(string resource)
    {
        using var table = new MemoryStream();
        using (var zlib = new ZLibStream(typeof(Font).Assembly.GetManifestResourceStream(resource)!, CompressionMode.Decompress))
            zlib.CopyTo(table);
        table.Position = 0;

        using var reader = new BinaryReader(table);
        Height = reader.ReadByte();
        while (table.Position < table.Length)
        {
            int code = reader.ReadUInt16(), advance = reader.ReadByte();
            glyphs[code] = new(advance, reader.ReadBytes(Height * (advance + (2 * Margin))));
        }
    }

    public static Font Label { get; } = new("label.glyphs");

    public static Font Title { get; } = new("title.glyphs");

    public int Height { get; }

    public IEnumerable<Glyph> Glyphs(string text) =>
        text.EnumerateRunes().Select(letter => glyphs.GetValueOrDefault(letter.Value) ?? glyphs[Rune.ReplacementChar.Value]);

    public int Width(string text) => Glyphs(text).Sum(glyph => glyph.Advance);

    public sealed record Glyph(int Advance, byte[] Coverage);
}
