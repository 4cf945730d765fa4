using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>A table whose columns go by known names, in any order, letter case and separator, below any title.</summary>
internal sealed partial class NamedTable
{
    private const int LongestPreamble = 100;

    private readonly TextFile file;
    private readonly RowReader row;
    private readonly NumberReader numbers;
    private readonly string[] header;
    private readonly string[] keys;

    private NamedTable(TextFile file, RowReader row, NumberReader numbers, Func<string, string> rename)
    {
        this.file = file;
        this.row = row;
        this.numbers = numbers;
        header = row.ToArray();
        keys = [.. header.Select(name => rename(Key(name)))];
    }

    public int Line => row.Line;

    /// <summary>A cell of the current row; null if it is empty or there is no such column.</summary>
    public string? this[string column]
    {
        get
        {
            ReadOnlySpan<char> cell = row[IndexOf(column)];
            return cell.IsWhiteSpace() ? null : cell.ToString();
        }
    }

    /// <summary>Finds the header row that names all <paramref name="required"/> columns.</summary>
    public static NamedTable Open(TextFile file, char? decimalSeparator, string[] required, Func<string, string>? rename = null)
    {
        rename ??= key => key;

        // The error names what the closest row lacks.
        string[] missing = required;
        foreach (char separator in RowReader.Separators)
        {
            var row = new RowReader(file, separator);
            for (int seen = 0; seen < LongestPreamble && row.MoveNext(); seen++)
            {
                var numbers = new NumberReader(file, separator, decimalSeparator);
                var table = new NamedTable(file, row, numbers, rename);
                string[] absent = [.. required.Where(column => !table.Has(column))];

                // A comment that merely mentions the names is no header.
                if (absent.Length == 0 && !(row.IsComment && separator == ' '))
                    return table;
                if (absent.Length > 0 && absent.Length < missing.Length)
                    missing = absent;
            }
        }

        throw new EegFormatException(
            file.Path, $"it has no column named {string.Join(" or ", missing)}. It needs a header row with {string.Join(", ", required)}.");
    }

    public bool Has(string column) => keys.Contains(Key(column));

    /// <summary>The header's names, as written, of the columns that are not among <paramref name="known"/>.</summary>
    public string[] Others(string[] known) => [.. header.Where((name, index) => name != "" && !known.Contains(keys[index]))];

    /// <summary>Moves to the next row that is neither a comment nor the header again, as it is where tables were joined.</summary>
    public bool MoveNext()
    {
        while (row.MoveNext())
        {
            string[] cells = row.ToArray();
            if (row.IsComment)
            {
                WarnIfLikeRow(cells);
                continue;
            }

            if (cells.Length > header.Length)
            {
                throw Error(
                    $"has {cells.Length} values, but the header names {header.Length}. Put quotes round a cell that holds the separator.");
            }

            if (!cells.SequenceEqual(header))
                return true;
        }

        return false;
    }

    public string Required(string column) => this[column] ?? throw Error($"has no {column}. Fill it in, or remove the row.");

    /// <summary>A finite number; null if the cell is empty or there is no such column.</summary>
    public double? Number(string column)
    {
        int index = IndexOf(column);
        if (NumberReader.IsMissing(row[index]))
            return null;

        return numbers.Read(row, index) switch
        {
            double.NaN => null,
            { } value when double.IsFinite(value) => value,
            _ => throw Error($"has {TextFile.Quote(row[index])} as its {column}. Write a plain number."),
        };
    }

    /// <summary>The row's ratings; null unless it has both valence and arousal.</summary>
    public Ratings? Ratings()
    {
        double? valence = Number("valence");
        double? arousal = Number("arousal");
        if (valence is null || arousal is null)
            return null;
        return new Ratings(valence.Value, arousal.Value) { Dominance = Number("dominance"), Liking = Number("liking") };
    }

    public EegFormatException Error(string problem) => row.Error(problem);

    private static string Key(string name) => Decoration().Replace(name, "").ToLowerInvariant();

    // A unit of seconds or hertz at the end, a comment sign at the start, and whatever separates words.
    [GeneratedRegex(@"[(\[_](s|sec|seconds|hz)[)\]]?$|^#|[\s_-]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Decoration();

    private void WarnIfLikeRow(string[] comment)
    {
        if (comment.Length == header.Length)
        {
            file.Warnings.Add(
                $"Line {Line} starts with {comment[0][0]} and was taken as a comment. Put its first cell in quotes if it is a row.");
        }
    }

    /// <summary>A column's place; -1 if there is no such column.</summary>
    private int IndexOf(string column)
    {
        string key = Key(column);
        int index = Array.IndexOf(keys, key);
        if (index == Array.LastIndexOf(keys, key))
            return index;

        // Of trial_type and TrialType, the one that was asked for is meant.
        int exact = Array.IndexOf(header, column);
        bool isAnotherSpelling = header.Count(name => name.Equals(column, StringComparison.OrdinalIgnoreCase)) == 1;
        return exact >= 0 && isAnotherSpelling && column.Any(letter => !char.IsAsciiLetterLower(letter))
            ? exact
            : throw new EegFormatException(file.Path, $"two columns are both named {column}. Remove or rename one.");
    }
}
