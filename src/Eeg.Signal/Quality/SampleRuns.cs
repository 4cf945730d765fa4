using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eeg.Signal;

internal static class SampleRuns
{
    /// <summary>The most samples in a row that are equal.</summary>
    public static int Longest(ReadOnlySpan<float> samples)
    {
        int lanes = Vector<float>.Count;
        int longest = Math.Min(1, samples.Length);
        int run = 1;
        for (int start = 1; start < samples.Length; start += lanes)
        {
            // In EEG few samples repeat the one before, so most stretches are passed over at once.
            int end = Math.Min(start + lanes, samples.Length);
            if (end - start == lanes && !Vector.EqualsAny(new Vector<float>(samples[start..]), new Vector<float>(samples[(start - 1)..])))
            {
                run = 1;
                continue;
            }

            for (int index = start; index < end; index++)
            {
                run = samples[index] == samples[index - 1] ? run + 1 : 1;
                longest = Math.Max(longest, run);
            }
        }

        return longest;
    }

    /// <summary>How many samples from the start are no further from 0 than a limit, and no NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountWithin(ReadOnlySpan<float> samples, float limit)
    {
        int count = 0;
        foreach (Vector<float> some in MemoryMarshal.Cast<float, Vector<float>>(samples))
        {
            if (!Vector.LessThanOrEqualAll(Vector.Abs(some), Vector.Create(limit)))
                break;
            count += Vector<float>.Count;
        }

        while (count < samples.Length && Math.Abs(samples[count]) <= limit)
            count++;
        return count;
    }
}
