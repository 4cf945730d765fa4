using System.Text;
using System.Text.Unicode;

namespace Eeg.Data;

/// <summary>The one place where bytes become text.</summary>
internal sealed record TextFile(string Path, string Text, List<string> Warnings)
{
    // Some exporters leave a control character or two in their text.
    private const int StrayControls = 4;
    private const int LongestQuote = 60;
    private const char ByteOrderMark = '\uFEFF';
    private const char ReplacementCharacter = '\uFFFD';
    private const char DosEndOfFile = '\x1A';

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Decodes by the byte-order mark, else as <paramref name="stated"/>, else by the look of the bytes.</summary>
    public static TextFile Read(FileSource file, Encoding? stated)
    {
        byte[] head = file.Head();
        Encoding? encoding = FromByteOrderMark(head) ?? stated ?? GuessUtf16(head);
        RequireText(file.Path, head, encoding);
        Limits.Check(file.Path, file.Length, Limits.TextBytes, "bytes of text");

        byte[] bytes = file.Read(0, file.Length);
        List<string> warnings = [];
        encoding ??= GuessEightBit(file.Path, bytes, warnings);
        string text = encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile, '\0');
        if (string.IsNullOrWhiteSpace(text))
            throw new EegFormatException(file.Path, "it is empty. Copy or export it again.");
        return new TextFile(file.Path, text, warnings);
    }

    /// <summary>Decodes a short field or the start of a file, whose encoding nothing states.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? stated = null)
    {
        Encoding encoding = stated ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252);
        return encoding.GetString(bytes);
    }

    /// <summary>The start of a file as text, good enough to tell its format.</summary>
    public static string Preview(byte[] head)
    {
        Encoding encoding = FromByteOrderMark(head) ?? GuessUtf16(head) ?? Encoding.UTF8;
        return encoding.GetString(head).TrimStart(ByteOrderMark);
    }

    /// <summary>A value as a message can show it.</summary>
    public static string Quote(ReadOnlySpan<char> value)
    {
        char[] start = value[..Math.Min(value.Length, LongestQuote)].ToArray();
        string printable = string.Concat(start.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"'{printable}'";
    }

    private static void RequireText(string path, byte[] head, Encoding? encoding)
    {
        // The signatures of zip (and so of .xlsx), gzip and .xls.
        if (head is [0x50, 0x4B, 3, 4, ..] or [0x1F, 0x8B, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new EegFormatException(path, "this is an archive or a workbook. Unpack it, or save the sheet as CSV.");

        string start = (encoding ?? Encoding.Latin1).GetString(head).TrimEnd('\0');
        int controls = start.Count(letter => letter is < '\t' or (> '\r' and < ' '));
        if (controls > StrayControls)
        {
            throw new EegFormatException(
                path, "it is neither text nor EDF, BDF, MAT, EEGLAB, XDF or NumPy. For BrainVision, name the .vhdr file.");
        }
    }

    private static Encoding GuessEightBit(string path, byte[] bytes, List<string> warnings)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;

        // Sequences that are valid UTF-8 hardly arise by chance, so many of them mean UTF-8 with a stray byte.
        string lenient = Encoding.UTF8.GetString(bytes);
        int beyondAscii = lenient.Count(letter => !char.IsAscii(letter));
        bool isMostlyUtf8 = beyondAscii >= 2 * lenient.AsSpan().Count(ReplacementCharacter);

        string name = System.IO.Path.GetFileName(path);
        string how = isMostlyUtf8 ? "with its stray bytes replaced" : "as Windows-1252";
        warnings.Add($"{name} is not valid UTF-8 and was read {how}. If names look wrong, set ReadOptions.Encoding.");
        return isMostlyUtf8 ? Encoding.UTF8 : Windows1252;
    }

    private static Encoding? FromByteOrderMark(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // In UTF-16, every other byte of ASCII text is 0.
    private static Encoding? GuessUtf16(ReadOnlySpan<byte> head) => head switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
