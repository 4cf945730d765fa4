namespace Eeg.Evaluation;

/// <summary>The raw facts of one cross-validation. Every score and sentence of a result follows from them.</summary>
internal sealed record StudyRecord(
    StudySetup Setup,
    IReadOnlyList<TrialName> TrialOrder,
    IReadOnlyList<FoldResult> Folds,
    SampleSummary Samples,
    IReadOnlyList<string> DataWarnings,
    IReadOnlyList<double> PermutedScores);
