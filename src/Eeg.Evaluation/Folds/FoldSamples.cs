namespace Eeg.Evaluation;

/// <summary>The two sides of a fold, as its learner gets them.</summary>
internal sealed record FoldSamples(SampleSet Training, SampleSet Test)
{
    /// <summary>The labelled samples with which the people of the test side teach; null if there are none.</summary>
    public SampleSet? Teaching { get; init; }

    /// <summary>Those who were calibrated mostly on one class.</summary>
    public IReadOnlyList<string> LopsidedPeople { get; init; } = [];

    /// <summary>What people's rest gave cause to say.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
