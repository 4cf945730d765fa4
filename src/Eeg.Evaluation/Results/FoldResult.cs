namespace Eeg.Evaluation;

/// <summary>What one fold chose, learned and predicted.</summary>
/// <param name="Name">The fold's name, such as the person held out.</param>
/// <param name="Trials">Its held-out trials.</param>
/// <param name="Choices">What each search chose.</param>
/// <param name="Epochs">The loss history of its final fit; empty for a learner without epochs.</param>
/// <param name="Warnings">What that fit warned of.</param>
public sealed record FoldResult(
    string Name,
    IReadOnlyList<TrialPrediction> Trials,
    IReadOnlyList<SearchChoice> Choices,
    IReadOnlyList<Epoch> Epochs,
    IReadOnlyList<string> Warnings)
{
    /// <summary>Those who were calibrated mostly on one class. Only a fold of format version 1 has no such list.</summary>
    internal IReadOnlyList<string>? LopsidedPeople { get; init; }

    /// <summary>Whether release 0.2.0 or an earlier one ran it.</summary>
    internal bool IsOfAnEarlierRelease { get; init; }

    /// <summary>From <see cref="FoldTeaching.Curve"/>; empty unless the study is taught.</summary>
    internal IReadOnlyList<int[]> RightByTeaching { get; init; } = [];

    internal IReadOnlyList<ScalpMap> Patterns { get; init; } = [];

    /// <summary>Null for a learner that needs no Torch, and in folds from before release 0.3.0.</summary>
    internal string? Device { get; init; }
}
