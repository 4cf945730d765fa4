using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The shape of a delimited recording, worked out from its first rows.</summary>
internal sealed partial class CsvLayout
{
    private const int RowsExamined = 300;

    private readonly List<Row> rows;

    public CsvLayout(TextFile file, ReadOptions options)
    {
        (Separator, rows) = RowReader.Separators.Select(separator => (separator, rows: Examine(file, separator)))
            .MaxBy(choice => Fit(choice.rows));

        // A lone column with decimal commas looks like two columns of whole numbers.
        if (Separator == ',' && rows.TrueForAll(row => row.IsComment || row.Cells.Length <= 2)
            && (options.DecimalSeparator == ',' || rows.Exists(row => row.Cells is [string name] && Electrode.Find(name) is not null)))
        {
            (Separator, rows) = ('\t', Examine(file, '\t'));
        }

        Row[] numeric = [.. rows.Where(row => !row.IsComment && row.Numbers > 0)];
        if (numeric.Length == 0)
        {
            throw new EegFormatException(
                file.Path, "it holds no rows of numbers, and is not EDF, BDF, BrainVision, EEGLAB, MAT or NumPy either.");
        }
        int usual = Commonest(numeric.Select(row => row.Numbers)), width = Commonest(numeric.Select(row => row.Cells.Length));
        Row first = numeric.First(row => 2 * row.Numbers > usual);
        Row[] above = [.. rows.TakeWhile(row => row != first)];

        Row? units = above is [.., _, { } last] && last.Cells.All(cell => Unit().IsMatch(cell)) ? last : null;
        Row? header = FindHeader(file, [.. above.Where(row => row != units)], first, width);
        FirstLine = header is null ? first.Line : (units ?? header).Line + 1;
        HasHeader = header is not null;
        string preamble = string.Join('\n', above.Where(row => row != header).Select(row => string.Join(Separator, row.Cells)));
        Columns = header?.Cells.Select((name, index) => Split(name, units?.Cells.ElementAtOrDefault(index))).ToArray()
            ?? OldOpenBciColumns(preamble, width) ?? ChannelInfo.Unnamed(width);
        if (StatedRate().Match(preamble) is { Success: true, Groups: var stated })
        {
            Rate = stated[2].Success
                ? 1000 * NumberReader.Plain(stated[1].Value)
                : NumberReader.Plain(Thousands().Replace(stated[1].Value, "$1$2"));
        }
    }

    public char Separator { get; }

    public bool HasHeader { get; }

    /// <summary>The first line that may hold samples.</summary>
    public int FirstLine { get; }

    public (string Name, string Unit)[] Columns { get; }

    /// <summary>The rate stated above the table, if any.</summary>
    public double? Rate { get; }

    /// <summary>Whether a column holds words rather than numbers.</summary>
    public bool IsText(int column) => rows.Where(row => row.Line >= FirstLine && !row.IsComment && column < row.Cells.Length)
        .Select(row => row.Cells[column]).Sum(cell => NumberReader.IsMissing(cell) ? 0 : NumberReader.IsNumber(cell) ? -1 : 1) > 0;

    private static List<Row> Examine(TextFile file, char separator)
    {
        List<Row> rows = [];
        for (var reader = new RowReader(file, separator); rows.Count < RowsExamined && reader.MoveNext();)
        {
            string[] cells = reader.ToArray();
            rows.Add(new(reader.Line, cells, cells.Count(cell => NumberReader.IsNumber(cell)), reader.IsComment));
        }

        return rows;
    }

    // The right separator leaves the least text unexplained as numbers. Of equals, one that splits the rows is better.
    private static (double Share, bool Splits) Fit(List<Row> rows)
    {
        Row[] body = [.. rows.Where(row => !row.IsComment).TakeLast(Math.Max(1, rows.Count / 2))];
        double numeric = body.Sum(row => row.Cells.Sum(cell => NumberReader.IsNumber(cell) ? cell.Count(char.IsAsciiDigit) : 0L));
        double all = body.Sum(row => row.Cells.Sum(cell => (long)cell.Count(char.IsAsciiDigit)));
        return (numeric / Math.Max(1, all), 2 * body.Count(row => row.Cells.Length > 1) > body.Length);
    }

    private static int Commonest(IEnumerable<int> values) => values.CountBy(value => value).MaxBy(pair => (pair.Value, pair.Key)).Key;

    private static Row? FindHeader(TextFile file, Row[] above, Row first, int width)
    {
        Row[] wide = [.. above.Where(row => !row.IsComment && row.Cells.Length >= width)];
        if ((wide.LastOrDefault(row => row.NamesChannels) ?? wide.LastOrDefault(row => row.Numbers == 0)) is { } plain)
            return plain;

        // NumPy writes its header as a comment, and pandas numbers the columns that have no names.
        if (above is [.., { IsComment: true } comment]
            && comment.Cells.Select((cell, index) => index == 0 ? cell.TrimStart('#', '%', ' ') : cell)
            .SkipWhile(cell => cell == "" && comment.Cells.Length > width).ToArray() is var names
            && comment with { Cells = names } is { NamesChannels: true } commented && names.Length == width)
        {
            return commented;
        }

        if (width > 2
            && first.Cells.SkipWhile(cell => cell == "").Select((cell, index) => cell == Invariant($"{index}")).All(counts => counts))
        {
            return first;
        }

        return above.LastOrDefault(row => !row.IsComment && (row.NamesChannels || row.Numbers > 0) && row.Cells.Length > 1) is { } odd
            && (odd.NamesChannels || odd.Cells.Length == width)
            ? throw new EegFormatException(file.Path, odd.NamesChannels
                ? $"line {odd.Line} names {odd.Cells.Length} columns, but the rows have {width} values. "
                    + "Name every column; decimal commas need another separator."
                : $"line {odd.Line} is neither a header nor a full row of numbers. Complete or remove it.")
            : null;
    }

    // Before version 5, OpenBCI GUI wrote no header: a counter, the EEG, three accelerometer or auxiliary values, then the time.
    private static (string Name, string Unit)[]? OldOpenBciColumns(string preamble, int width) =>
        OpenBciChannels().Match(preamble) is { Success: true } match && (int)NumberReader.Plain(match.Groups[1].Value)! is int count
            ? [.. Enumerable.Range(0, width).Select(column => (column == 0 ? "Sample Index"
                : column <= count ? $"EXG Channel {column - 1}"
                : column <= count + 3 ? $"Accel Channel {column - count - 1}"
                : "Timestamp", ""))]
            : null;

    private static (string Name, string Unit) Split(string name, string? unit)
    {
        name = (name is ['\'', '=' or '+' or '-' or '@', ..] ? name[1..] : name).Replace('\u00A0', ' ');
        return NameAndUnit().Match(name) is { Success: true } match
            && (match.Groups[2].Value == "[" || Unit().IsMatch(match.Groups[3].Value))
            ? (match.Groups[1].Value, match.Groups[3].Value)
            : (name, unit?.Trim('(', ')', '[', ']', '-') ?? "");
    }

    [GeneratedRegex(
        @"^[(\[]?(-|[mnuµμ]?[VS]|(micro|milli)?volts?|sec|seconds|g|Hz|ohm|°C)?[)\]]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^(.{1,200}?) ?([(\[])([^()\[\]]{1,20})[)\]]$")]
    private static partial Regex NameAndUnit();

    [GeneratedRegex(
        @"\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|srate|sfreq|fs)(?:\W{0,3}hz)?[^\w\n]{1,20}(?:eeg_)?([0-9]+(?:[.,][0-9]+)?) ?(khz)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatedRate();

    [GeneratedRegex(@"^%OpenBCI.*\n%Number of channels = ([0-9]{1,2})")]
    private static partial Regex OpenBciChannels();

    // No EEG is sampled at 1.024 Hz.
    [GeneratedRegex("^([1-9])[.,]([0-9]{3})$")]
    private static partial Regex Thousands();

    private sealed record Row(int Line, string[] Cells, int Numbers, bool IsComment)
    {
        public bool NamesChannels =>
            Cells.Any(cell => !NumberReader.IsNumber(cell)
                && ChannelKinds.Of(Split(cell, null).Name, "") == ChannelKind.Eeg && cell.Length <= 16);
    }
}
