using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Eeg.Evaluation;

/// <summary>What one reading of a trial shows. The hash covers all that a representation can see of its signals.</summary>
internal sealed record TrialSurvey(
    string Hash,
    IReadOnlyList<(string Name, ChannelKind Kind)> Channels,
    double Duration,
    double BaselineDuration,
    double EegRate,
    IReadOnlyList<string> Warnings)
{
    public static TrialSurvey Of(Trial trial)
    {
        var (signal, baseline) = trial.Blaming(trial.Read);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, signal);
        if (baseline is not null)
            Append(hash, baseline);
        return new(
            Convert.ToHexStringLower(hash.GetHashAndReset()),
            [.. signal.Channels.Select(channel => (channel.StandardName, channel.Kind))],
            signal.Segments.Max(segment => segment.Duration),
            baseline?.Duration ?? 0,
            signal.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)
                .Select(channel => channel.Rate).DefaultIfEmpty(double.PositiveInfinity).Min(),
            signal.Warnings);
    }

    private static void Append(IncrementalHash hash, Recording recording)
    {
        void Line(FormattableString text) => hash.AppendData(Encoding.UTF8.GetBytes(Invariant(text) + "\n"));

        Line($"{recording.Channels.Count} {recording.Segments.Count} {recording.Events.Count}");
        foreach (TimeRange segment in recording.Segments)
            Line($"{segment.Start} {segment.Duration}");
        foreach (RecordingEvent marker in recording.Events)
            Line($"{marker.Onset} {marker.Duration} {marker.Text}");
        foreach (Channel channel in recording.Channels)
        {
            Line($"{channel.Kind} {channel.Rate} {channel.Length} {channel.Unit} {channel.Name}");
            hash.AppendData(MemoryMarshal.AsBytes(channel.Samples.Span));
        }
    }
}
