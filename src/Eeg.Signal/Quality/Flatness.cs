namespace Eeg.Signal;

/// <summary>When a run of equal samples shows a dead sensor. It takes raw samples, since filters and references hide one.</summary>
internal static class Flatness
{
    /// <summary>EEG that is flat for more than this share of a window fails the checks of quality.</summary>
    public const double SuspectShare = 0.2;

    /// <summary>
    /// How much of a window is flat, if that leaves nothing to analyse even where quality is not checked; else null. Skin conductance is
    /// slow and coarsely measured, so it counts only if it never changes.
    /// </summary>
    public static string? Unusable(Channel window)
    {
        ReadOnlySpan<float> samples = window.Samples.Span;
        if (window.Kind == ChannelKind.Eeg)
            return HasRunOf(samples, (samples.Length + 1) / 2) ? "at least half" : null;
        return IsConstant(samples) ? "all" : null;
    }

    public static bool IsConstant(ReadOnlySpan<float> samples) => HasRunOf(samples, samples.Length);

    private static bool HasRunOf(ReadOnlySpan<float> samples, int length)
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
