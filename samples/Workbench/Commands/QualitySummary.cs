using System.Text.Json;
using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>One EEG channel's quality over a whole recording.</summary>
/// <param name="Good">The share of its windows without a fault.</param>
/// <param name="Fault">The most common fault of the others.</param>
/// <param name="Evidence">What showed that fault first.</param>
internal sealed record QualitySummary(
    [property: JsonPropertyName("good")] double Good,
    [property: JsonPropertyName("fault")] string? Fault,
    [property: JsonPropertyName("evidence")] string? Evidence)
{
    /// <summary>It leaves out other kinds of channel, and EEG that is too short or slow to be judged.</summary>
    public static Dictionary<Channel, QualitySummary> Of(Recording recording)
    {
        Channel[] eeg = [.. recording.Channels.Where(channel => channel is { Kind: ChannelKind.Eeg, Length: > 0 })];
        IReadOnlyList<WindowQuality> windows = eeg.Length == 0 ? [] : recording.WithChannels(eeg).JudgeQuality();
        return eeg.Select((channel, index) => (Channel: channel, Windows: windows.Select(window => window.Channels[index]).ToArray()))
            .Where(own => own.Windows.Any(quality => quality.Size is not null || quality.Faults.Count > 0))
            .ToDictionary(own => own.Channel, own => Of(own.Windows));
    }

    public override string ToString() => Evidence is null ? "good" : $"{Math.Floor(100 * Good)}% good; else {Evidence}";

    private static QualitySummary Of(ChannelQuality[] windows)
    {
        BadChannel[] faults = [.. windows.SelectMany(quality => quality.Faults.Take(1))];
        BadChannel? commonest = faults.GroupBy(bad => bad.Fault).MaxBy(alike => alike.Count())?.First();
        string? name = commonest is null ? null : JsonNamingPolicy.KebabCaseLower.ConvertName(commonest.Fault.ToString());
        return new QualitySummary(1 - ((double)faults.Length / windows.Length), name, commonest?.Evidence);
    }
}
