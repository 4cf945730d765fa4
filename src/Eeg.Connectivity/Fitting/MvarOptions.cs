namespace Eeg.Connectivity;

/// <summary>How an MVAR model is fitted. Each channel's mean is always removed first.</summary>
public sealed record MvarOptions
{
    /// <summary>The estimator; by default least squares.</summary>
    public MvarMethod Method { get; init; }

    /// <summary>
    /// Whether each channel is scaled to unit variance over the samples fitted: with sliding windows, within each window.
    /// </summary>
    public bool ZScore { get; init; }

    /// <summary>Whether a constant term is fitted too.</summary>
    public bool Intercept { get; init; }

    /// <summary>The share of each channel's variance that is added to the diagonal of the normal equations; by default 0.</summary>
    public double Ridge { get; init; }

    /// <summary>
    /// The eigenvalue of the channels' correlation matrix below which a mixture of channels counts as empty, and is left out; by
    /// default 1e-7.
    /// Raise it for a signal that was average-referenced and then stored with few digits.
    /// </summary>
    public double RankTolerance { get; init; } = 1e-7;

    internal MvarOptions Checked()
    {
        if (!(Ridge >= 0 && double.IsFinite(Ridge)))
            throw new ArgumentException(Invariant($"The ridge is {Ridge}; it must be 0 or more."));
        if (RankTolerance is not (>= 1e-14 and < 1))
            throw new ArgumentException(Invariant($"The rank tolerance is {RankTolerance}; it must be at least 1e-14, and below 1."));
        if (!Enum.IsDefined(Method) || (Method == MvarMethod.VieiraMorf && (Intercept || Ridge > 0)))
        {
            throw new ArgumentException(
                $"The method {Method} cannot fit these options. Least squares alone takes a ridge or an intercept.");
        }
        return this;
    }
}
