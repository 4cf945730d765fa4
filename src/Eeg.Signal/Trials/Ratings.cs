namespace Eeg.Signal;

/// <summary>A person's own rating of a trial.</summary>
/// <param name="Valence">From unpleasant to pleasant.</param>
/// <param name="Arousal">From calm to excited.</param>
public sealed record Ratings(double Valence, double Arousal)
{
    /// <summary>From controlled to in control, where it was asked.</summary>
    public double? Dominance { get; init; }

    /// <summary>How well the stimulus was liked, where it was asked.</summary>
    public double? Liking { get; init; }

    /// <summary>The top of the scale, which starts at 1: 9 unless stated, and 5 in DREAMER.</summary>
    public double Maximum { get; init; } = 9;

    /// <summary>The middle of the scale. Only a rating above it is high.</summary>
    public double Midpoint => (1 + Maximum) / 2;
}
