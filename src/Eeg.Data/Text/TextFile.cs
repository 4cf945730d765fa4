using System.Text;
using System.Text.Unicode;

namespace Eeg.Data;

/// <summary>The one place where bytes become text.</summary>
internal sealed record TextFile(string Path, string Text, List<string> Warnings)
{
    // Some exporters leave a control character or two in their text.
    private const int StrayControls = 4;

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Decodes by the byte-order mark, else as <paramref name="stated"/>, else by the look of the bytes.</summary>
    public static TextFile Read(FileSource file, Encoding? stated)
    {
        byte[] head = file.Head();
        Encoding? encoding = Marked(head) ?? stated ?? Wide(head);
        if (head is [0x50, 0x4B, 3, 4, ..] or [0x1F, 0x8B, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new EegFormatException(file.Path, "this is an archive or a workbook. Unpack it, or save the sheet as CSV.");
        if ((encoding ?? Encoding.Latin1).GetString(head).TrimEnd('\0')
            .Count(letter => letter is < '\t' or (> '\r' and < ' ')) > StrayControls)
        {
            throw new EegFormatException(
                file.Path, "it is neither text nor EDF, BDF, MAT, EEGLAB or NumPy. For BrainVision, name the .vhdr file.");
        }

        Limits.Check(file.Path, file.Length, Limits.TextBytes, "bytes of text");
        byte[] bytes = file.Read(0, file.Length);
        List<string> warnings = [];
        if (encoding is null && !Utf8.IsValid(bytes))
        {
            // Sequences that are valid UTF-8 hardly arise by chance, so many of them mean UTF-8 with a stray byte.
            string lenient = Encoding.UTF8.GetString(bytes);
            bool isStray = lenient.Count(letter => letter > '\x7F') >= 2 * lenient.AsSpan().Count('\uFFFD');
            encoding = isStray ? Encoding.UTF8 : Windows1252;
            warnings.Add($"{System.IO.Path.GetFileName(file.Path)} is not valid UTF-8 and was read "
                + (isStray ? "with its stray bytes replaced" : "as Windows-1252") + ". If names look wrong, set ReadOptions.Encoding.");
        }

        string text = (encoding ?? Encoding.UTF8).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        return string.IsNullOrWhiteSpace(text)
            ? throw new EegFormatException(file.Path, "it is empty. Copy or export it again.")
            : new(file.Path, text, warnings);
    }

    /// <summary>Decodes a short field or the start of a file, whose encoding nothing states.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? stated = null) =>
        (stated ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252)).GetString(bytes);

    /// <summary>The start of a file as text, good enough to tell its format.</summary>
    public static string Preview(byte[] head) => (Marked(head) ?? Wide(head) ?? Encoding.UTF8).GetString(head).TrimStart('\uFEFF');

    /// <summary>A value as a message can show it.</summary>
    public static string Quote(ReadOnlySpan<char> value) =>
        $"'{string.Concat(value[..Math.Min(value.Length, 60)].ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter))}'";

    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding? Wide(ReadOnlySpan<byte> head) => head switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
