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
        var trials = new DataArguments(command);
        command.SetAction(parsed =>
        {
            string path = file.Path(parsed);
            if (trials.AreGiven(parsed) || IsDataset(path))
            {
                var summary = new DatasetSummary(trials.Open(parsed, path), cancellationToken);
                Messages.Warn(summary.Warnings);
                Messages.Result(parsed.GetValue(json) ? summary.AsJson() : string.Join("\n", summary.AsLines()));
                return;
            }

            Recording recording = file.Read(parsed);
            Dictionary<Channel, QualitySummary> quality = QualitySummary.Of(recording);
            ChannelSummary[] channels = [.. recording.Channels.Select(channel => Summarise(channel, quality.GetValueOrDefault(channel)))];
            Messages.Warn(recording.Warnings);
            Messages.Warn(channels.Where(channel => channel.Missing > 0).Select(channel =>
                $"Channel {channel.Name} has {channel.Missing} samples that are NaN or infinite; its mean and SD leave them out."));
            Messages.Result(parsed.GetValue(json) ? AsJson(recording, channels) : string.Join("\n", AsLines(recording, channels)));
        });
        return command;
    }

    private static bool IsDataset(string path) => Path.Exists(path) ? Directory.Exists(path) || Manifest.IsOne(path) : path == "simulated";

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

    private static string AsJson(Recording recording, ChannelSummary[] channels) => JsonOutput.Of(new
    {
        duration = recording.Duration,
        channels,
        events = recording.Events,
        segments = recording.Segments,
        warnings = recording.Warnings,
    });

    private static IEnumerable<string> AsLines(Recording recording, ChannelSummary[] channels)
    {
        string segments = recording.Segments.Count > 1 ? $", in {recording.Segments.Count} segments" : "";
        yield return $"{recording}, {recording.Events.Count} events{segments}";
        yield return $"{"Name",-18} {"Electrode",-9} {"Kind",-16} {"Hz",9} {"Samples",9} {"Mean",11} {"SD",11} {"Unit",-5} Quality";
        foreach (ChannelSummary channel in channels)
        {
            string line = $"{channel.Name,-18} {channel.Electrode,-9} {channel.Kind,-16} {channel.Rate,9:0.###} "
                + $"{channel.Samples,9} {channel.Mean,11:G5} {channel.Sd,11:G5} {channel.Unit,-5} {channel.Quality}";
            yield return line.TrimEnd();
        }

        foreach (RecordingEvent marker in recording.Events.Take(MostEventsListed))
            yield return $"{marker.Onset,10:0.000} s  {marker.Text}";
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
