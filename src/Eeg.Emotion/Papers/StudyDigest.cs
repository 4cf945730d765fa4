namespace Eeg.Emotion;

/// <summary>What a reproduction keeps of a study, whose predictions are too many to hold for all.</summary>
internal sealed class StudyDigest(StudyResult result)
{
    private readonly Dictionary<string, (double Mean, double Sd)> percentages = PaperMetric.All.ToDictionary(
        metric => metric.Name, metric => metric.Of(result) is var (mean, sd) ? (100 * mean, 100 * sd) : default);

    public bool Leaks { get; } = result.Setup.Leaks;

    public bool IsAboveChance { get; } = result.Chance.IsAboveChance;

    public bool HasConcerns { get; } = result.Concerns.Count > 0;

    public IReadOnlyList<string> Warnings { get; } = result.Warnings;

    public SampleSummary Samples { get; } = result.Record.Samples with { BandPower = [] };

    public IReadOnlyList<string> Classes { get; } = result.Setup.Classes;

    /// <summary>Those of all its folds.</summary>
    public IReadOnlyList<Epoch> Epochs { get; } = [.. result.Folds.SelectMany(fold => fold.Epochs)];

    /// <summary>What stands against its accuracy, if anything.</summary>
    public string? Mark => Leaks ? "leaks" : !IsAboveChance ? "no evidence" : HasConcerns ? "in doubt" : null;

    public (double Mean, double Sd) this[string metric] => percentages[metric];
}
