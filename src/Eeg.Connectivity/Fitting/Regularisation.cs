namespace Eeg.Connectivity;

/// <summary>What a fit had to do, unasked, because the signal was ill-conditioned.</summary>
/// <param name="EmptyDimensions">
/// Mixtures of channels that held no signal and were left out: one for an average reference, and one for each
/// flat, duplicated or interpolated channel and each component that was removed.
/// </param>
/// <param name="Ridge">
/// The share of each channel's variance added to the diagonal of the normal equations, as sharp filters can require.
/// </param>
/// <param name="NoiseFloor">The share of each channel's variance added to its noise, because the past predicted a channel exactly.</param>
public readonly record struct Regularisation(int EmptyDimensions, double Ridge, double NoiseFloor)
{
    /// <summary>Whether anything was done.</summary>
    public bool IsApplied => this != default;

    /// <summary>What was done, in words.</summary>
    public override string ToString()
    {
        List<string> parts = [];
        if (EmptyDimensions > 0)
        {
            parts.Add($"{Counts.Of(EmptyDimensions, "empty dimension")} left out "
                + "(an average reference, removed components, or flat or copied channels)");
        }

        if (Ridge > 0)
            parts.Add(Invariant($"a ridge of {Ridge:0e0} of each channel's variance added (a sharply filtered or oversampled signal)"));
        if (NoiseFloor > 0)
            parts.Add(Invariant($"a noise floor of {NoiseFloor:0e0} of each channel's variance added (an exactly predictable signal)"));
        return IsApplied ? string.Join("; ", parts) : "none";
    }

    /// <summary>The next share to try, after one that was too small.</summary>
    internal static double Raise(double share, double first) => share < 1
        ? Math.Max(first, 10 * share)
        : throw new EegException("The model's equations cannot be solved, even with a ridge. Check the signal for extreme values.");

    internal Regularisation Max(Regularisation other) =>
        new(Math.Max(EmptyDimensions, other.EmptyDimensions), Math.Max(Ridge, other.Ridge), Math.Max(NoiseFloor, other.NoiseFloor));
}
