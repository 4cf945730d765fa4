namespace Eeg.Data;

/// <summary>Reads an EEGLAB data set. Epochs, and the pieces between <c>boundary</c> events, become segments that lie end to end.</summary>
internal static class EeglabReader
{
    private static readonly string[] Signature = ["data", "srate", "nbchan", "pnts"];

    /// <summary>The struct with EEGLAB's fields, which newer versions put at the top level.</summary>
    public static MatValue? Find(string path, MatStruct variables, string? wanted)
    {
        static bool IsSet(MatValue? value) => value is MatStruct fields && Signature.All(fields.Names.Contains);
        if (wanted is not null)
            return MatrixReader.Follow(variables, wanted) is var named && IsSet(named) ? named : null;
        return IsSet(variables) ? variables : variables.Fields.Where(field => IsSet(field.Value)).ToArray() switch
        {
            [] => null,
            [var only] => only.Value,
            var several => throw new EegFormatException(
                path,
                $"it holds several EEGLAB sets: {string.Join(", ", several.Select(set => set.Name))}. Name one in ReadOptions.Variable."),
        };
    }

    public static Recording Read(string path, MatValue set, ReadOptions options)
    {
        int Count(string field, int? usual = null) => (set[field]?.Number ?? usual) is double count and >= 1 and <= Limits.ArrayValues
            ? (int)count
            : throw new EegFormatException(path, $"its field {field} is not a count of 1 or more. Save the set again from EEGLAB.");
        int channels = Count("nbchan"), points = Count("pnts"),
        epochs = Count("trials", 1), length = StoredArray.CountOf(path, [points, epochs]);
        double rate = options.RateFor(path, set["srate"]?.Number);
        Limits.Check(path, channels, Limits.Channels, "channels");
        Limits.Check(path, epochs, Limits.Items, "epochs");

        List<string> warnings = [];
        StoredArray data = set["data"] switch
        {
            MatNumbers { Array: var inside } when inside.Shape.FirstOrDefault() == channels && inside.Count == (long)channels * length =>
                inside.Reshaped(channels, length),
            MatText { Rows: [string name] } => OpenSamples(path, name, [channels, length], warnings),
            _ => throw new EegFormatException(
                path, $"its data is not {channels} channels of {length} samples, as it says. Save the set again from EEGLAB."),
        };

        MatStruct[] locations = MatStruct.Elements(set["chanlocs"]) is var listed && listed.Length == channels ? listed : [];
        (string Name, string Unit)[] stored = [.. ChannelInfo.Unnamed(channels)
            .Select((unnamed, index) => (locations.ElementAtOrDefault(index)?["labels"]?.Text?.Trim() ?? unnamed.Name, ""))];
        ChannelInfo[] kept = [.. ChannelInfo.Choose(path, stored, options, warnings).Select(channel =>
            locations.ElementAtOrDefault(channel.Index)?["type"] is MatText { Text: { } type } && ChannelKinds.Of(type, "") is { } kind
            && (kind != ChannelKind.Eeg || ChannelKinds.Of(channel.Name, "") is null) ? channel with { Kind = kind } : channel)];

        // Latencies count samples from 1, and a boundary lies half-way between two.
        RecordingEvent[] events =
            [.. MatStruct.Elements(set["event"]).Where(marker => double.IsFinite(marker["latency"]?.Number ?? double.NaN))
            .Select(marker => new RecordingEvent(
                (marker["latency"]!.Number!.Value - 1) / rate, marker["type"]?.Text ?? "", marker["duration"]?.Number is { } size and > 0
                    ? size / rate
                    : 0))];
        IEnumerable<long> joins = Enumerable.Range(0, epochs).Select(epoch => (long)epoch * points)
            .Concat(events.Where(marker => marker.Text == "boundary").Select(marker => (long)((marker.Onset * rate) + 0.75)));
        float[] rows = data.Read<float>();
        return new(kept.Select(channel => channel.FromRow(rate, rows, length)), events, Triggers.Segments(joins, length, rate), warnings);
    }

    private static StoredArray OpenSamples(string path, string name, int[] shape, List<string> warnings)
    {
        var file = new FileSource(FileFinder.Companion(path, name, ".fdt", warnings)
            ?? throw new EegFormatException(
                path, $"its samples are in {TextFile.Quote(name)}, which is missing. Put that file beside it."));

        // The old .dat files hold one channel after another.
        var array =
            new StoredArray(file, 0, new('f', 4), shape, isColumnMajor: !file.Path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase));
        return file.Length == 4L * array.Count
            ? array
            : throw new EegFormatException(
                path, $"{file.Path} holds more than its {array.Size} samples, so it belongs to another set. Put the right file beside it.");
    }
}
