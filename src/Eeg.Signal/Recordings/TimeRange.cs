namespace Eeg.Signal;

/// <summary>A stretch of time in seconds, from <paramref name="Start"/> up to but excluding <see cref="End"/>.</summary>
/// <param name="Start">Where it begins.</param>
/// <param name="Duration">How long it lasts; infinite for "to the end".</param>
public readonly record struct TimeRange(double Start, double Duration)
{
    /// <summary>Where it ends.</summary>
    public double End => Start + Duration;

    /// <summary>Whether the two share any time. Ranges that only touch, within a microsecond, do not.</summary>
    public bool Overlaps(TimeRange other) => Math.Min(End, other.End) - Math.Max(Start, other.Start) > 1e-6;

    /// <inheritdoc/>
    public override string ToString() =>
        double.IsInfinity(Duration) ? Invariant($"{Start:0.###} s to the end") : Invariant($"{Start:0.###}-{End:0.###} s");
}
