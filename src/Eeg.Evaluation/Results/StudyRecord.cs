namespace Eeg.Evaluation;

/// <summary>The raw facts of one cross-validation. Every score and sentence of a result follows from them.</summary>
/// <param name="Setup">As it was planned, where <see cref="StudySetup.Leaks"/> says only that windows were shuffled.</param>
/// <param name="TrialOrder">All trials, tested or not.</param>
/// <param name="Folds">What each fold predicted.</param>
/// <param name="Samples">What the samples were like.</param>
/// <param name="DataWarnings">What planning warned of.</param>
/// <param name="PermutedScores">The balanced accuracy of each refit to permuted labels.</param>
/// <param name="Review">What planning found in the design; null in format version 1.</param>
internal sealed record StudyRecord(
    StudySetup Setup,
    IReadOnlyList<TrialName> TrialOrder,
    IReadOnlyList<FoldResult> Folds,
    SampleSummary Samples,
    IReadOnlyList<string> DataWarnings,
    IReadOnlyList<double> PermutedScores,
    DesignReview? Review)
{
    /// <summary>Set for a row of a comparison.</summary>
    public Rivalry? Rivalry { get; init; }

    public bool IsOfOnePerson => TrialOrder.All(trial => trial.Subject == TrialOrder[0].Subject);

    /// <summary>Whether pieces of one trial were on both sides. Where each trial is one sample, shuffling keeps trials whole.</summary>
    public bool SplitsTrials => Setup.Leaks && Folds.SelectMany(fold => fold.Trials).Sum(trial => trial.Samples.Count) > TrialOrder.Count;
}
