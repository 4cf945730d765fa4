using System.Collections.Concurrent;

namespace Eeg.Signal;

/// <summary>Spectra of channels.</summary>
public static class SpectrumExtensions
{
    private const int MostPlans = 16;

    private static readonly ConcurrentDictionary<(double Rate, int Length, double Overlap), WelchPlan> Plans = new();

    /// <summary>The power spectral density, as <see cref="WelchPlan"/> defines it.</summary>
    /// <param name="channel">The signal.</param>
    /// <param name="segment">Seconds in each segment, or the whole channel if that is shorter. The resolution is its reciprocal.</param>
    /// <param name="overlap">The share of a segment that the next one repeats.</param>
    /// <exception cref="EegException">A sample is not finite, or a segment would hold fewer than two.</exception>
    public static Spectrum Welch(this Channel channel, double segment = 2, double overlap = 0.5)
    {
        ArgumentNullException.ThrowIfNull(channel);
        if (!(segment > 0))
            throw new ArgumentException(Invariant($"The segment is {segment} s; it must be above 0."), nameof(segment));
        int length = (int)Math.Min(channel.Length, Math.Round(segment * channel.Rate));
        if (length < 2)
            throw new EegException($"A segment of channel {channel.Name} would hold {length} samples. Use a longer window or segment.");

        if (!Plans.TryGetValue((channel.Rate, length, overlap), out WelchPlan? plan))
        {
            if (Plans.Count >= MostPlans)
                Plans.Clear();
            Plans[(channel.Rate, length, overlap)] = plan = new(channel.Rate, length, overlap);
        }

        double[] density = new double[plan.Bins];
        plan.Estimate(channel.EnsureFinite().Samples.Span, density);
        return new(density, plan.Resolution, channel.Rate);
    }
}
