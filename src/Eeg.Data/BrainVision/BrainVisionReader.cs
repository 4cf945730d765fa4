namespace Eeg.Data;

/// <summary>Reads a BrainVision header with the samples and markers that it names.</summary>
internal sealed class BrainVisionReader(FileSource file, ReadOptions options)
{
    private const string Common = "Common Infos", Binary = "Binary Infos", Ascii = "ASCII Infos";

    private readonly IniFile header = new(file, options.Encoding);
    private readonly List<string> warnings = [];

    public static bool Matches(byte[] head) => TextFile.Preview(head).TrimStart().Replace(" ", "", StringComparison.Ordinal) is var start
        && (start.StartsWith("BrainVision", StringComparison.OrdinalIgnoreCase)
            || start.Contains("[CommonInfos]", StringComparison.OrdinalIgnoreCase))
        && start.Contains('[', StringComparison.Ordinal);

    public Recording Read()
    {
        if (header[Common, "NumberOfChannels"] is null && header.Entries("Marker Infos").Count > 0)
            throw new EegFormatException(file.Path, "this is a BrainVision marker file. Name the .vhdr file beside it.");
        Choice(Common, "DataType", "TIMEDOMAIN");
        int count = Count(Common, "NumberOfChannels") is > 0 and int stated ? stated : throw file.Damaged("it gives no NumberOfChannels");
        Limits.Check(file.Path, count, Limits.Channels, "channels");
        double interval =
            Number(header[Common, "SamplingInterval"] ?? throw file.Damaged("it gives no SamplingInterval"), "SamplingInterval");
        double rate = options.RateFor(file.Path, 1e6 / interval);

        // Each is name, reference, resolution, unit; the last two may be missing.
        string[][] entries = [.. Enumerable.Range(1, count)
            .Select(number => header["Channel Infos", $"Ch{number}"] ?? throw file.Damaged($"it does not describe channel {number}"))
            .Select(entry => IniFile.Fields(entry + ",,,"))];
        double[] resolutions = [.. entries.Select(entry => entry[2].Trim() == "" ? 1 : Number(entry[2], $"resolution of {entry[0]}"))];
        if (Array.IndexOf(resolutions, 0) is >= 0 and int flat)
            throw file.Damaged($"the resolution of {entries[flat][0]} is 0, as it would be with a decimal comma");
        ChannelInfo[] kept =
            ChannelInfo.Choose(file.Path, [.. entries.Select(entry => (entry[0].Trim(), entry[3].Trim()))], options, warnings);

        string name = header[Common, "DataFile"] ?? "";
        var data = new FileSource(Companion(name, ".eeg") ?? throw new EegFormatException(
            file.Path, $"its samples are in {TextFile.Quote(name)}, which is missing. Put that file beside it."));
        bool isMultiplexed = Choice(Common, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == 0;
        float[] rows = Choice(Common, "DataFormat", "BINARY", "ASCII") == 0
            ? ReadBinary(data, count, isMultiplexed)
            : ReadAscii(data, count, isMultiplexed);
        int length = rows.Length / count;
        if (length == 0 || Count(Common, "DataPoints") > length)
            throw data.Damaged($"it holds {length} samples, and its header promises {Count(Common, "DataPoints") ?? 1} or more");

        RecordingEvent[] events = ReadMarkers(rate);
        IEnumerable<long> joins = events.Where(marker => marker.Text.StartsWith("New Segment/", StringComparison.OrdinalIgnoreCase))
            .Select(marker => (long)Math.Round(marker.Onset * rate));
        return new(
            kept.Select(channel => channel.FromRow(rate, rows, length, resolutions[channel.Index])),
            events, Triggers.Segments(joins, length, rate), warnings);
    }

    private float[] ReadBinary(FileSource data, int count, bool isMultiplexed)
    {
        NumberType[] types = [new('i', 2), new('u', 2), new('i', 4), new('f', 4)];
        if (header[Binary, "BinaryFormat"] is null)
            throw file.Damaged("it gives no BinaryFormat");
        NumberType type = types[Choice(Binary, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32")];
        type = type with { IsBigEndian = Choice(Binary, "UseBigEndianOrder", "NO", "YES") == 1 && type.Kind != 'f' };

        int offset = Count(Binary, "DataOffset") ?? 0;
        var (length, rest) = Math.DivRem(Math.Max(0, data.Length - offset - (Count(Binary, "TrailerSize") ?? 0)), count * type.Size);
        if (!isMultiplexed && (rest > 0 || (Count(Common, "DataPoints") is > 0 and int points && points != length)))
            throw data.Damaged($"its size does not fit {count} channels of the length in its header");
        if (rest > 0)
            warnings.Add("The last sample is cut short and was left out.");
        return new StoredArray(data, offset, type, StoredArray.ShapeOf(data.Path, [count, length]), isColumnMajor: isMultiplexed)
            .Read<float>();
    }

    private float[] ReadAscii(FileSource data, int count, bool isMultiplexed)
    {
        TextFile text = TextFile.Read(data, options.Encoding);
        var numbers = new NumberReader(text, ' ', header[Ascii, "DecimalSymbol"] == "," ? ',' : '.');
        int skippedLines = Count(Ascii, "SkipLines") ?? 0, skippedColumns = Count(Ascii, "SkipColumns") ?? 0, width = isMultiplexed
            ? count
            : 0;
        List<float> values = [];
        for (var row = new RowReader(text, ' '); row.MoveNext();)
        {
            if (row.Line <= skippedLines)
                continue;
            int found = row.Count - (row[row.Count - 1].IsEmpty ? 1 : 0) - skippedColumns;
            width = width == 0 ? found : width;
            if (found != width || found < 1)
                throw row.Error($"has {found} values, not {width}. Complete or remove the line.");
            for (int column = skippedColumns; column < skippedColumns + width; column++)
            {
                values.Add(
                    (float)(numbers.Read(row, column) ?? throw row.Error($"has {TextFile.Quote(row[column])} where a number should be.")));
            }
        }

        int length = values.Count / count;
        return isMultiplexed ? [.. Enumerable.Range(0, values.Count).Select(index => values[(index % length * count) + (index / length)])]
            : values.Count == (long)width * count ? [.. values]
            : throw data.Damaged($"it does not have a line for each of the {count} channels");
    }

    // Each is type, description, position, size. Positions count from 1.
    private RecordingEvent[] ReadMarkers(double rate)
    {
        if (header[Common, "MarkerFile"] is not { } name)
            return [];
        if (Companion(name, ".vmrk") is not { } path)
        {
            warnings.Add($"The marker file {TextFile.Quote(name)} is missing, so there are no events.");
            return [];
        }

        var markers = new FileSource(path);
        return [.. new IniFile(markers, options.Encoding).Entries("Marker Infos").Select(entry =>
            IniFile.Fields(entry.Value) is [string type, string text, string at, .. var more] && NumberReader.Plain(at) is { } position
                ? new RecordingEvent((position - 1) / rate, $"{type}/{text}", (NumberReader.Plain(more.FirstOrDefault()) ?? 0) / rate)
                : throw markers.Damaged($"marker {TextFile.Quote(entry.Key)} has no position"))];
    }

    // $b stands for the header's own stem.
    private string? Companion(string name, string extension) => FileFinder.Companion(
        file.Path, name.Trim('"').Replace("$b", Path.GetFileNameWithoutExtension(file.Path), StringComparison.Ordinal),
        extension, warnings);

    private double Number(string text, string what) =>
        NumberReader.Plain(text) ?? throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no number");

    private int? Count(string section, string key) => header[section, key] is not { } text ? null
        : Number(text, key) is double value and >= 0 and <= Limits.ArrayValues && double.IsInteger(value) ? (int)value
        : throw file.Damaged($"its {key} is {TextFile.Quote(text)}, which is no count");

    /// <summary>Which of the allowed values a key has; the first if it is absent.</summary>
    private int Choice(string section, string key, params string[] allowed) =>
        header[section, key] is not { } value ? 0
        : Array.IndexOf(allowed, value.ToUpperInvariant()) is >= 0 and int index ? index
        : throw new EegFormatException(file.Path, $"its {key} is {TextFile.Quote(value)}. Export it as {string.Join(" or ", allowed)}.");
}
