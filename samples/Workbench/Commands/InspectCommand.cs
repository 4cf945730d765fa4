using System.Text.Json.Serialization;

namespace Workbench;

internal static class InspectCommand
{
    private const int MostEventsListed = 20;

    public static Command Create(CancellationToken cancellationToken)
    {
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command(
            "inspect", "Summarises a recording (channels, quality, events) or a data set (people, classes, what is skipped).")
        {
            json,
        };
        var file = new RecordingArguments(command);
        var trials = new DataArguments(command, file.Reading);
        command.SetAction(parsed =>
        {
            string path = file.Path(parsed);
            FileAccount? account = trials.AreGiven(parsed) || IsDataset(path)
                ? null
                : file.Reading.With(parsed, given => EegFile.Inspect(path, given));
            if (account is null || IsOfSeveralPeople(account))
            {
                var summary = new DatasetSummary(trials.Open(parsed, path), cancellationToken);
                Messages.Warn(summary.Warnings);
                Messages.Result(
                    parsed.GetValue(json) ? summary.AsJson() : string.Join("\n", [.. summary.AsLines(), .. AsLines(account?.Parts ?? [])]));
                return;
            }

            Recording recording = account.Recording;
            Dictionary<Channel, QualitySummary> quality = QualitySummary.Of(recording);
            ChannelSummary[] channels = [.. recording.Channels.Select(channel => Summarise(channel, quality.GetValueOrDefault(channel)))];
            Messages.Warn(recording.Warnings);
            string[] lines = [.. AsLines(recording, channels), .. AsLines(account.Parts)];
            Messages.Result(parsed.GetValue(json) ? AsJson(account, channels) : string.Join("\n", lines));
        });
        return command;
    }

    private static bool IsDataset(string path) => Path.Exists(path) ? Directory.Exists(path) || Manifest.IsOne(path) : path == "simulated";

    private static bool IsOfSeveralPeople(FileAccount account) =>
        account.People.Count > 1 && account.Parts.Any(part => part.TakenFor is "class" or "valence");

    private static IEnumerable<string> AsLines(IReadOnlyList<FilePart> parts) =>
        from part in parts
        group part.Name by (part.TakenFor, part.Why) into alike
        select $"Taken for {alike.Key.TakenFor}: {string.Join(", ", alike)} ({alike.Key.Why})".Replace(
            "Taken for left out", "Left out", StringComparison.Ordinal);

    private static ChannelSummary Summarise(Channel channel, QualitySummary? quality)
    {
        double[] finite = [.. channel.Samples.ToArray().Where(float.IsFinite).Select(sample => (double)sample)];
        double? mean = finite.Length == 0 ? null : finite.Average();
        double? sd = mean is { } centre ? Math.Sqrt(finite.Average(sample => (sample - centre) * (sample - centre))) : null;
        string kind = JsonOutput.NameOf(channel.Kind);
        int missing = channel.Length - finite.Length;
        return new ChannelSummary(
            channel.Name, kind, channel.Electrode?.Name, channel.Unit, channel.Rate, channel.Length, mean, sd, missing, quality);
    }

    private static string AsJson(FileAccount account, ChannelSummary[] channels) => JsonOutput.Of(new
    {
        duration = account.Recording.Duration,
        channels,
        events = account.Recording.Events,
        segments = account.Recording.Segments,
        parts = account.Parts,
        warnings = account.Recording.Warnings,
    });

    private static IEnumerable<string> AsLines(Recording recording, ChannelSummary[] channels)
    {
        string segments = recording.Segments.Count > 1 ? $", in {recording.Segments.Count} segments" : "";
        yield return $"{recording}, {Counts.Of(recording.Events.Count, "event")}{segments}";
        yield return $"{"Name",-18} {"Electrode",-9} {"Kind",-16} {"Hz",9} {"Samples",9} {"Mean",11} {"SD",11} {"Unit",-5} Quality";
        foreach (ChannelSummary channel in channels)
        {
            string line = $"{channel.Name,-18} {channel.Electrode,-9} {channel.Kind,-16} {channel.Rate,9:0.###} "
                + $"{channel.Samples,9} {channel.Mean,11:G5} {channel.Sd,11:G5} {channel.Unit,-5} {channel.Quality}";
            yield return line.TrimEnd();
        }

        foreach (RecordingEvent marker in recording.Events.Take(MostEventsListed))
            yield return $"{marker.Onset,10:0.000} s  {marker.Text}{(marker.Duration > 0.02 ? $" ({marker.Duration:0.###} s)" : "")}";
        if (recording.Events.Count > MostEventsListed)
            yield return $"and {recording.Events.Count - MostEventsListed} more events; --json lists all.";
    }

    private sealed record ChannelSummary(
        [property: JsonPropertyName("name")] string Name,
        [property: JsonPropertyName("kind")] string Kind,
        [property: JsonPropertyName("electrode")] string? Electrode,
        [property: JsonPropertyName("unit")] string Unit,
        [property: JsonPropertyName("rate")] double Rate,
        [property: JsonPropertyName("samples")] int Samples,
        [property: JsonPropertyName("mean")] double? Mean,
        [property: JsonPropertyName("sd")] double? Sd,
        [property: JsonPropertyName("missing")] int Missing,
        [property: JsonPropertyName("quality")] QualitySummary? Quality);
}
