using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Eeg.Evaluation;

/// <summary>What one reading of a trial shows. The hash covers all that a representation can see of its signals.</summary>
internal sealed record TrialSurvey(
    SignalPrint Print,
    IReadOnlyList<(string Name, ChannelKind Kind)> Channels,
    double Duration,
    double BaselineDuration,
    double EegRate,
    IReadOnlyList<string> Warnings)
{
    private const char BeforeSpoiltParts = '-';

    public string Hash => Print.Hash;

    /// <summary>Null if the trial has no baseline.</summary>
    public SignalPrint? BaselinePrint { get; private init; }

    /// <summary>Whether release 0.1.0 read other signals.</summary>
    public bool IsCorrected { get; private init; }

    public IReadOnlyList<(string Channel, string Unit)> Units { get; private init; } = [];

    public ScalpPower? Power { get; private init; }

    public required ControlMeasures Controls { get; init; }

    /// <summary>Null if the trial has no baseline.</summary>
    public ControlMeasures? ControlsOfBaseline { get; private init; }

    public required PersonPrint Person { get; init; }

    public static TrialSurvey Of(Trial trial)
    {
        TrialSignals signals = trial.NamedInErrors(trial.Read);
        var (signal, baseline) = signals;
        IEnumerable<double> eegRates = signal.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Rate);
        var glance = new TrialGlance(trial, signal);
        return new TrialSurvey(
            SignalPrint.Of(signal, HashOf(signals)),
            Channels: [.. signal.Channels.Select(channel => (channel.StandardName, channel.Kind))],
            Duration: LostPackets.CloseIfFrequent(signal).Segments.Max(segment => segment.Duration),
            BaselineDuration: baseline?.Duration ?? 0,
            EegRate: eegRates.DefaultIfEmpty(double.PositiveInfinity).Min(),
            signal.Warnings)
        {
            BaselinePrint = baseline is { Duration: > 0 } ? SignalPrint.Of(baseline, HashOf(new TrialSignals(baseline))) : null,
            IsCorrected = signals.Uncorrected is not null,
            Units = [.. signal.Channels.Where(own => own.Kind != ChannelKind.Eeg).Select(own => (own.StandardName, own.Unit))],
            Power = ScalpPower.Of(signal),
            Controls = new ControlMeasures(glance),
            ControlsOfBaseline = baseline is { Duration: > 0 } ? new ControlMeasures(new TrialGlance(trial, baseline)) : null,
            Person = new PersonPrint(glance),
        };
    }

    public static string HashOf(TrialSignals signals)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, signals.Signal);
        if (signals.Baseline is not null)
            Append(hash, signals.Baseline);
        string ofSignals = Convert.ToHexStringLower(hash.GetHashAndReset());
        string[] spoilt = [.. SpoiltPartsOf(signals.Signal), .. signals.Baseline is null ? [] : SpoiltPartsOf(signals.Baseline)];
        return spoilt.Length == 0 ? ofSignals : ofSignals + BeforeSpoiltParts + Hashes.Of(spoilt);
    }

    /// <summary>The hash that releases up to 0.2.0 gave, which scored bad spans and bridged no gaps.</summary>
    public static string AsInRelease2(string hash) => hash.Split(BeforeSpoiltParts)[0];

    private static IEnumerable<string> SpoiltPartsOf(Recording recording) => BadSpans.Of(recording)
        .Select(span => Invariant($"{span.Start} {span.Duration}"))
        .Concat(LostPackets.AreFrequentIn(recording) ? ["bridged"] : []);

    // Stored runs know their data by this hash, so a new fact about recordings may enter it only where a recording has that fact.
    private static void Append(IncrementalHash hash, Recording recording)
    {
        void Line(FormattableString text) => hash.AppendData(Encoding.UTF8.GetBytes(Invariant(text) + "\n"));

        RecordingEvent[] events = [.. recording.Events.Where(marker => !marker.IsDerived)];
        Line($"{recording.Channels.Count} {recording.Segments.Count} {events.Length}");
        foreach (TimeRange segment in recording.Segments)
            Line($"{segment.Start} {segment.Duration}");
        foreach (RecordingEvent marker in events)
            Line($"{marker.Onset} {marker.Duration} {marker.Text}");
        foreach (Channel channel in recording.Channels)
        {
            Line($"{channel.Kind} {channel.Rate} {channel.Length} {channel.Unit} {channel.Name}");
            hash.AppendData(MemoryMarshal.AsBytes(channel.Samples.Span));
        }
    }
}
