using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Sums over a signal, in double precision.</summary>
internal static class Series
{
    public static double[] ToDoubles(this Channel channel)
    {
        double[] values = GC.AllocateUninitializedArray<double>(channel.Length);
        TensorPrimitives.ConvertChecked<float, double>(channel.Samples.Span, values);
        return values;
    }

    /// <summary>Subtracts the mean in place, and returns it with the variance, divided by N.</summary>
    public static (double Mean, double Variance) Centre(Span<double> values)
    {
        double mean = TensorPrimitives.Sum<double>(values) / values.Length;
        TensorPrimitives.Subtract(values, mean, values);
        return (mean, TensorPrimitives.SumOfSquares<double>(values) / values.Length);
    }

    /// <summary>x[n + lag] - x[n].</summary>
    public static double[] Differences(ReadOnlySpan<double> values, int lag = 1)
    {
        double[] differences = GC.AllocateUninitializedArray<double>(values.Length - lag);
        TensorPrimitives.Subtract(values[lag..], values[..^lag], differences);
        return differences;
    }

    public static bool IsFlat(this Channel channel) =>
        channel.Length == 0 || channel.Samples.Span[1..].SequenceEqual(channel.Samples.Span[..^1]);
}
