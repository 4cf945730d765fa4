namespace Eeg.Data;

/// <summary>Finds the events in a channel of trigger codes.</summary>
internal static class Triggers
{
    // Triggers leave most samples as they were. A few changes tell nothing.
    private const double MostChangingShare = 0.25;
    private const int FewestChangesOfNoise = 50;

    /// <summary>
    /// Each change to a code other than 0, where <paramref name="before"/> is the code before the first sample. A channel that holds
    /// noise, as an unconnected input does, gives a warning instead.
    /// </summary>
    public static List<(int Sample, string Code)> Onsets(string channel, ReadOnlySpan<float> codes, float before, List<string> warnings)
    {
        List<(int Sample, string Code)> onsets = [];
        double mostOnsets = Math.Max(FewestChangesOfNoise, MostChangingShare * codes.Length);
        float code = before;
        for (int sample = 0; codes[sample..].IndexOfAnyExcept(code) is >= 0 and int unchanged; sample++)
        {
            sample += unchanged;
            code = codes[sample];

            // Scaling can leave a code slightly off its whole number.
            if (Math.Abs(code) >= 0.5)
                onsets.Add((sample, Invariant($"{Math.Round(code)}")));
            if (onsets.Count > mostOnsets)
            {
                warnings.Add($"Channel {channel} changes too often to hold triggers, so it gave no events.");
                return [];
            }
        }

        return onsets;
    }
}
