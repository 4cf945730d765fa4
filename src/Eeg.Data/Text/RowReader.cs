using System.Text;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// Walks the rows of delimited text, skipping blank ones. Cells come trimmed and unquoted. Unlike a strict CSV parser it accepts
/// ragged rows, a stray quote inside a cell, and runs of blanks as the separator.
/// </summary>
internal sealed partial class RowReader(TextFile file, char separator)
{
    /// <summary>The separators that people use, the least likely to occur inside a cell first.</summary>
    public const string Separators = "\t;|, ";

    private readonly string text = file.Text;
    private readonly List<ReadOnlyMemory<char>> cells = [];
    private int position, nextLine = 1;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    public int Count => cells.Count;

    /// <summary>Whether the row starts with # or %.</summary>
    public bool IsComment { get; private set; }

    /// <summary>A cell, or nothing beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column >= 0 && column < cells.Count ? cells[column].Span : default;

    /// <summary>The cells up to the last one that holds anything.</summary>
    public string[] ToArray() => [.. cells.Take(cells.FindLastIndex(cell => !cell.IsEmpty) + 1).Select(cell => cell.ToString())];

    public bool MoveNext()
    {
        while (position < text.Length)
        {
            cells.Clear();
            Line = nextLine++;
            SkipBlanks();
            IsComment = text.AsSpan(position) is ['#' or '%', ..] && !SpreadsheetError().IsMatch(text.AsSpan(position));
            do
            {
                cells.Add(ReadCell());
            }
            while (PassSeparator());

            position += text.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
            if (cells.Exists(cell => !cell.IsEmpty))
                return true;
        }

        return false;
    }

    public EegFormatException Error(string problem) => new(file.Path, $"line {Line} {problem}");

    [GeneratedRegex("^#(N/A|NAME[?]|[A-Z/0]{2,8}!|##+[,;\t])")]
    private static partial Regex SpreadsheetError();

    private static ReadOnlyMemory<char> Trim(ReadOnlyMemory<char> cell) => cell.Trim().Trim("\uFEFF\u200B");

    private void SkipBlanks()
    {
        while (position < text.Length && text[position] is ' ' or '\t' && (separator == ' ' || text[position] != separator))
            position++;
    }

    private bool PassSeparator()
    {
        if (position == text.Length || text[position] is '\r' or '\n')
            return false;
        position++;
        return true;
    }

    private ReadOnlyMemory<char> ReadCell()
    {
        SkipBlanks();
        if (!IsComment && text.AsSpan(position) is ['"', ..] or ['=', '"', ..] && ReadQuoted() is { } quoted)
            return Trim(quoted.AsMemory());

        int start = position;
        ReadOnlySpan<char> rest = text.AsSpan(start);
        int length = separator == ' ' ? rest.IndexOfAny(" \t\r\n") : rest.IndexOfAny(separator, '\r', '\n');
        position += length < 0 ? rest.Length : length;
        return Trim(text.AsMemory(start, position - start));
    }

    // Null if the quotes do not enclose a whole cell, which is then taken as it stands.
    private string? ReadQuoted()
    {
        var value = new StringBuilder();
        for (int from = text.IndexOf('"', position) + 1, quote; (quote = text.IndexOf('"', from)) >= 0; from = quote + 2)
        {
            value.Append(text, from, quote - from);
            ReadOnlySpan<char> after = text.AsSpan(quote + 1);
            if (after is ['"', ..])
            {
                value.Append('"');
                continue;
            }

            after = separator == ' ' ? after : after.TrimStart(separator == '\t' ? " " : " \t");
            if (after is [not ('\r' or '\n' or '\t'), ..] && after[0] != separator)
                return null;
            nextLine += text.AsSpan(position, quote - position).Count('\n');
            position = text.Length - after.Length;
            return value.ToString();
        }

        return null;
    }
}
