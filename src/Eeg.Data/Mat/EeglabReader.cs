namespace Eeg.Data;

/// <summary>Reads an EEGLAB data set. Epochs, and the pieces between <c>boundary</c> events, become segments that lie end to end.</summary>
internal static class EeglabReader
{
    private static readonly string[] Signature = ["data", "srate", "nbchan", "pnts"];

    /// <summary>The struct with EEGLAB's fields, which newer versions put at the top level.</summary>
    public static MatValue? Find(string path, MatStruct variables, string? wanted) =>
        StructSearch.Find(path, variables, wanted, Signature, "EEGLAB sets");

    public static DecodedFile Read(string path, MatValue set, ReadOptions options)
    {
        int channels = ReadCount(path, set, "nbchan");
        int epochLength = ReadCount(path, set, "pnts");
        int epochs = ReadCount(path, set, "trials", ifAbsent: 1);
        int length = StoredArray.CountOf(path, [epochLength, epochs]);
        double rate = options.RateFor(path, set["srate"]?.Number);
        Limits.Check(path, channels, Limits.Channels, "channels");
        Limits.Check(path, epochs, Limits.Items, "epochs");

        double firstTime = set["xmin"]?.Number ?? 0;
        List<string> warnings = [];
        StoredArray data = FindSamples(path, set, channels, length, warnings);
        List<RecordingEvent> events = ReadEvents(set, rate);

        // A boundary lies half-way between two samples, and the later one starts the new piece.
        IEnumerable<long> epochStarts = Enumerable.Range(0, epochs).Select(epoch => (long)epoch * epochLength);
        IEnumerable<long> boundaries = events
            .Where(marker => SeamMarks.IsOfEeglab(marker.Text))
            .Select(marker => (long)((marker.Onset * rate) + 0.75));
        TimeRange[] segments = SampleClock.SegmentsBetween(epochStarts.Concat(boundaries), length, rate);

        MatStruct[] locations = MatStruct.Elements(set["chanlocs"]) is var all && all.Length == channels ? all : [];
        string NameOf(int index, string unnamed) => locations.ElementAtOrDefault(index)?["labels"]?.Text?.Trim() ?? unnamed;
        (string, string)[] stored = [.. ChannelSelection.Unnamed(channels).Select((own, index) => (NameOf(index, own.Name), ""))];
        return new DecodedFile(path, stored, DecodedFile.InRows(data.Read<float>(), length), warnings)
        {
            Timing = new Timing(rate, segments, events),
            Types = locations.Length == 0 ? null : [.. locations.Select(location => (location["type"] as MatText)?.Text)],
            Facts = epochs > 1 ? ClassesOfEpochs(events, epochs, epochLength, firstTime, rate) : [],
            Epochs = epochs > 1 ? new EpochTimes(EpochTimes.LeadOf(Math.Round(firstTime * rate) / rate, epochLength / rate)) : null,
            HasEventsOfClasses = true,
        };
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

    // An epoch's class is the event at its time 0.
    private static FactColumn[] ClassesOfEpochs(List<RecordingEvent> events, int epochs, int length, double firstTime, double rate)
    {
        ILookup<long, string> bySample = events.Where(marker => marker.Text != "" && !SeamMarks.IsOne(marker.Text))
            .ToLookup(marker => (long)Math.Round((marker.Onset + firstTime) * rate), marker => marker.Text);
        string? ClassAt(long sample) => bySample[sample].Concat(bySample[sample + 1]).Concat(bySample[sample - 1]).FirstOrDefault();
        return FactColumn.OfEpochs([.. Enumerable.Range(0, epochs).Select(epoch => (epoch * length, ClassAt(epoch * length)))]);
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
