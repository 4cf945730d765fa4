using System.Runtime.InteropServices;

namespace Eeg.Data;

/// <summary>Reads delimited text with a column for each channel, as most headsets export it.</summary>
internal sealed class CsvReader
{
    private readonly TextFile file;
    private readonly CsvLayout layout;
    private readonly NumberReader numbers;
    private readonly int timeColumn;
    private readonly TimeStamps? time;
    private readonly List<Column> columns = [];
    private readonly List<(int Sample, string Text)> events = [];
    private int length;

    private CsvReader(TextFile file, ReadOptions options)
    {
        this.file = file;
        layout = new CsvLayout(file, options);
        Limits.Check(file.Path, layout.Columns.Length, Limits.Channels, "columns (one for each channel)");
        numbers = new NumberReader(file, layout.Separator, options.DecimalSeparator);
        timeColumn = Array.FindIndex(layout.Columns, column => TimeStamps.IsTimeColumn(column.Name));
        if (timeColumn >= 0)
            time = new TimeStamps(file.Path, layout.Columns[timeColumn].Name, layout.Columns[timeColumn].Unit);

        foreach (var (index, (name, unit)) in layout.Columns.Index())
            AddColumn(index, name, unit);
    }

    public static Recording Read(TextFile file, ReadOptions options)
    {
        var reader = new CsvReader(file, options);
        reader.ReadRows();
        return reader.Assemble(options);
    }

    private static bool AreEmpty(RowReader row, Column[] some) => Array.TrueForAll(some, column => row[column.Index].IsEmpty);

    private float ReadValue(RowReader row, Column column)
    {
        if (numbers.Read(row, column.Index) is { } value)
            return (float)value;
        if (NumberReader.IsMissing(row[column.Index]))
            return float.NaN;
        throw row.Error($"has {TextFile.Quote(row[column.Index])} in column {column.Name}. Write a number there, or remove the line.");
    }

    private void AddColumn(int index, string name, string unit)
    {
        ChannelKind? kind = ChannelKinds.Of(name, unit);
        if (kind is not ChannelKind.Marker && layout.NamesAChannelInEachRow(index))
        {
            throw new EegFormatException(
                file.Path, $"its column {index + 1} names a channel in each row. Transpose or pivot it, so that each channel is a column.");
        }

        bool isPandasIndex = index == 0 && name is "" or "Unnamed: 0";
        if (isPandasIndex || TimeStamps.IsTimeColumn(name))
            return;

        // Text in a column that is named as EEG is an error, which reading it reports with its line.
        bool isNamedEeg = kind is ChannelKind.Eeg && layout.HasHeader;
        if (kind is ChannelKind.Marker || isNamedEeg || !layout.IsText(index))
            columns.Add(new Column(index, name, unit, kind));
        else
            file.Warnings.Add($"Column {name} holds text and was left out.");
    }

    private void ReadRows()
    {
        Column[] signals = [.. columns.Where(column => !column.IsMarker)];
        Column[] markers = [.. columns.Where(column => column.IsMarker)];
        if (signals.Length == 0)
        {
            throw new EegFormatException(
                file.Path, "none of its columns holds a signal. Export the samples with a column for each channel.");
        }

        // A row takes at least a character for each column, which bounds what a file of blank lines can ask for.
        int mostRows = Math.Min(file.Text.AsSpan().Count('\n') + 1, file.Text.Length / columns.Count);
        columns.ForEach(column => column.Values.Capacity = mostRows);

        var row = new RowReader(file, layout.Separator);
        while (row.MoveNext())
        {
            if (row.Line < layout.FirstLine || row.IsComment)
                continue;

            // Mind Monitor gives each of its events a row without samples.
            bool isEventOnly = AreEmpty(row, signals) && !AreEmpty(row, markers);
            CheckWidth(row, fewestCells: isEventOnly ? 0 : signals[^1].Index + 1);
            foreach (Column marker in markers)
                ReadMarker(row, marker, isSample: !isEventOnly);
            if (isEventOnly)
                continue;

            foreach (Column signal in signals)
                signal.Values.Add(ReadValue(row, signal));
            time?.Add(row, timeColumn, numbers);
            length++;
        }
    }

    private void CheckWidth(RowReader row, int fewestCells)
    {
        // Empty cells at the end of a row do not count, and only a row that seems too long is searched for them.
        int width = layout.Columns.Length;
        bool isTooLong = row.Count > width && row.ToArray().Length > width;
        if (isTooLong || row.Count < fewestCells)
            throw row.Error($"has {row.ToArray().Length} values, but the table has {width} columns. Complete or remove the line.");
    }

    // A number is a trigger code. A word is an event where it first appears.
    private void ReadMarker(RowReader row, Column column, bool isSample)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        if (isSample && numbers.Read(row, column.Index) is { } code)
        {
            column.HasCodes = true;
            column.PreviousWord = "";
            column.Values.Add(float.IsFinite((float)code) ? (float)code : 0);
            return;
        }

        bool isRepeated = isSample && cell.SequenceEqual(column.PreviousWord);
        if (!isRepeated && !NumberReader.IsMissing(cell))
            events.Add((length, cell.ToString()));
        column.PreviousWord = cell.ToString();
        if (isSample)
            column.Values.Add(0);
    }

    private Recording Assemble(ReadOptions options)
    {
        if (length == 0)
            throw new EegFormatException(file.Path, "it holds no samples. Export it again.");

        var (rate, segments) = ResolveTiming(options);
        columns.RemoveAll(column => column.IsMarker && !column.HasCodes);
        columns.RemoveAll(column => column.Name == "" && column.Values.TrueForAll(float.IsNaN));
        if (!layout.HasHeader)
        {
            RefuseChannelsInRows(options);
            RenameCounters();
        }

        foreach (Column marker in columns.Where(column => column.IsMarker))
            events.AddRange(Triggers.Onsets(marker.Name, marker.Values.ToArray(), before: 0, file.Warnings));

        (string Name, string Unit)[] stored = [.. columns.Select(column => (column.Name, column.Unit))];
        ChannelInfo[] kept = ChannelSelection.Choose(file.Path, stored, options, file.Warnings);
        foreach (ChannelInfo channel in kept)
            WarnOfMissingValues(columns[channel.Index]);

        var clock = new SampleClock(segments ?? [new TimeRange(0, length / rate)], rate);
        return new Recording(
            kept.Select(channel => channel.ScaleAndWrap(rate, columns[channel.Index].Values.ToArray())),
            events.Select(marker => new RecordingEvent(clock.TimeOf(marker.Sample), marker.Text)),
            segments,
            file.Warnings);
    }

    private (double Rate, List<TimeRange>? Segments) ResolveTiming(ReadOptions options)
    {
        if (time is null)
            return (options.RateFor(file.Path, layout.Rate), null);

        bool isRateKnown = layout.Rate is not null || options.Rate is not null;
        double? known = isRateKnown ? options.RateFor(file.Path, layout.Rate) : null;
        return time.Resolve(known, file.Warnings);
    }

    private void RefuseChannelsInRows(ReadOptions options)
    {
        const int MostUnnamed = 256;
        if (columns.Count > Math.Max(length, MostUnnamed) && options.ChannelNames?.Count != columns.Count)
        {
            throw new EegFormatException(
                file.Path, $"it has {columns.Count} columns but {length} rows. Transpose it, so that each channel is a column.");
        }
    }

    private void RenameCounters()
    {
        foreach (var (place, column) in columns.Index().Where(entry => entry.Item.Kind == ChannelKind.Eeg).ToArray())
        {
            if (columns.Count == 1 || !Plausibility.IsCounterOrClock(CollectionsMarshal.AsSpan(column.Values)))
                continue;
            columns[place] = column with { Name = place == 0 ? "Index" : Invariant($"Index {column.Index + 1}") };
            file.Warnings.Add(Invariant($"Column {column.Index + 1} rises as a time or a counter does, so it was not taken as EEG."));
        }
    }

    private void WarnOfMissingValues(Column column)
    {
        int count = column.Values.Count(value => !float.IsFinite(value));
        if (count > 0)
            file.Warnings.Add($"Channel {column.Name} has {count} missing or infinite values.");
    }

    private sealed record Column(int Index, string Name, string Unit, ChannelKind? Kind)
    {
        public List<float> Values { get; } = [];

        public bool IsMarker => Kind == ChannelKind.Marker;

        /// <summary>What a marker column held in the row before, unless that was a number.</summary>
        public string PreviousWord { get; set; } = "";

        /// <summary>Whether a marker column holds any number, which makes it a channel too.</summary>
        public bool HasCodes { get; set; }
    }
}
