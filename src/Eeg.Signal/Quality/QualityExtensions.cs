namespace Eeg.Signal;

/// <summary>Tells EEG from what a loose electrode, a wrong unit or a broken amplifier gives.</summary>
public static class QualityExtensions
{
    /// <summary>Judges each window of a raw recording's EEG. An unbroken stretch that is shorter than a window is judged whole.</summary>
    /// <param name="recording">The recording, before any filter or reference.</param>
    /// <param name="window">Seconds in each window.</param>
    /// <exception cref="EegException">It has no EEG channel, or no samples.</exception>
    public static IReadOnlyList<WindowQuality> JudgeQuality(this Recording recording, double window = 4)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Ensure.Positive(window);
        Recording eeg = recording.Pick(ChannelKind.Eeg);
        if (eeg.Channels.Any(channel => channel.Length == 0))
            throw new EegException("The recording has no samples to judge.");

        IEnumerable<TimeRange> WindowsOf(TimeRange stretch)
        {
            int count = Math.Max(1, (int)((stretch.Duration / window) + 1e-6));
            double length = Math.Min(window, stretch.Duration);
            return Enumerable.Range(0, count).Select(index => new TimeRange(stretch.Start + (index * window), length));
        }

        TimeRange[] times = [.. eeg.Segments.Where(stretch => stretch.Duration > 0).SelectMany(WindowsOf)];
        return InParallel.Map(times, time => WindowQuality.Of(new SignalWindow(time, eeg.Crop(time.Start, time.End))));
    }
}
