namespace Eeg.Signal;

/// <summary>What was recorded in one trial.</summary>
/// <param name="Signal">The time under the stimulus or task.</param>
/// <param name="Baseline">The rest before it, where the data has one.</param>
public sealed record TrialSignals(Recording Signal, Recording? Baseline = null)
{
    /// <summary>
    /// Where a loader corrects what release 0.1.0 read wrongly, the signals as that gave them. Runs that it stored know the trial by those.
    /// </summary>
    public Func<TrialSignals>? Uncorrected { get; init; }

    internal TrialSignals Map(Func<Recording, Recording> step) => new(step(Signal), Baseline is null ? null : step(Baseline))
    {
        Uncorrected = Uncorrected is { } read ? () => read().Map(step) : null,
    };
}
