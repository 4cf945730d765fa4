namespace Eeg.Evaluation;

/// <summary>How far a study has come. Reports may arrive from several threads.</summary>
/// <param name="Stage">What it is doing, such as "Reading trials" or "Folds".</param>
/// <param name="Completed">The steps of that stage that are done. Folds that run at once each give their own place.</param>
/// <param name="Total">All steps of that stage.</param>
/// <param name="Detail">What the current step is at, such as its fold and epoch.</param>
public sealed record StudyProgress(string Stage, int Completed, int Total, string? Detail = null);
