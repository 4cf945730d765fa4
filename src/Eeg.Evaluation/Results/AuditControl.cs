using MathNet.Numerics.Statistics;

namespace Eeg.Evaluation;

/// <summary>What one protocol of an <see cref="Audit"/> scores on several permutations of one kind.</summary>
public sealed class AuditControl
{
    internal AuditControl(IReadOnlyList<StudyResult> results) => Results = results;

    /// <summary>The protocol's name.</summary>
    public string Protocol => Results[0].Setup.Protocol;

    /// <summary>
    /// Whether each person kept their mix of classes. Only that shows a leak by which a person's other trials tell a trial's class.
    /// </summary>
    public bool IsWithinPeople => Results[0].Setup.IsPermutedWithinPeople;

    /// <summary>One result for each permutation.</summary>
    public IReadOnlyList<StudyResult> Results { get; }

    /// <summary>The mean of their balanced accuracies per sample.</summary>
    public double Mean => Scores.Average();

    /// <summary>The standard deviation of those (divided by n - 1; 0 for a single permutation).</summary>
    public double Sd => Results.Count > 1 ? Scores.StandardDeviation() : 0;

    /// <summary>Whether several permutations, and most, pass the test against chance, though there was nothing to learn.</summary>
    public bool Leaks => Results.Count(result => result.Chance.IsAboveChance) > Math.Max(1, Results.Count / 2);

    internal string Scope => IsWithinPeople ? "within people" : "across people";

    internal IEnumerable<double> Scores => Results.Select(result => result.PerSample.Pooled.BalancedAccuracy);
}
