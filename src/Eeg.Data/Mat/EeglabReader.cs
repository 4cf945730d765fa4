namespace Eeg.Data;

/// <summary>Reads an EEGLAB data set. Epochs, and the pieces between <c>boundary</c> events, become segments that lie end to end.</summary>
internal static class EeglabReader
{
    // What EEGLAB writes for a boundary where all event types are numbers.
    private const string NumericBoundary = "-99";

    private static readonly string[] Signature = ["data", "srate", "nbchan", "pnts"];

    /// <summary>The struct with EEGLAB's fields, which newer versions put at the top level.</summary>
    public static MatValue? Find(string path, MatStruct variables, string? wanted) =>
        StructSearch.Find(path, variables, wanted, Signature, "EEGLAB sets");

    public static Recording Read(string path, MatValue set, ReadOptions options)
    {
        int channels = ReadCount(path, set, "nbchan");
        int epochLength = ReadCount(path, set, "pnts");
        int epochs = ReadCount(path, set, "trials", ifAbsent: 1);
        int length = StoredArray.CountOf(path, [epochLength, epochs]);
        double rate = options.RateFor(path, set["srate"]?.Number);
        Limits.Check(path, channels, Limits.Channels, "channels");
        Limits.Check(path, epochs, Limits.Items, "epochs");

        List<string> warnings = [];
        StoredArray data = FindSamples(path, set, channels, length, warnings);
        ChannelInfo[] kept = ChooseChannels(path, set, channels, options, warnings);
        List<RecordingEvent> events = ReadEvents(set, rate);

        // A boundary lies half-way between two samples, and the later one starts the new piece.
        IEnumerable<long> epochStarts = Enumerable.Range(0, epochs).Select(epoch => (long)epoch * epochLength);
        IEnumerable<long> boundaries = events
            .Where(marker => marker.Text is "boundary" or NumericBoundary)
            .Select(marker => (long)((marker.Onset * rate) + 0.75));
        TimeRange[] segments = SampleClock.SegmentsBetween(epochStarts.Concat(boundaries), length, rate);

        float[] rows = data.Read<float>();
        return new Recording(kept.Select(channel => channel.FromRow(rate, rows, length)), events, segments, warnings);
    }

    private static int ReadCount(string path, MatValue set, string field, int? ifAbsent = null)
    {
        double? count = set[field]?.Number ?? ifAbsent;
        if (count is not (>= 1 and <= Limits.ArrayValues))
            throw new EegFormatException(path, $"its field {field} is not a count of 1 or more. Save the set again from EEGLAB.");
        return (int)count.Value;
    }

    // The field holds either the samples or the name of their file.
    private static StoredArray FindSamples(string path, MatValue set, int channels, int length, List<string> warnings)
    {
        MatValue? data = set["data"];
        if (data is MatText { Rows: [string name] })
            return OpenSamples(path, name, [channels, length], warnings);

        StoredArray? inside = (data as MatNumbers)?.Array;
        if (inside is null || inside.Shape.FirstOrDefault() != channels || inside.Count != (long)channels * length)
        {
            throw new EegFormatException(
                path, $"its data is not {channels} channels of {length} samples, as it says. Save the set again from EEGLAB.");
        }

        return inside.Reshaped(channels, length);
    }

    private static StoredArray OpenSamples(string path, string name, int[] shape, List<string> warnings)
    {
        string? found = FileFinder.Companion(path, name, ".fdt", warnings);
        if (found is null)
            throw new EegFormatException(path, $"its samples are in {TextFile.Quote(name)}, which is missing. Put that file beside it.");

        // The old .dat files hold one channel after another.
        bool isMultiplexed = !found.EndsWith(".dat", StringComparison.OrdinalIgnoreCase);
        var file = new FileSource(found);
        var array = new StoredArray(file, offset: 0, new NumberType('f', sizeof(float)), shape, isColumnMajor: isMultiplexed);
        if (file.Length != (long)array.Count * sizeof(float))
        {
            throw new EegFormatException(
                path,
                $"{found} holds more than its {array.ShapeText} samples, so it belongs to another set. Put the right file beside it.");
        }

        return array;
    }

    private static ChannelInfo[] ChooseChannels(string path, MatValue set, int count, ReadOptions options, List<string> warnings)
    {
        (string Name, string Unit)[] stored = ChannelSelection.Unnamed(count);
        MatStruct[] locations = MatStruct.Elements(set["chanlocs"]);
        if (locations.Length != count)
            return ChannelSelection.Choose(path, stored, options, warnings);

        for (int index = 0; index < count; index++)
        {
            if (locations[index]["labels"]?.Text is { } label)
                stored[index].Name = label.Trim();
        }

        ChannelInfo[] kept = ChannelSelection.Choose(path, stored, options, warnings);
        return [.. kept.Select(channel => WithStatedKind(channel, locations[channel.Index]))];
    }

    private static ChannelInfo WithStatedKind(ChannelInfo channel, MatStruct location)
    {
        if (location["type"] is not MatText { Text: { } type } || ChannelKinds.Of(type, "") is not { } kind)
            return channel;

        // The type EEG may be a mere default, so it yields to a label that tells a kind.
        bool labelWins = kind == ChannelKind.Eeg && ChannelKinds.Of(channel.Name, "") is not null;
        return labelWins ? channel : channel with { Kind = kind };
    }

    // Latencies and durations are in samples, and latencies count from 1.
    private static List<RecordingEvent> ReadEvents(MatValue set, double rate)
    {
        List<RecordingEvent> events = [];
        foreach (MatStruct marker in MatStruct.Elements(set["event"]))
        {
            if (marker["latency"]?.Number is not { } latency || !double.IsFinite(latency))
                continue;

            string text = marker["type"]?.Text ?? "";
            double samples = marker["duration"]?.Number ?? 0;
            events.Add(new RecordingEvent((latency - 1) / rate, text, samples > 0 ? samples / rate : 0));
        }

        return events;
    }
}
