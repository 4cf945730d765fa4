using System.Text.Json;

namespace Workbench;

internal static class InspectCommand
{
    private const int MostEventsListed = 20;

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web) { WriteIndented = true, NewLine = "\n" };

    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("inspect", "Lists a recording's channels and events.") { json };
        var file = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            Recording recording = file.Read(parsed);
            ChannelSummary[] channels = [.. recording.Channels.Select(Summarise)];
            Messages.Warn(recording.Warnings.Concat(channels.Where(channel => channel.Missing > 0).Select(channel =>
                $"Channel {channel.Name} has {channel.Missing} samples that are NaN or infinite; its mean and SD leave them out.")));
            Messages.Result(parsed.GetValue(json)
                ? JsonSerializer.Serialize(
                    new { recording.Duration, Channels = channels, recording.Events, recording.Segments, recording.Warnings }, Json)
                : AsText(recording, channels));
        });
        return command;
    }

    private static ChannelSummary Summarise(Channel channel)
    {
        double[] finite = [.. channel.Samples.ToArray().Where(float.IsFinite).Select(sample => (double)sample)];
        double? mean = finite.Length == 0 ? null : finite.Average();
        double? sd = mean is { } centre ? Math.Sqrt(finite.Average(sample => (sample - centre) * (sample - centre))) : null;
        return new(
            channel.Name, JsonNamingPolicy.KebabCaseLower.ConvertName(channel.Kind.ToString()), channel.Electrode?.Name, channel.Unit,
            channel.Rate, channel.Length, mean, sd, channel.Length - finite.Length);
    }

    private static string AsText(Recording recording, ChannelSummary[] channels) => string.Join("\n",
    [
        $"{recording}, {recording.Events.Count} events{(recording.Segments.Count > 1 ? $", in {recording.Segments.Count} segments" : "")}",
        $"{"Name",-18} {"Electrode",-9} {"Kind",-16} {"Hz",9} {"Samples",9} {"Mean",11} {"SD",11} Unit",
        .. channels.Select(channel =>
            $"{channel.Name,-18} {channel.Electrode,-9} {channel.Kind,-16} {channel.Rate,9:0.###} "
            + $"{channel.Samples,9} {channel.Mean,11:G5} {channel.Sd,11:G5} {channel.Unit}"),
        .. recording.Events.Take(MostEventsListed).Select(marker => $"{marker.Onset,10:0.000} s  {marker.Text}"),
        .. recording.Events.Count > MostEventsListed
            ? [$"and {recording.Events.Count - MostEventsListed} more events; --json lists all."]
            : (string[])[],
    ]);

    private sealed record ChannelSummary(
        string Name, string Kind, string? Electrode, string Unit, double Rate, int Samples, double? Mean, double? Sd, int Missing);
}
