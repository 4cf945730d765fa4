using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Eeg.Emotion;

/// <summary>What all streams of a process publish, on the meter <c>Eeg.Emotion</c>. No class or score is among it.</summary>
internal static class LiveMetrics
{
    private static readonly Meter Meter = new("Eeg.Emotion");

    private static readonly Counter<long> Windows = Meter.CreateCounter<long>("eeg.live.windows", "{window}", "Windows, scored or not.");

    private static readonly Counter<long> Faults = Meter.CreateCounter<long>("eeg.live.faults", "{window}", "Declined windows, by kind.");

    private static readonly Histogram<double> Latency = Meter.CreateHistogram(
        "eeg.live.latency",
        "s",
        "From the push that completed a window until its prediction was ready. The filters' delay comes on top.",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3] });

    public static void Record(Prediction prediction, long pushedAt)
    {
        Windows.Add(1);
        Latency.Record(Stopwatch.GetElapsedTime(pushedAt).TotalSeconds);
        if (prediction.FaultKind is { } kind && Faults.Enabled)
            Faults.Add(1, KeyValuePair.Create<string, object?>("kind", SettingNames.Of(kind.ToString())));
    }
}
