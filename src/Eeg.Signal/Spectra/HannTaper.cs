using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>The periodic Hann window that readies a segment for its Fourier transform.</summary>
internal sealed class HannTaper(int length)
{
    private readonly double[] weights =
        [.. Enumerable.Range(0, length).Select(index => 0.5 - (0.5 * double.CosPi(2.0 * index / length)))];

    public int Length => weights.Length;

    public double Energy => field > 0 ? field : field = TensorPrimitives.SumOfSquares<double>(weights);

    /// <summary>Writes the samples, less their mean and under the window, to the segment.</summary>
    public void Apply(ReadOnlySpan<float> samples, Span<double> segment)
    {
        TensorPrimitives.ConvertChecked(samples, segment);
        TensorPrimitives.AddMultiply(segment, -TensorPrimitives.Sum<double>(segment) / segment.Length, weights, segment);
    }
}
