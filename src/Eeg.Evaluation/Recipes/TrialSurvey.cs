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
    IReadOnlyList<string> Warnings,
    PhasePrint Phases)
{
    public static TrialSurvey Of(Trial trial)
    {
        var (signal, baseline) = trial.NamedInErrors(trial.Read);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, signal);
        if (baseline is not null)
            Append(hash, baseline);

        IEnumerable<double> eegRates = signal.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Rate);
        return new TrialSurvey(
            Hash: Convert.ToHexStringLower(hash.GetHashAndReset()),
            Channels: [.. signal.Channels.Select(channel => (channel.StandardName, channel.Kind))],
            Duration: signal.Segments.Max(segment => segment.Duration),
            BaselineDuration: baseline?.Duration ?? 0,
            EegRate: eegRates.DefaultIfEmpty(double.PositiveInfinity).Min(),
            signal.Warnings,
            PhasePrint.Of(signal));
    }

    // Stored runs know their data by this hash, so a new fact about recordings may enter it only where a recording has that fact.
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
