namespace Eeg.Signal;

/// <summary>
/// What one EEG channel looked like in one window. Rhythms are measured from 4 to 40 Hz, which drift, blinks and amplifiers' filters
/// barely touch. A measure is null where the samples are missing, or too few or slow to give it.
/// </summary>
public sealed record ChannelQuality
{
    private const double MostMainsShare = 0.9;

    internal ChannelQuality(string name) => Name = name;

    /// <summary>The channel's <see cref="Channel.StandardName"/>.</summary>
    public string Name { get; }

    /// <summary>The root mean square of its rhythms, in microvolts.</summary>
    public double? Size { get; internal init; }

    /// <summary>The power near 50 and 60 Hz, as a share of that and of its rhythms together.</summary>
    public double? MainsShare { get; internal init; }

    /// <summary>Its density at 4-13 Hz over that at 25-40 Hz: 1 for white noise, and mostly 2 to 100 for EEG.</summary>
    public double? Tilt { get; internal init; }

    /// <summary>The strongest correlation of its rhythms with another channel's, from 0 to 1.</summary>
    public double? Likeness { get; internal init; }

    /// <summary>The share of its samples that lie at its highest or lowest value, if several do.</summary>
    public double ClippedShare { get; internal init; }

    /// <summary>Its longest run of equal samples, as a share of the window.</summary>
    public double FlatShare { get; internal init; }

    /// <summary>What is wrong with it, the likeliest cause first; empty if it can pass for EEG.</summary>
    public IReadOnlyList<BadChannel> Faults { get; internal init; } = [];

    internal (double At50, double At60) MainsPower { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Faults is [var first, ..] ? first.ToString() : $"{Name} (good)";

    /// <summary>Whether hum drowns the rhythms after filters that let this much of it through.</summary>
    internal bool HumsThrough(HumGains gains)
    {
        double hum = (MainsPower.At50 * gains.At50) + (MainsPower.At60 * gains.At60);
        return hum > MostMainsShare * (hum + (Size * Size));
    }
}
