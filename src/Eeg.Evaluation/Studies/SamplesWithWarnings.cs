namespace Eeg.Evaluation;

/// <summary>Samples, with what their representation warned of.</summary>
internal sealed record SamplesWithWarnings(SampleSet Samples, IReadOnlyList<string> Warnings);
