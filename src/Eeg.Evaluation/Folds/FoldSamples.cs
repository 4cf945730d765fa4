namespace Eeg.Evaluation;

/// <summary>The two sides of a fold, as its learner gets them.</summary>
internal sealed record FoldSamples(SampleSet Training, SampleSet Test)
{
    /// <summary>Those who were calibrated mostly on one class.</summary>
    public IReadOnlyList<string> LopsidedPeople { get; init; } = [];

    /// <summary>What people's rest gave cause to say.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
