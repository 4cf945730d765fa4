namespace Eeg.Evaluation;

/// <summary>The scores of one held-out sample.</summary>
/// <param name="Start">Seconds into its trial.</param>
/// <param name="Channel">Its channel, where each channel gives a sample of its own.</param>
/// <param name="Scores">A score for each class.</param>
public sealed record SamplePrediction(double Start, string? Channel, IReadOnlyList<float> Scores);
