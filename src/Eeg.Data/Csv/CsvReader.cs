namespace Eeg.Data;

/// <summary>Reads delimited text with a column for each channel, such as the exports of OpenBCI GUI, muse-lsl and Mind Monitor.</summary>
internal sealed class CsvReader
{
    private readonly TextFile file;
    private readonly CsvLayout layout;
    private readonly NumberReader numbers;
    private readonly int timeColumn;
    private readonly TimeStamps? time;
    private readonly List<Column> columns = [];
    private readonly List<(int Sample, string Text)> notes = [];
    private int length;

    private CsvReader(TextFile file, ReadOptions options)
    {
        (this.file, layout) = (file, new(file, options));
        Limits.Check(file.Path, layout.Columns.Length, Limits.Channels, "columns (one for each channel)");
        numbers = new(file, layout.Separator, options.DecimalSeparator);
        timeColumn = Array.FindIndex(layout.Columns, column => TimeStamps.IsTimeColumn(column.Name));
        time = timeColumn < 0 ? null : new(file.Path, layout.Columns[timeColumn].Name, layout.Columns[timeColumn].Unit);
        foreach (var (index, (name, unit)) in layout.Columns.Index())
        {
            ChannelKind? kind = ChannelKinds.Of(name, unit);
            if (TimeStamps.IsTimeColumn(name) || (index == 0 && name is "" or "Unnamed: 0"))
                continue;
            if (kind is ChannelKind.Marker || !layout.IsText(index) || (kind is ChannelKind.Eeg && layout.HasHeader))
                columns.Add(new(index, name, unit, kind));
            else
                file.Warnings.Add($"Column {name} holds text and was left out.");
        }
    }

    public static Recording Read(TextFile file, ReadOptions options)
    {
        var reader = new CsvReader(file, options);
        reader.ReadRows();
        return reader.Assemble(options);
    }

    private void ReadRows()
    {
        Column[] signals = [.. columns.Where(column => column.Kind != ChannelKind.Marker)], markers = [.. columns.Except(signals)];
        if (signals.Length == 0)
        {
            throw new EegFormatException(
                file.Path, "none of its columns holds a signal. Export the samples with a column for each channel.");
        }

        for (var row = new RowReader(file, layout.Separator); row.MoveNext();)
        {
            if (row.Line < layout.FirstLine || row.IsComment)
                continue;
            bool isSample = !Array.TrueForAll(signals, column => row[column.Index].IsEmpty)
                || Array.TrueForAll(markers, column => row[column.Index].IsEmpty);
            if ((isSample && row.Count <= signals[^1].Index)
                || (row.Count > layout.Columns.Length && row.ToArray().Length > layout.Columns.Length))
            {
                throw row.Error(
                    $"has {row.ToArray().Length} values, but the table has {layout.Columns.Length} columns. Complete or remove the line.");
            }

            foreach (Column marker in markers)
                ReadMarker(row, marker, isSample);
            if (!isSample)
                continue;
            foreach (Column signal in signals)
                signal.Values.Add(ReadValue(row, signal));
            time?.Add(row, timeColumn, numbers);
            length++;
        }
    }

    private float ReadValue(RowReader row, Column column) =>
        numbers.Read(row, column.Index) is { } value ? (float)value
        : NumberReader.IsMissing(row[column.Index]) ? float.NaN
        : throw row.Error($"has {TextFile.Quote(row[column.Index])} in column {column.Name}. Write a number there, or remove the line.");

    // A word is an event where it first appears. Mind Monitor gives each of its events a row without samples.
    private void ReadMarker(RowReader row, Column column, bool isSample)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        double? code = isSample ? numbers.Read(row, column.Index) : null;
        if (code is null && !NumberReader.IsMissing(cell) && !(isSample && cell.SequenceEqual(column.Previous)))
            notes.Add((length, cell.ToString()));
        column.Previous = code is null ? cell.ToString() : "";
        column.HasCodes |= code is not null;
        if (isSample)
            column.Values.Add(code is { } value && float.IsFinite((float)value) ? (float)value : 0);
    }

    private Recording Assemble(ReadOptions options)
    {
        if (length == 0)
            throw new EegFormatException(file.Path, "it holds no samples. Export it again.");
        double? known = layout.Rate is null && options.Rate is null && time is not null ? null : options.RateFor(file.Path, layout.Rate);
        var (rate, segments) = time?.Resolve(known, file.Warnings) ?? (known!.Value, null);

        columns.RemoveAll(column => column is { Kind: ChannelKind.Marker, HasCodes: false }
            || (column.Name == "" && column.Values.TrueForAll(float.IsNaN)));
        if (!layout.HasHeader)
            CheckUnnamedColumns(options);
        foreach (Column marker in columns.Where(column => column.Kind == ChannelKind.Marker))
            notes.AddRange(Triggers.Onsets(marker.Values.ToArray(), before: 0));

        ChannelInfo[] kept =
            ChannelInfo.Choose(file.Path, [.. columns.Select(column => (column.Name, column.Unit))], options, file.Warnings);
        foreach (Column column in kept.Select(channel => columns[channel.Index]))
        {
            if (column.Values.Count(value => !float.IsFinite(value)) is > 0 and int bad)
                file.Warnings.Add($"Channel {column.Name} has {bad} missing or infinite values.");
        }

        Func<long, double> clock = Triggers.Clock(segments ?? [default], rate);
        return new(
            kept.Select(channel => channel.ScaleAndWrap(rate, columns[channel.Index].Values.ToArray())),
            notes.Select(note => new RecordingEvent(clock(note.Sample), note.Text)),
            segments,
            file.Warnings);
    }

    // No signal rises for long without once falling.
    private void CheckUnnamedColumns(ReadOptions options)
    {
        const int MostUnnamed = 256, LongestRise = 100;
        if (columns.Count > Math.Max(length, MostUnnamed) && options.ChannelNames?.Count != columns.Count)
        {
            throw new EegFormatException(
                file.Path, $"it has {columns.Count} columns but {length} rows. Transpose it, so that each channel is a column.");
        }
        if (columns is [{ Name: "Ch1", Values: var first }, _, ..] && length > LongestRise && first[0] < first[^1]
            && first.Zip(first.Skip(1)).All(pair => pair.First <= pair.Second))
        {
            columns[0] = columns[0] with { Name = "Index" };
            file.Warnings.Add("The first column only ever rises, so it was taken as a time or a counter, not as EEG.");
        }
    }

    private sealed record Column(int Index, string Name, string Unit, ChannelKind? Kind)
    {
        public List<float> Values { get; } = [];

        public string Previous { get; set; } = "";

        public bool HasCodes { get; set; }
    }
}
