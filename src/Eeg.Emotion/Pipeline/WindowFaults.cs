using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Why a window cannot be used. It is judged on raw samples, since filters and references hide a dead electrode.</summary>
internal static class WindowFaults
{
    /// <summary>Resampling can add a sample beyond the raw ones.</summary>
    public static Recording Raw(Recording raw, TimeRange time) => raw.Crop(time.Start, Math.Min(time.End, raw.Duration));

    public static string? InWindow(Recording raw, TimeRange time) => InWindow(Raw(raw, time));

    public static string? InWindow(Recording rawWindow) => rawWindow.Channels
        .Select(channel => Flat(channel.Name, channel.Samples.Span, channel.Kind == ChannelKind.Eeg))
        .FirstOrDefault(fault => fault is not null);

    /// <summary>Skin conductance is slow and coarsely measured, so it counts as flat only if it never changes.</summary>
    public static string? Flat(string channel, ReadOnlySpan<float> window, bool isEeg)
    {
        if (isEeg)
            return IsFlat(window, (window.Length + 1) / 2) ? $"{channel} is flat for at least half of the window" : null;
        return IsFlat(window, window.Length) ? $"{channel} is flat for all of the window" : null;
    }

    /// <summary>
    /// False for NaN and infinity, and for the huge numbers by which some devices mark a lost sample, which would overflow a filter.
    /// </summary>
    public static bool IsUsable(float sample) => Math.Abs(sample) < 1e12f;

    public static string? Missing(string channel, ReadOnlySpan<float> reach) =>
        reach.IsEmpty || IsUsable(TensorPrimitives.MaxMagnitude(reach)) ? null : $"{channel} has missing samples within the filters' reach";

    /// <summary>Whether this many samples in a row, and at least two, are equal.</summary>
    public static bool IsFlat(ReadOnlySpan<float> samples, int length)
    {
        // Such a run would hold two neighbours among samples half its length apart, which rules out most windows at a glance.
        int least = Math.Max(2, length), stride = least / 2;
        for (int at = stride; at < samples.Length; at += stride)
        {
            if (samples[at] == samples[at - stride])
                return SampleRuns.Longest(samples) >= least;
        }

        return false;
    }
}
