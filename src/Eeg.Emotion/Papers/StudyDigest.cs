namespace Eeg.Emotion;

/// <summary>What a reproduction keeps of a study, whose predictions are too many to hold for all.</summary>
internal sealed class StudyDigest(StudyResult result)
{
    private readonly Dictionary<string, (double Mean, double Sd)> percentages = PaperMetric.All.ToDictionary(
        metric => metric.Name, metric => result.PerSample.OverFolds(matrix => 100 * metric.Of(matrix)));

    public bool Leaks { get; } = result.Setup.Leaks;

    public bool IsAboveChance { get; } = result.Chance.IsAboveChance;

    public bool HasConcerns { get; } = result.Concerns.Count > 0;

    public IReadOnlyList<string> Warnings { get; } = result.Warnings;

    public (double Mean, double Sd) this[string metric] => percentages[metric];
}
