using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// Reads the numbers of one table. Most cells show their own decimal separator; one like <c>1,234</c> follows the rest of the file,
/// and is refused if the file does not settle it.
/// </summary>
internal sealed partial class NumberReader(TextFile file, char separator, char? stated)
{
    private const int LongestNumber = 100;
    private const int TellingCellsExamined = 1000;
    private const char MinusSign = '\u2212';

    private char? decimalMark = stated;
    private bool hasSoughtMark = stated is not null;

    /// <summary>Reads a finite number from a field in which a comma can only be a decimal comma.</summary>
    public static double? Plain(ReadOnlySpan<char> text)
    {
        if (text.Contains(','))
            text = text.ToString().Replace(',', '.');
        return Parse(text) is { } value && double.IsFinite(value) ? value : null;
    }

    /// <summary>Whether a cell is a number in any spelling.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => (Parse(cell, '.') ?? Parse(cell, ',')) is not null;

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is "" or "NA" or "N/A" or "n/a" or "#N/A" or "null" or "NULL" or "None" or "-";

    /// <summary>The cell's value, or null if it is no number.</summary>
    public double? Read(RowReader row, int column)
    {
        ReadOnlySpan<char> cell = row[column];
        if (decimalMark == '.' && Parse(cell) is { } usual)
            return usual;
        if (!Ambiguous().IsMatch(cell))
            return Parse(cell, '.') ?? Parse(cell, ',');

        if (!hasSoughtMark)
        {
            decimalMark = FindDecimalMark();
            hasSoughtMark = true;
        }

        if (decimalMark is { } mark)
            return Parse(cell, mark);

        // Points group thousands where commas are decimal, and spreadsheets there separate cells by semicolons.
        if (cell.Contains('.') && separator != ';')
            return Parse(cell, '.');

        throw row.Error(
            $"holds {TextFile.Quote(cell)}, which could have decimals or thousands. "
            + "Write it without a thousands separator and with more or fewer "
            + "than three decimals, or set ReadOptions.DecimalSeparator.");
    }

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>Reads a number with this decimal mark, and perhaps with separators between its thousands.</summary>
    private static double? Parse(ReadOnlySpan<char> cell, char mark)
    {
        if (cell.Length is 0 or > LongestNumber)
            return null;
        if (Parse(cell) is { } simple && (mark == '.' || !cell.Contains('.')))
            return simple;

        Span<char> text = stackalloc char[cell.Length];
        cell.Replace(text, MinusSign, '-');
        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;

        int markIndex = text.IndexOf(mark);
        int wholeLength = markIndex < 0 ? text.Length : markIndex;
        bool isGrouped = wholeLength >= "1,000".Length && Thousands().IsMatch(text[..wholeLength]);

        // The text is rewritten in place, without separators and with a decimal point.
        int length = 0;
        for (int index = 0; index < text.Length; index++)
        {
            char letter = text[index];
            bool isSeparator = isGrouped && index < wholeLength && letter is not ((>= '0' and <= '9') or '-' or '+');
            if (isSeparator)
                continue;
            if (letter == '.' && index != markIndex)
                return null;
            text[length++] = index == markIndex ? '.' : letter;
        }

        return Parse(text[..length]);
    }

    // 1,234 and 12.345, whose one mark could be decimal or separate thousands.
    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,.' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    /// <summary>The mark on which the cells that can be read in only one way agree; null if there are none, or they differ.</summary>
    private char? FindDecimalMark()
    {
        int withPoint = 0;
        int withComma = 0;
        var row = new RowReader(file, separator);
        while (withPoint + withComma < TellingCellsExamined && row.MoveNext())
        {
            if (row.IsComment)
                continue;

            for (int column = 0; column < row.Count; column++)
            {
                bool fitsPoint = Parse(row[column], '.') is not null;
                bool fitsComma = Parse(row[column], ',') is not null;
                if (fitsPoint && !fitsComma)
                    withPoint++;
                else if (fitsComma && !fitsPoint)
                    withComma++;
            }
        }

        return (withPoint, withComma) switch
        {
            ( > 0, 0) => '.',
            (0, > 0) => ',',
            _ => null,
        };
    }
}
