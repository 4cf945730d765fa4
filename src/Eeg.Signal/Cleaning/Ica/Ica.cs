namespace Eeg.Signal;

/// <summary>
/// Independent component analysis by symmetric FastICA with the log cosh contrast (Hyvärinen 1999), as scikit-learn and MNE run it.
/// Directions without variance, such as the one that an average reference takes, are left out.
/// </summary>
public sealed record Ica
{
    /// <summary>The most components to find, among the strongest principal ones; null for all that the data holds.</summary>
    public int? Components { get; init => field = Ensure.Positive(value); }

    /// <summary>The most steps; by default 200. Components far from Gaussian, such as blinks, settle long before the others.</summary>
    public int Iterations { get; init => field = Ensure.Positive(value); } = 200;

    /// <summary>The source of the starting point.</summary>
    public int Seed { get; init; }

    /// <summary>Finds the components of a recording's EEG channels. Filter out drift first.</summary>
    /// <exception cref="EegException">There is NaN, too little signal, or channels of different rates.</exception>
    public IndependentComponents Fit(Recording recording, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Recording eeg = recording.Pick(ChannelKind.Eeg).EnsureFinite();
        var whitening = new Whitening(eeg, Components);
        var (rotation, steps, hasConverged) = FastIca.Rotate(whitening.Apply(eeg), Iterations, Seed, cancellationToken);
        string[] channels = [.. eeg.Channels.Select(channel => channel.Name)];
        return new IndependentComponents(channels, rotation * whitening.Forward, whitening.Back * rotation.Transpose())
        {
            Iterations = steps,
            HasConverged = hasConverged,
        };
    }
}
