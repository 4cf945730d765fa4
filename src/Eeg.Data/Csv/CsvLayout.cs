using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The shape of a delimited recording, worked out from its first rows.</summary>
internal sealed partial class CsvLayout
{
    private const int LongestChannelName = 16;

    private readonly List<Row> rows;

    public CsvLayout(TextFile file, ReadOptions options)
    {
        var choices = RowReader.Separators.Select(separator => (Separator: separator, Rows: Examine(file, separator)));
        var best = choices.MaxBy(choice => Fit(choice.Rows));
        Separator = best.Separator;
        rows = best.Rows;
        if (Separator == ',' && IsLoneColumnWithDecimalCommas(rows, options))
        {
            // Any separator that does not occur would do.
            Separator = '\t';
            rows = Examine(file, Separator);
        }

        Row[] numeric = [.. rows.Where(row => !row.IsComment && row.Numbers > 0)];
        if (numeric.Length == 0)
        {
            throw new EegFormatException(
                file.Path, "it holds no rows of numbers, and is not EDF, BDF, BrainVision, EEGLAB, MAT or NumPy either.");
        }

        // The table starts at the first row with more than half the usual count of numbers.
        int usualNumbers = Commonest(numeric.Select(row => row.Numbers));
        int width = Commonest(numeric.Select(row => row.Cells.Length));
        Row first = numeric.First(row => 2 * row.Numbers > usualNumbers);
        Row[] above = [.. rows.TakeWhile(row => row != first)];

        Row? units = FindUnits(above);
        Row? header = FindHeader(file, [.. above.Where(row => row != units)], first, width);
        FirstLine = header is null ? first.Line : (units ?? header).Line + 1;
        IEnumerable<string> linesAbove = above.Where(row => row != header).Select(row => string.Join(Separator, row.Cells));
        string preamble = string.Join('\n', linesAbove);
        Rate = CsvPreamble.StatedRate(preamble);
        if (header is null)
        {
            // A name for every column says more than any description can.
            bool isNamedInFull = options.ChannelNames?.Count == width;
            ExportLayout? export = isNamedInFull
                ? null
                : HeadsetExports.Recognise(new BareTable(file.Path, preamble, [.. Enumerable.Range(0, width).Select(StartOf)]));
            Columns = export?.Columns ?? ChannelSelection.Unnamed(width);
            Rate = export?.Rate ?? Rate;
            OpenInput = export?.OpenInput;
        }
        else
        {
            HasHeader = true;
            Columns = [.. header.Cells.Select((heading, index) => SplitHeading(heading, units?.Cells.ElementAtOrDefault(index)))];
            if (NumbersItsRows(header.Cells.Length))
                Columns = [("", ""), .. Columns];
            else if (EndsInAnUnnamedMarker(file, header.Cells.Length))
                (Columns, HasLateMarker) = ([.. Columns, ("Marker", "")], true);
            if (TimeWithRate().Match(Columns[0].Name) is { Success: true } time)
            {
                Columns[0] = ("Time", "s");
                Rate = NumberReader.Plain(time.Groups[1].Value);
            }
        }
    }

    public char Separator { get; }

    public bool HasHeader { get; }

    /// <summary>Whether the last column is one of markers that the header lacks, and that may begin only with the first marker.</summary>
    public bool HasLateMarker { get; }

    /// <summary>The first line that may hold samples.</summary>
    public int FirstLine { get; }

    public (string Name, string Unit)[] Columns { get; }

    /// <inheritdoc cref="ExportLayout.OpenInput"/>
    public int? OpenInput { get; }

    /// <summary>The rate stated above the table, if any.</summary>
    public double? Rate { get; }

    private IEnumerable<Row> Body => rows.Where(row => row.Line >= FirstLine && !row.IsComment);

    /// <summary>Whether a column holds words rather than numbers.</summary>
    public bool IsText(int column)
    {
        string[] cells = CellsOf(column);
        int numbers = cells.Count(cell => NumberReader.IsNumber(cell));
        int words = cells.Length - numbers;
        return words > numbers;
    }

    /// <summary>Whether nearly all of a column's cells are empty.</summary>
    public bool IsSparse(int column) => 10 * CellsOf(column).Length <= Body.Count();

    /// <summary>The first values of a column; NaN where a cell holds no plain number.</summary>
    public double[] StartOf(int column) => [.. Body.Select(row => NumberReader.Plain(row.Cells.ElementAtOrDefault(column)) ?? double.NaN)];

    /// <summary>Whether the rows are channels, or take turns among them. A class or a subject would stay the same for many rows.</summary>
    public bool NamesAChannelInEachRow(int column)
    {
        string[] cells = CellsOf(column);
        bool alternates = cells.Zip(cells.Skip(1)).All(pair => pair.First != pair.Second);
        return cells.Length > 1 && alternates && 2 * cells.Count(IsChannelName) > cells.Length;
    }

    private string[] CellsOf(int column) =>
    [
        .. Body.Where(row => column < row.Cells.Length)
            .Select(row => row.Cells[column])
            .Where(cell => !NumberReader.IsMissing(cell)),
    ];

    private static List<Row> Examine(TextFile file, char separator)
    {
        List<Row> rows = [];
        var reader = new RowReader(file, separator);
        while (rows.Count < BareTable.RowsExamined && reader.MoveNext())
        {
            string[] cells = reader.ToArray();
            int numbers = cells.Count(cell => NumberReader.IsNumber(cell));
            rows.Add(new Row(reader.Line, cells, numbers, reader.IsComment));
        }

        return rows;
    }

    // The right separator leaves the most digits inside numbers. Of equals, one that splits the rows is better.
    private static (double Share, bool Splits) Fit(List<Row> rows)
    {
        static long Digits(IEnumerable<string> cells) => cells.Sum(cell => (long)cell.Count(char.IsAsciiDigit));

        // The later rows are the least likely to be a preamble.
        Row[] body = [.. rows.Where(row => !row.IsComment).TakeLast(Math.Max(1, rows.Count / 2))];
        IEnumerable<string> cells = body.SelectMany(row => row.Cells);
        double digitsInNumbers = Digits(cells.Where(cell => NumberReader.IsNumber(cell)));
        int splitRows = body.Count(row => row.Cells.Length > 1);
        return (digitsInNumbers / Math.Max(1, Digits(cells)), 2 * splitRows > body.Length);
    }

    // Split at its commas, such a column looks like two columns of whole numbers.
    private static bool IsLoneColumnWithDecimalCommas(List<Row> rows, ReadOptions options)
    {
        if (rows.Exists(row => !row.IsComment && row.Cells.Length > 2))
            return false;
        return options.DecimalSeparator == ',' || rows.Exists(row => row.Cells is [string name] && Electrode.Find(name) is not null);
    }

    /// <summary>The value that occurs most often; the largest, in a tie.</summary>
    private static int Commonest(IEnumerable<int> values) => values.CountBy(value => value).MaxBy(pair => (pair.Value, pair.Key)).Key;

    // Units lie directly above the numbers, and need a header above them.
    private static Row? FindUnits(Row[] above) => above.Length >= 2 && above[^1].Cells.All(Unit().IsMatch) ? above[^1] : null;

    private Row? FindHeader(TextFile file, Row[] above, Row first, int width)
    {
        Row[] wide = [.. above.Where(row => !row.IsComment && row.Cells.Length >= width)];
        Row? header = wide.LastOrDefault(row => row.NamesChannels)
            ?? wide.LastOrDefault(row => row.Numbers == 0)
            ?? FindCommentedHeader(above, width);
        if (header is not null)
            return header;
        if (above is [.., { IsComment: false, NamesChannels: true } narrow] && narrow.Cells.Length == width - 1
            && (NumbersItsRows(width - 1) || EndsInAnUnnamedMarker(file, width - 1)))
        {
            return narrow;
        }

        if (width > 2 && NumbersTheColumns(first))
            return first;

        RefuseBrokenHeader(file, above, width);
        return null;
    }

    // R gives its column of row numbers no heading.
    private bool NumbersItsRows(int headings)
    {
        Row[] numeric = [.. rows.Where(row => !row.IsComment && row.Numbers > headings / 2)];
        return numeric.Length > 2
            && numeric.Index().All(own => own.Item.Cells.Length == headings + 1 && own.Item.Cells[0] == Invariant($"{own.Index + 1}"));
    }

    // Older versions of muse-lsl add a column once the first marker has come, and never name it.
    private bool EndsInAnUnnamedMarker(TextFile file, int headings)
    {
        const int FewestRows = 10;
        const int CharactersExamined = 4000;
        List<Row> last = Examine(file with { Text = file.Text[Math.Max(0, file.Text.Length - CharactersExamined)..] }, Separator);
        Row[] whole = [.. last.Skip(1).TakeLast(4 * FewestRows)];
        return whole.Length >= FewestRows && whole.All(row => row.Cells.Length == headings + 1)
            && 2 * whole.Count(row => row.Cells[^1] == "0") > whole.Length;
    }

    // NumPy writes its header as a comment.
    private static Row? FindCommentedHeader(Row[] above, int width)
    {
        if (above is not [.., { IsComment: true } comment])
            return null;

        string[] names = [.. comment.Cells];
        names[0] = names[0].TrimStart('#', '%', ' ');

        // Where blanks separate, the comment sign was a cell of its own.
        if (names.Length > width)
            names = [.. names.SkipWhile(name => name == "")];

        Row header = comment with { Cells = names };
        return header.NamesChannels && names.Length == width ? header : null;
    }

    // pandas numbers the columns that have no names from 0, and may add named ones. Counting from 1 could be a row of samples, unless
    // the next has decimals.
    private bool NumbersTheColumns(Row row)
    {
        string[] numbers = [.. row.Cells.SkipWhile(cell => cell == "").TakeWhile(cell => NumberReader.IsNumber(cell))];
        bool CountsFrom(int start) => numbers.Index().All(cell => cell.Item == Invariant($"{start + cell.Index}"));
        bool nextHasDecimals = rows.Find(next => next.Line > row.Line)?.Cells.Any(cell => cell.AsSpan().ContainsAny('.', ',')) ?? false;
        return numbers.Length == row.Numbers && numbers.Length > 1 && (CountsFrom(0) || (CountsFrom(1) && nextHasDecimals));
    }

    // Passing over such a row as a title would lose the names, or a sample, in silence.
    private static void RefuseBrokenHeader(TextFile file, Row[] above, int width)
    {
        Row? suspect = above.LastOrDefault(row => !row.IsComment && (row.NamesChannels || row.Numbers > 0) && row.Cells.Length > 1);
        if (suspect is null)
            return;

        if (suspect.NamesChannels)
        {
            throw new EegFormatException(
                file.Path,
                $"line {suspect.Line} names {suspect.Cells.Length} columns, but the rows have {width} values. "
                    + "Name every column; decimal commas need another separator.");
        }

        if (suspect.Cells.Length == width)
        {
            throw new EegFormatException(
                file.Path, $"line {suspect.Line} is neither a header nor a full row of numbers. Complete or remove it.");
        }
    }

    /// <summary>A column's name, with the unit that follows it in brackets or else stands below it.</summary>
    private static (string Name, string Unit) SplitHeading(string heading, string? unitBelow)
    {
        // An apostrophe keeps a spreadsheet from taking the name for a formula.
        if (heading is ['\'', '=' or '+' or '-' or '@', ..])
            heading = heading[1..];
        heading = heading.Replace('\u00A0', ' ');

        // Round brackets may hold a remark, so only a known unit counts there.
        Match match = NameAndUnit().Match(heading);
        string unit = match.Groups["unit"].Value;
        if (match.Success && (match.Groups["bracket"].Value == "[" || Unit().IsMatch(unit)))
            return (match.Groups["name"].Value, unit);
        return (heading, unitBelow?.Trim('(', ')', '[', ']', '-') ?? "");
    }

    private static bool IsChannelName(string cell) =>
        cell.Length <= LongestChannelName
        && !NumberReader.IsNumber(cell)
        && ChannelKinds.Of(SplitHeading(cell, unitBelow: null).Name, "") == ChannelKind.Eeg;

    [GeneratedRegex(
        @"^[(\[]?(-|[mnuµμ]?[VS]|(micro|milli)?volts?|sec|seconds|g|Hz|ohm|°C)?[)\]]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^(?<name>.{1,200}?) ?(?<bracket>[(\[])(?<unit>[^()\[\]]{1,20})[)\]]$")]
    private static partial Regex NameAndUnit();

    // OpenViBE's first heading.
    [GeneratedRegex(@"^Time:([0-9]{1,6}(\.[0-9]{1,9})?)Hz$")]
    private static partial Regex TimeWithRate();

    /// <summary>An examined row, of whose cells <paramref name="Numbers"/> are numbers.</summary>
    private sealed record Row(int Line, string[] Cells, int Numbers, bool IsComment)
    {
        public bool NamesChannels => Cells.Any(IsChannelName);
    }
}
