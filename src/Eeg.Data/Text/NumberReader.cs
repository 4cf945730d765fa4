using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// Reads the numbers of one table. Most cells show their own decimal separator; one like <c>1,234</c> follows the rest of the file,
/// and is refused if the file does not settle it.
/// </summary>
internal sealed partial class NumberReader(TextFile file, char separator, char? stated)
{
    private char? settled = stated;
    private bool searched = stated is not null;

    /// <summary>Reads a field in which a comma can only be a decimal comma.</summary>
    public static double? Plain(ReadOnlySpan<char> text) =>
        Parse(text.Contains(',') ? text.ToString().Replace(',', '.') : text) is { } value && double.IsFinite(value) ? value : null;

    /// <summary>Whether a cell is a number in any spelling.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => (Parse(cell, '.') ?? Parse(cell, ',')) is not null;

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is "" or "NA" or "N/A" or "n/a" or "#N/A" or "null" or "NULL" or "None" or "-";

    /// <summary>The cell's value, or null if it is no number.</summary>
    public double? Read(RowReader row, int column)
    {
        ReadOnlySpan<char> cell = row[column];
        if (settled == '.' && Parse(cell) is { } usual)
            return usual;
        if (!Grouped().IsMatch(cell))
            return Parse(cell, '.') ?? Parse(cell, ',');

        if (!searched)
            (settled, searched) = (Search(), true);
        char mark = settled ?? (cell.Contains('.') && separator != ';' ? '.' : throw row.Error(
            $"holds {TextFile.Quote(cell)}, which could have decimals or thousands. "
            + "Write it without a thousands separator and with more or fewer "
            + "than three decimals, or set ReadOptions.DecimalSeparator."));
        return Parse(cell, mark);
    }

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static double? Parse(ReadOnlySpan<char> cell, char mark)
    {
        if (cell.Length is 0 or > 100)
            return null;
        if (Parse(cell) is { } simple && (mark == '.' || !cell.Contains('.')))
            return simple;

        Span<char> text = stackalloc char[cell.Length];
        cell.Replace(text, '\u2212', '-');
        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;

        int whole = text.IndexOf(mark) is >= 0 and int at ? at : text.Length, length = 0;
        bool grouped = whole > 4 && Thousands().IsMatch(text[..whole]);
        for (int index = 0; index < text.Length; index++)
        {
            if (grouped && index < whole && text[index] is not ((>= '0' and <= '9') or '-' or '+'))
                continue;
            if (index != whole && text[index] == '.')
                return null;
            text[length++] = index == whole ? '.' : text[index];
        }

        return Parse(text[..length]);
    }

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,.' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    private char? Search()
    {
        bool point = false, comma = false;
        var row = new RowReader(file, separator);
        for (int seen = 0; seen < 1000 && row.MoveNext();)
        {
            for (int column = 0; column < row.Count && !row.IsComment; column++)
            {
                bool asPoint = Parse(row[column], '.') is not null, asComma = Parse(row[column], ',') is not null;
                if (asPoint != asComma)
                    (point, comma, seen) = (point || asPoint, comma || asComma, seen + 1);
            }
        }

        return point == comma ? null : point ? '.' : ',';
    }
}
