using static Eeg.Data.BrainVisionHeader;

namespace Eeg.Data;

/// <summary>Reads a BrainVision header with the samples and markers that it names.</summary>
internal sealed class BrainVisionReader(FileSource file, ReadOptions options)
{
    private const string MarkerSection = "Marker Infos";
    private const double MicrosecondsInSecond = 1e6;

    private readonly BrainVisionHeader header = new(file, options.Encoding);
    private readonly List<string> warnings = [];

    public static bool Matches(byte[] head)
    {
        string start = TextFile.Preview(head).TrimStart().Replace(" ", "", StringComparison.Ordinal);
        bool hasTitle = start.StartsWith("BrainVision", StringComparison.OrdinalIgnoreCase);
        bool hasSection = start.Contains('[', StringComparison.Ordinal);
        return (hasTitle && hasSection) || start.Contains("[CommonInfos]", StringComparison.OrdinalIgnoreCase);
    }

    public DecodedFile Read()
    {
        if (header.Text(CommonSection, "NumberOfChannels") is null && header.HasEntries(MarkerSection))
            throw new EegFormatException(file.Path, "this is a BrainVision marker file. Name the .vhdr file beside it.");

        // Spectra are stored in the same format, and are refused here.
        header.Choice(CommonSection, "DataType", "TIMEDOMAIN");
        int count = header.ChannelCount();
        double rate = options.RateFor(file.Path, MicrosecondsInSecond / header.SamplingInterval());
        ChannelEntry[] channels = header.Channels(count);
        (string Name, string Unit)[] stored = [.. channels.Select(channel => (channel.Name, channel.Unit))];

        // A V-Amp stores one more channel than its header counts, last.
        int inFile = file.Path.EndsWith(".ahdr", StringComparison.OrdinalIgnoreCase) ? count + 1 : count;
        float[] rows = new BrainVisionSamples(header, OpenData(), inFile).Read(options.Encoding, warnings);
        int length = rows.Length / inFile;

        RecordingEvent[] events = ReadMarkers(rate);
        IEnumerable<long> joins = events
            .Where(marker => SeamMarks.IsOfBrainVision(marker.Text))
            .Select(marker => (long)Math.Round(marker.Onset * rate));
        return new DecodedFile(file.Path, stored, DecodedFile.InRows(rows, length), warnings)
        {
            Timing = new Timing(rate, SampleClock.SegmentsBetween(joins, length, rate), events),
            Resolutions = [.. channels.Select(channel => channel.Resolution)],
        };
    }

    // A marker is type, description, position and size. The last two are in samples, and positions count from 1.
    private static RecordingEvent ParseMarker(FileSource markers, string key, string value, double rate)
    {
        string[] fields = IniFile.Fields(value);
        if (fields is not [string type, string description, string at, ..] || NumberReader.Plain(at) is not { } position)
            throw markers.Damaged($"marker {TextFile.Quote(key)} has no position");

        double size = NumberReader.Plain(fields.ElementAtOrDefault(3)) ?? 0;
        return new RecordingEvent((position - 1) / rate, $"{type}/{description}", size / rate);
    }

    private FileSource OpenData()
    {
        string name = header.Text(CommonSection, "DataFile") ?? "";
        if (Companion(name, ".eeg") is not { } path)
        {
            throw new EegFormatException(
                file.Path, $"its samples are in {TextFile.Quote(name)}, which is missing. Put that file beside it.");
        }

        return new FileSource(path);
    }

    private RecordingEvent[] ReadMarkers(double rate)
    {
        if (header.Text(CommonSection, "MarkerFile") is not { } name)
            return [];
        if (Companion(name, ".vmrk") is not { } path)
        {
            warnings.Add($"The marker file {TextFile.Quote(name)} is missing, so there are no events.");
            return [];
        }

        var markers = new FileSource(path);
        List<(string Key, string Value)> entries = new IniFile(markers, options.Encoding).Entries(MarkerSection);
        return [.. entries.Select(entry => ParseMarker(markers, entry.Key, entry.Value, rate))];
    }

    private string? Companion(string written, string extension)
    {
        // $b stands for the header's own stem.
        string name = written.Trim('"').Replace("$b", Path.GetFileNameWithoutExtension(file.Path), StringComparison.Ordinal);
        return FileFinder.Companion(file.Path, name, extension, warnings);
    }
}
