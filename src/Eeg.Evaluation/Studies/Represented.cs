namespace Eeg.Evaluation;

/// <summary>Samples, with what their representation warned of.</summary>
internal sealed record Represented(SampleSet Samples, IReadOnlyList<string> Warnings);
