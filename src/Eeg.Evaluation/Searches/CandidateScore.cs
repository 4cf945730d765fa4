namespace Eeg.Evaluation;

/// <summary>How a candidate did inside one training fold. The winner's score is optimistic; only the outer folds give a fair one.</summary>
/// <param name="Name">Its settings, such as <c>band=alpha c=10</c>.</param>
/// <param name="Score">Its balanced accuracy per sample, pooled over the inner folds.</param>
public sealed record CandidateScore(string Name, double Score);
