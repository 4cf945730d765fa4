namespace Eeg.Evaluation;

/// <summary>One recipe that a search tries, under the name that results show.</summary>
internal sealed record Candidate(string Name, IRecipe Recipe)
{
    /// <summary>Set only by a search over regions: the recipe is then the searched one, confined to these.</summary>
    public IReadOnlyList<Region>? Regions { get; init; }
}

internal sealed record ScoredCandidate(Candidate Candidate, double Score);
