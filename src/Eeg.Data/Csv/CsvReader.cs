using System.Runtime.InteropServices;

namespace Eeg.Data;

/// <summary>Decodes delimited text with a column for each channel, as most headsets export it.</summary>
internal sealed class CsvReader
{
    private readonly TextFile file;
    private readonly ReadOptions options;
    private readonly CsvLayout layout;
    private readonly NumberReader numbers;
    private readonly int? timeColumn;
    private readonly TimeColumn? time;
    private readonly List<CsvColumn> columns = [];
    private readonly List<FilePart> parts = [];
    private readonly List<(int Sample, string Text, bool IsDerived, int Rows)> events = [];
    private bool hasBegunLateMarker;
    private int length;

    private CsvReader(TextFile file, ReadOptions options)
    {
        this.file = file;
        this.options = options;
        layout = new CsvLayout(file, options);
        Limits.Check(file.Path, layout.Columns.Length, Limits.Channels, "columns (one for each channel)");
        numbers = new NumberReader(file, layout.Separator, options.DecimalSeparator);
        timeColumn = Stamps.FindAmong(layout.Columns, layout.StartOf);
        if (timeColumn is { } place)
            time = new TimeColumn(place, layout.Columns[place].Name, layout.Columns[place].Unit);

        foreach (var (index, (name, unit)) in layout.Columns.Index())
            AddColumn(index, name, unit, isTheTime: index == timeColumn);
        if (options.ClassColumn is { } wanted && !columns.Exists(column => IsTheClass(column.Name)))
        {
            throw new EegFormatException(file.Path, $"it has no column {TextFile.Quote(wanted)} to give the class. "
                + $"Choose from: {string.Join(", ", columns.Select(column => column.Name))}.");
        }
    }

    public static DecodedFile Read(TextFile file, ReadOptions options)
    {
        var reader = new CsvReader(file, options);
        reader.ReadRows();
        return reader.Assemble();
    }

    private static bool AreEmpty(RowReader row, CsvColumn[] some) => Array.TrueForAll(some, column => row[column.Index].IsEmpty);

    private bool IsTheClass(string name) => name.Equals(options.ClassColumn, StringComparison.OrdinalIgnoreCase);

    private void AddColumn(int index, string name, string unit, bool isTheTime)
    {
        ChannelKind? kind = ChannelKinds.Of(name, unit);
        if (kind is not ChannelKind.Marker && layout.NamesAChannelInEachRow(index))
        {
            throw new EegFormatException(
                file.Path, $"its column {index + 1} names a channel in each row. Transpose or pivot it, so that each channel is a column.");
        }

        if (TimeColumn.IsNamedAsOne(name))
        {
            parts.Add(isTheTime ? new FilePart(name, "time", "its heading says so") : new FilePart(name, FilePart.LeftOut, "it is a "
                + "second clock"));
            return;
        }

        if (index == 0 && name is "" or "Unnamed: 0")
        {
            parts.Add(new FilePart(name == "" ? "column 1" : name, FilePart.LeftOut, "it numbers the rows"));
            return;
        }

        // Text in a column that is named as EEG is an error, which reading it reports with its line.
        bool isNamedEeg = kind is ChannelKind.Eeg && layout.HasHeader;
        bool isAnAxis = name is "Y" or "y" && layout.Columns.Any(other => other.Name is "Z" or "z");
        Role? named = isAnAxis || kind is ChannelKind.Marker or ChannelKind.Eeg ? null : FactColumn.RoleOf(name);
        Role? role = IsTheClass(name) ? Role.Class : named == Role.Class && options.ClassColumn is not null ? null : named;
        bool isSparse = !isNamedEeg && role is null && kind is null or ChannelKind.Eeg && layout.IsSparse(index);
        columns.Add(new CsvColumn(index, name, unit)
        {
            Role = role,
            IsSparse = isSparse,
            IsText = (kind is not ChannelKind.Marker || role is not null) && !isNamedEeg && !isSparse && layout.IsText(index),
        });
    }

    private void ReadRows()
    {
        CsvColumn[] signals = [.. columns.Where(column => column is { IsMarker: false, IsText: false })];
        CsvColumn[] markers = [.. columns.Where(column => column.IsMarker)];
        CsvColumn[] facts = [.. columns.Where(column => column.Role is not null || (column.IsText && options.ClassColumn is null))];
        if (signals.Length == 0)
        {
            throw new EegFormatException(
                file.Path, "none of its columns holds a signal. Export the samples with a column for each channel.");
        }

        // A row takes at least a character for each column, which bounds what a file of blank lines can ask for.
        int mostRows = Math.Min(file.Text.AsSpan().Count('\n') + 1, file.Text.Length / columns.Count);
        Array.ForEach([.. signals, .. markers], column => column.Values.Capacity = mostRows);

        var row = new RowReader(file, layout.Separator);
        while (row.MoveNext())
        {
            if (row.Line < layout.FirstLine || row.IsComment)
                continue;

            // Mind Monitor gives each of its events a row without samples.
            bool isEventOnly = AreEmpty(row, signals) && !AreEmpty(row, markers);
            CheckWidth(row, fewestCells: isEventOnly ? 0 : signals[^1].Index + 1);
            foreach (CsvColumn marker in markers)
                ReadMarker(row, marker, isSample: !isEventOnly);
            if (isEventOnly)
                continue;

            foreach (CsvColumn signal in signals)
                signal.Values.Add(ReadValue(row, signal));
            foreach (CsvColumn fact in facts)
                fact.Follow(row[fact.Index], length);
            time?.Add(row, numbers);
            length++;
        }
    }

    private void CheckWidth(RowReader row, int fewestCells)
    {
        // Empty cells at the end of a row do not count, and only a row that seems too long is searched for them.
        int width = layout.Columns.Length;
        bool isTooLong = row.Count > width && row.ToArray().Length > width;

        // Otherwise a decimal comma could pass for that marker.
        bool lacksLateMarker = hasBegunLateMarker && row.Count < width;
        hasBegunLateMarker |= layout.HasLateMarker && row.Count >= width;
        if (isTooLong || row.Count < fewestCells || lacksLateMarker)
            throw row.Error($"has {row.ToArray().Length} values, but the table has {width} columns. Complete or remove the line.");
    }

    private float ReadValue(RowReader row, CsvColumn column)
    {
        if (numbers.Read(row, column.Index) is { } value)
        {
            column.HasNumbers = true;
            return (float)value;
        }

        ReadOnlySpan<char> cell = row[column.Index];
        if (column.IsSparse)
            ReadWord(cell, column, isSample: true);
        if (NumberReader.IsMissing(cell))
            return float.NaN;
        if (!column.IsSparse && column.Role is null && column.Kind != ChannelKind.Other)
            throw row.Error($"has {TextFile.Quote(cell)} in column {column.Name}. Write a number there, or remove the line.");
        column.HasWords = true;
        return float.NaN;
    }

    // A number is a trigger code.
    private void ReadMarker(RowReader row, CsvColumn column, bool isSample)
    {
        if (isSample && numbers.Read(row, column.Index) is { } code)
        {
            column.HasNumbers = true;
            column.PreviousWord = "";
            column.Values.Add(float.IsFinite((float)code) ? (float)code : 0);
            return;
        }

        ReadWord(row[column.Index], column, isSample);
        if (isSample)
            column.Values.Add(0);
    }

    // A word is an event where it first appears. OpenViBE joins the codes of one sample by colons.
    private void ReadWord(ReadOnlySpan<char> cell, CsvColumn column, bool isSample)
    {
        if (isSample && cell.SequenceEqual(column.PreviousWord))
        {
            if (!NumberReader.IsMissing(cell))
                CollectionsMarshal.AsSpan(events)[column.PreviousEvent].Rows++;
            return;
        }

        column.PreviousEvent = events.Count;
        string word = column.PreviousWord = cell.ToString();
        if (!NumberReader.IsMissing(cell))
            events.AddRange((column.Name == "Event Id" ? word.Split(':') : [word]).Select(text => (length, text, !column.IsMarker, 1)));
    }

    private DecodedFile Assemble()
    {
        if (length == 0)
            throw new EegFormatException(file.Path, "it holds no samples. Export it again.");

        CsvColumn[] channels = [.. columns.Where(column => column.IsChannel)];
        if (channels.Length == 0)
            throw new EegFormatException(file.Path, "none of its columns holds a number. Export it again.");
        if (!layout.HasHeader)
            RefuseChannelsInRows(channels.Length);

        Dictionary<CsvColumn, FactColumn> facts = FindFacts();
        AccountFor([.. columns.Except(channels)], facts);
        string? TypeOf(CsvColumn column) =>
            facts.ContainsKey(column) ? "label" : ChannelSelection.TypeOf(column.Index, timeColumn, layout.OpenInput);
        float[][] values = Array.ConvertAll(channels, column => column.Values.ToArray());
        return new DecodedFile(file.Path, [.. channels.Select(column => (column.Name, column.Unit))], index => values[index], file.Warnings)
        {
            Clock = Time,
            Types = [.. channels.Select(column => TypeOf(column))],
            Triggers = TriggerUse.FromTheStart,
            Facts = [.. facts.Values],
            OtherParts = parts,
        };
    }

    /// <summary>Of several columns of classes, one that is named so comes before one that only looks so.</summary>
    private Dictionary<CsvColumn, FactColumn> FindFacts()
    {
        var facts = columns.Select(column => (Column: column, Fact: column.AsFact(length)!)).Where(own => own.Fact is not null).ToList();
        if (facts.Exists(own => own.Fact.Role == Role.Valence) && facts.Exists(own => own.Fact.Role == Role.Arousal))
            facts.RemoveAll(own => own.Fact.IsGuessed);
        if (facts.Find(own => own.Fact.Role == Role.Trial).Fact is { } trials)
            facts = facts.ConvertAll(own => own with { Fact = own.Fact.CarriedOver(trials) });

        var classes = facts.Where(own => own.Fact.Role == Role.Class)
            .OrderBy(own => own.Column.Role is null).ThenBy(own => own.Fact.Runs.Count == 1).ThenBy(own => own.Column.Kind is null)
                .ToArray();
        if (classes.Length > 1)
        {
            file.Warnings.Add($"The class was taken from {classes[0].Fact.Name}, and not "
                + $"{string.Join(" or ", classes[1..].Select(own => own.Fact.Name))}. "
                + "To change that, name the column: ReadOptions.ClassColumn, or --label-column.");
        }

        return facts.Except(classes.Skip(1)).ToDictionary();
    }

    private void AccountFor(CsvColumn[] others, Dictionary<CsvColumn, FactColumn> facts)
    {
        parts.AddRange(others.Select(column => column switch
        {
            _ when facts.TryGetValue(column, out FactColumn? fact) => fact.Part,
            { IsMarker: true } => new FilePart(column.Name, "events", "its heading says so"),
            { IsSparse: true, HasWords: true } => new FilePart(column.Name, "events", "it is empty but for a few words"),
            _ => new FilePart(column.Name, FilePart.LeftOut, column.IsText || column.HasWords ? "it holds text" : "it is empty"),
        }));

        string[] unread = [.. others.Where(own => own is { IsText: true, Kind: not ChannelKind.Other } && own.AsFact(length) is null)
            .Select(own => own.Name)];
        if (unread.Length > 0)
        {
            file.Warnings.Add(unread is [var only] ? $"Column {only} holds text and was left out." : $"Columns "
                + $"{NameLists.Abridged(unread)} hold text and were left out.");
        }
    }

    private Timing Time(Breaks breaks)
    {
        var (rate, segments) = new TableTimeline(file.Path, length, breaks, file.Warnings).Resolve(time?.ToStamps(), layout.Rate, options);
        var clock = new SampleClock(segments ?? [new TimeRange(0, length / rate)], rate);

        // A mark of bad signal lasts as long as it is repeated.
        RecordingEvent EventOf((int Sample, string Text, bool IsDerived, int Rows) own) =>
            new(clock.TimeOf(own.Sample), own.Text, own.Rows > 1 && BadSpans.IsMark(own.Text) ? own.Rows / rate : 0)
            {
                IsDerived = own.IsDerived,
            };
        return new Timing(rate, segments, events.Select(EventOf));
    }

    private void RefuseChannelsInRows(int count)
    {
        const int MostUnnamed = 256;
        if (count > Math.Max(length, MostUnnamed) && options.ChannelNames?.Count != count)
        {
            throw new EegFormatException(
                file.Path, $"it has {count} columns but {length} rows. Transpose it, so that each channel is a column.");
        }
    }
}
