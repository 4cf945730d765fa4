using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>Removes from a channel what least squares can predict from the eye channels. The channel keeps its mean.</summary>
internal sealed class EyeRegression
{
    private readonly double[][] eyes;
    private readonly Matrix<double> inverse;

    public EyeRegression(IEnumerable<Channel> channels)
    {
        eyes = [.. channels.Select(channel => channel.EnsureVaries().ToDoubles())];
        foreach (double[] eye in eyes)
            TensorPrimitives.Divide<double>(eye, Math.Sqrt(Series.Centre(eye).Variance * eye.Length), eye);

        // The small ridge lets one eye channel be a combination of others, as a bipolar derivation is.
        inverse = Matrix<double>.Build
            .Dense(eyes.Length, eyes.Length, (row, column) =>
                TensorPrimitives.Dot<double>(eyes[row], eyes[column]) + (row == column ? 1e-10 : 0))
            .Inverse();
    }

    /// <summary>The cleaned channel, and the share of its variance that went.</summary>
    public (Channel Cleaned, double Removed) Apply(Channel channel)
    {
        double[] values = channel.EnsureFinite().ToDoubles();
        var (mean, before) = Series.Centre(values);
        Vector<double> weights = inverse * Vector<double>.Build.Dense(eyes.Length, eye => TensorPrimitives.Dot<double>(eyes[eye], values));
        for (int eye = 0; eye < eyes.Length; eye++)
            TensorPrimitives.MultiplyAdd<double>(eyes[eye], -weights[eye], values, values);
        double removed = before > 0 ? 1 - (Series.Centre(values).Variance / before) : 0;
        return (channel.WithSamples(Array.ConvertAll(values, value => (float)(value + mean))), removed);
    }
}
