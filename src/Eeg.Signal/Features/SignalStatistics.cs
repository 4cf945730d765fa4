using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// The six statistics of each channel in Aracena et al. (2015): <c>F3.mean</c>; <c>F3.sd</c>, divided by N; <c>F3.diff1</c> and
/// <c>F3.diff2</c>, the mean absolute difference at lags of one and two samples; and <c>F3.diff1.normalised</c> and
/// <c>F3.diff2.normalised</c>, those over the standard deviation.
/// </summary>
public sealed record SignalStatistics : IFeature
{
    private static readonly string[] Names = ["mean", "sd", "diff1", "diff1.normalised", "diff2", "diff2.normalised"];

    /// <summary>The kinds of channel to measure, where the window has them; by default EEG and skin conductance.</summary>
    public IReadOnlyList<ChannelKind> Kinds
    {
        get;
        init => field = Ensure.SomeItems(value);
    } = [ChannelKind.Eeg, ChannelKind.SkinConductance];

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window) => Measuring.PerChannel(window, Kinds, Names, channel =>
    {
        double[] values = channel.ToDoubles();
        double MeanChange(int lag) => TensorPrimitives.SumOfMagnitudes<double>(Series.Differences(values, lag)) / (values.Length - lag);
        double first = MeanChange(1), second = MeanChange(2);
        var (mean, variance) = Series.Centre(values);
        double sd = Math.Sqrt(variance);
        return [mean, sd, first, first / sd, second, second / sd];
    });
}
