namespace Eeg.Evaluation;

/// <summary>What was predicted for one held-out trial. Classes are indices into <see cref="StudySetup.Classes"/>.</summary>
/// <param name="Subject">Who was recorded.</param>
/// <param name="Trial">Which trial.</param>
/// <param name="Actual">Its true class.</param>
/// <param name="Samples">Its samples.</param>
public sealed record TrialPrediction(string Subject, string Trial, int Actual, IReadOnlyList<SamplePrediction> Samples)
{
    /// <summary>The class with the highest mean score.</summary>
    public int Predicted => Scores.Best();

    /// <summary>The mean of the samples' scores for each class.</summary>
    public IReadOnlyList<float> Scores => Samples.Select(sample => sample.Scores).ToArray().MeanScores();
}
