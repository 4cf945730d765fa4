namespace Eeg.Data;

/// <summary>Finds the events in a channel of trigger codes.</summary>
internal static class Triggers
{
    /// <summary>Each change to a code other than 0, where <paramref name="before"/> is the code before the first sample.</summary>
    public static IEnumerable<(int Sample, string Code)> Onsets(ReadOnlyMemory<float> codes, float before)
    {
        float code = before;
        for (int sample = 0; sample < codes.Length; sample++)
        {
            int unchanged = codes.Span[sample..].IndexOfAnyExcept(code);
            if (unchanged < 0)
                yield break;

            sample += unchanged;
            code = codes.Span[sample];

            // Scaling can leave a code slightly off its whole number.
            if (Math.Abs(code) >= 0.5)
                yield return (sample, Invariant($"{Math.Round(code)}"));
        }
    }
}
