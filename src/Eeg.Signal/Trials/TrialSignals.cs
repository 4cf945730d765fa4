namespace Eeg.Signal;

/// <summary>What was recorded in one trial.</summary>
/// <param name="Signal">The time under the stimulus or task.</param>
/// <param name="Baseline">The rest before it, where the data has one.</param>
public sealed record TrialSignals(Recording Signal, Recording? Baseline = null);
