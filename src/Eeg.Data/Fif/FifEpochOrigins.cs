using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>Where epochs lay in their recording. Their events tell that, unless they were made up, as an EpochsArray's are.</summary>
internal static class FifEpochOrigins
{
    private const int FewestShared = 16;
    private const float LeastSimilarity = 0.9f;

    /// <param name="starts">By the events, in seconds.</param>
    /// <param name="signal">One channel of all epochs, end to end.</param>
    /// <param name="rate">Its rate.</param>
    /// <returns>Whether the epochs share no time by these starts, or share the signal too.</returns>
    public static bool AreTrue(double[] starts, ReadOnlySpan<float> signal, double rate)
    {
        int length = signal.Length / starts.Length;
        int[] inOrder = [.. Enumerable.Range(0, starts.Length).OrderBy(epoch => starts[epoch])];
        int overlaps = 0, borneOut = 0;
        foreach (var (earlier, later) in inOrder.Zip(inOrder.Skip(1)))
        {
            int shared = length - (int)Math.Min(length, Math.Round((starts[later] - starts[earlier]) * rate));
            if (shared == 0)
                continue;

            overlaps++;
            ReadOnlySpan<float> end = signal.Slice(((earlier + 1) * length) - shared, shared), start = signal.Slice(later * length, shared);
            if (shared >= FewestShared && TensorPrimitives.CosineSimilarity<float>(Steps(end), Steps(start)) > LeastSimilarity)
                borneOut++;
        }

        return 2 * borneOut >= overlaps;
    }

    // Each epoch may have had its own level taken off.
    private static float[] Steps(ReadOnlySpan<float> values)
    {
        float[] steps = new float[values.Length - 1];
        TensorPrimitives.Subtract(values[1..], values[..^1], steps);
        TensorPrimitives.Divide(steps, TensorPrimitives.MaxMagnitude<float>(steps), steps);
        return steps;
    }
}
