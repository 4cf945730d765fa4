using MathNet.Numerics.Statistics;

namespace Eeg.Signal;

/// <summary>
/// When an EEG channel counts as bad. A channel's spread is 1.4826 times its median absolute deviation: the standard deviation of
/// Gaussian noise, but unmoved by blinks and other brief events.
/// </summary>
public sealed record BadChannelLimits
{
    private const int FewestToCompare = 3;

    /// <summary>A channel is flat if its spread is below this many microvolts; by default 0.1.</summary>
    public double FlatBelow { get; init; } = 0.1;

    /// <summary>
    /// A channel is noisy if its spread, or that of the steps between its samples, is over this many times the median channel's;
    /// by default 4. That takes three channels which are not flat.
    /// </summary>
    public double NoisyAbove { get; init; } = 4;

    /// <summary>What is wrong with each channel; null for a good one.</summary>
    internal BadChannel?[] Judge(IReadOnlyList<Channel> channels)
    {
        if (!(FlatBelow >= 0 && NoisyAbove > 1))
        {
            throw new ArgumentException(
                Invariant($"FlatBelow is {FlatBelow} and NoisyAbove is {NoisyAbove}; they must be at least 0 and above 1."));
        }

        var bad = new BadChannel?[channels.Count];
        List<(int Index, double Swing, double Jump)> live = [];
        foreach (var (index, channel) in channels.Index())
        {
            double[] values = channel.ToDoubles();
            int missing = values.Count(value => !double.IsFinite(value));
            double swing = missing > 0 || values.Length < 2 ? 0 : Spread([.. values]);
            if (missing > 0)
                bad[index] = new(channel.Name, ChannelFault.NotFinite, $"not finite in {missing} of {values.Length} samples");
            else if (swing < FlatBelow || swing == 0)
                bad[index] = new(channel.Name, ChannelFault.Flat, Invariant($"flat, with a spread of {swing:G2} {channel.Unit}"));
            else
                live.Add((index, swing, Spread(Series.Differences(values))));
        }

        double usualSwing = live.Select(channel => channel.Swing).Median(), usualJump = live.Select(channel => channel.Jump).Median();
        foreach (var (index, swing, jump) in live)
        {
            double ratio = Math.Max(swing / usualSwing, usualJump > 0 ? jump / usualJump : 0);
            if (ratio > NoisyAbove && live.Count >= FewestToCompare)
                bad[index] = new(channels[index].Name, ChannelFault.Noisy, Invariant($"noisy, at {ratio:0.#} times the median channel"));
        }

        return bad;
    }

    private static double Spread(double[] scratch)
    {
        double median = ArrayStatistics.MedianInplace(scratch);
        foreach (ref double value in scratch.AsSpan())
            value = Math.Abs(value - median);
        return 1.4826 * ArrayStatistics.MedianInplace(scratch);
    }
}
