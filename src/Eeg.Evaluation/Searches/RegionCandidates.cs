using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>Which combinations of scalp regions to try next.</summary>
internal static class RegionCandidates
{
    public static IEnumerable<Candidate> Exhaustive(IRecipe recipe, DataProfile data, IReadOnlyList<ScoredCandidate> scored)
    {
        if (scored.Count > 0)
            return [];

        // Each bit of a mask stands for a region. Smaller combinations come first, and so win ties.
        IReadOnlyList<Region> regions = Available(recipe, data);
        IEnumerable<int> masks = Enumerable.Range(1, (1 << regions.Count) - 1).OrderBy(mask => BitOperations.PopCount((uint)mask));
        return masks.Select(mask => Confined(recipe, [.. regions.Where((_, bit) => (mask & (1 << bit)) != 0)]));
    }

    public static IEnumerable<Candidate> Greedy(IRecipe recipe, DataProfile data, IReadOnlyList<ScoredCandidate> scored)
    {
        IReadOnlyList<Region> best = scored.MaxBy(tried => tried.Score)?.Candidate.Regions ?? [];
        bool lastRoundFailedToHelp = scored.Count > 0 && best.Count < scored[^1].Candidate.Regions!.Count;
        if (lastRoundFailedToHelp)
            return [];
        return Available(recipe, data).Except(best).Select(added => Confined(recipe, [.. best.Append(added).Order()]));
    }

    private static IReadOnlyList<Region> Available(IRecipe recipe, DataProfile data)
    {
        IReadOnlyList<Region> regions = recipe.RegionsToSearch(data);
        if (regions.Count == 0)
        {
            throw new EegException(
                "A search over regions needs channels named after 10-10 electrodes, and the data has none. Name the channels.");
        }

        return regions;
    }

    private static Candidate Confined(IRecipe recipe, Region[] regions) =>
        new(RegionConvention.CandidateName(regions), recipe.InRegions(regions)) { Regions = regions };
}
