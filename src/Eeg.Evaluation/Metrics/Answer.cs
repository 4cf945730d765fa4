namespace Eeg.Evaluation;

/// <summary>The scores given to one sample or trial, beside the truth.</summary>
internal readonly record struct Answer(string Subject, int Actual, IReadOnlyList<float> Scores);
