namespace Eeg.Evaluation;

/// <summary>The scores given to one sample or trial, beside the truth.</summary>
internal readonly record struct Answer(TrialName Trial, int Actual, IReadOnlyList<float> Scores)
{
    public int Predicted { get; } = Scores.Best();

    public bool IsRight => Predicted == Actual;
}
