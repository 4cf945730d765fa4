using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>One window that a person has labelled. Two are equal only if they are the same object.</summary>
internal sealed class Example(int label, float[] digest)
{
    public int Label => label;

    public float[] Digest => digest;

    /// <param name="label">The window's class.</param>
    /// <param name="window">Its sample, or one for each channel.</param>
    public static Example Of(int label, IReadOnlyList<Reading> window)
    {
        if (window is [var only])
            return new Example(label, only.Digest);

        float[] mean = new float[window[0].Digest.Length];
        foreach (Reading reading in window)
            TensorPrimitives.MultiplyAdd(reading.Digest, 1f / window.Count, mean, mean);
        return new Example(label, mean);
    }
}
