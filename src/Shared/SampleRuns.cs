namespace Eeg.Shared;

internal static class SampleRuns
{
    /// <summary>The most samples in a row that are equal.</summary>
    public static int Longest(ReadOnlySpan<float> samples)
    {
        int longest = Math.Min(1, samples.Length);
        int run = 1;
        for (int index = 1; index < samples.Length; index++)
        {
            run = samples[index] == samples[index - 1] ? run + 1 : 1;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
