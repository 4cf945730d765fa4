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

    // The byte-order mark, the zero-width space, and the NUL that ends a C string.
    private const string Invisible = "\uFEFF\u200B\0";

    private readonly string text = file.Text;
    private readonly List<ReadOnlyMemory<char>> cells = [];
    private int position;
    private int nextLine = 1;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    public int Count => cells.Count;

    /// <summary>Whether the row starts with # or %.</summary>
    public bool IsComment { get; private set; }

    /// <summary>A cell, or nothing beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column >= 0 && column < cells.Count ? cells[column].Span : default;

    /// <summary>The cells up to the last one that holds anything.</summary>
    public string[] ToArray()
    {
        int count = cells.FindLastIndex(cell => !cell.IsEmpty) + 1;
        return [.. cells.Take(count).Select(cell => cell.ToString())];
    }

    public bool MoveNext()
    {
        while (position < text.Length)
        {
            cells.Clear();
            Line = nextLine++;
            SkipBlanks();
            ReadOnlySpan<char> rest = text.AsSpan(position);
            IsComment = rest is ['#' or '%', ..] && !SpreadsheetError().IsMatch(rest);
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

    // #N/A, #DIV/0! and the like are values, not comments.
    [GeneratedRegex("^#(N/A|NAME[?]|[A-Z/0]{2,8}!|##+[,;\t])")]
    private static partial Regex SpreadsheetError();

    private static ReadOnlyMemory<char> Trim(ReadOnlyMemory<char> cell) => cell.Trim().Trim(Invisible).Trim();

    private bool IsBlank(char letter) => letter == ' ' || (letter == '\t' && separator != '\t');

    private void SkipBlanks()
    {
        while (position < text.Length && IsBlank(text[position]))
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
        ReadOnlySpan<char> rest = text.AsSpan(position);

        // ="007" is how a cell keeps its zeros in a spreadsheet.
        bool opensQuote = !IsComment && rest is ['"', ..] or ['=', '"', ..];
        if (opensQuote && ReadQuoted() is { } quoted)
            return Trim(quoted.AsMemory());

        int end = separator == ' ' ? rest.IndexOfAny(" \t\r\n") : rest.IndexOfAny(separator, '\r', '\n');
        ReadOnlyMemory<char> cell = text.AsMemory(position, end < 0 ? rest.Length : end);
        position += cell.Length;
        return Trim(cell);
    }

    // Null if the quotes do not enclose a whole cell, which is then taken as it stands.
    private string? ReadQuoted()
    {
        var value = new StringBuilder();
        int from = text.IndexOf('"', position) + 1;
        while (true)
        {
            int quote = text.IndexOf('"', from);
            if (quote < 0)
                return null;

            value.Append(text, from, quote - from);
            bool isDoubled = text.AsSpan(quote + 1) is ['"', ..];
            if (!isDoubled)
                return PassClosingQuote(quote) ? value.ToString() : null;

            value.Append('"');
            from = quote + 2;
        }
    }

    /// <summary>Moves to the end of the cell, unless more text follows the quote.</summary>
    private bool PassClosingQuote(int quote)
    {
        int end = quote + 1;
        while (separator != ' ' && end < text.Length && IsBlank(text[end]))
            end++;

        bool endsCell = end == text.Length || text[end] is '\r' or '\n' or '\t' || text[end] == separator;
        if (!endsCell)
            return false;

        nextLine += text.AsSpan(position, quote - position).Count('\n');
        position = end;
        return true;
    }
}
