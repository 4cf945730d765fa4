namespace Eeg.Data;

/// <summary>Finds the events in a channel of trigger codes.</summary>
internal static class Triggers
{
    // Triggers leave most samples as they were. A few changes tell nothing.
    private const double MostChangingShare = 0.25;
    private const int FewestChangesOfNoise = 50;

    /// <summary>Each change to a code other than 0, or -1 if it idles there. A channel of noise gives a warning instead.</summary>
    /// <param name="channel">Its name.</param>
    /// <param name="codes">Its values.</param>
    /// <param name="before">The code before the first sample.</param>
    /// <param name="warnings">Gets that warning.</param>
    /// <param name="areScaled">Whether they were stored as integers with a gain, which leaves a code slightly off its whole number.</param>
    public static List<(int Sample, string Code)> Onsets(
        string channel, ReadOnlySpan<float> codes, float before, List<string> warnings, bool areScaled = true)
    {
        // Codes that never rest exactly were scaled before they came here.
        areScaled |= !codes.ContainsAny(0, -1);
        double idle = codes.Count(-1) > codes.Count(0) ? -1 : 0;

        List<(int Sample, string Code)> onsets = [];
        double mostOnsets = Math.Max(FewestChangesOfNoise, MostChangingShare * codes.Length);
        float code = before;
        for (int sample = 0; codes[sample..].IndexOfAnyExcept(code) is >= 0 and int unchanged; sample++)
        {
            sample += unchanged;
            code = codes[sample];

            double whole = Math.Round(code);
            bool isWhole = areScaled || Math.Abs(code - whole) < 1e-3;
            if (float.IsFinite(code) && !(isWhole && (whole == 0 || whole == idle)))
                onsets.Add((sample, isWhole ? Invariant($"{whole}") : Invariant($"{code}")));
            if (onsets.Count > mostOnsets)
            {
                warnings.Add($"Channel {channel} changes too often to hold triggers, so it gave no events.");
                return [];
            }
        }

        return onsets;
    }
}
