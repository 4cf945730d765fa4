using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>
/// A choice that each fold makes for itself, by the balanced accuracy of an inner cross-validation of its training trials.
/// The inner folds hold people out when the outer fold does, and whole trials otherwise. A tie goes to the earlier candidate.
/// </summary>
public sealed record Search
{
    internal const string RegionsSetting = "regions";

    private readonly string description;
    private readonly Strategy strategy;

    private Search(string description, Strategy strategy) => (this.description, this.strategy) = (description, strategy);

    /// <summary>Names the candidates to score next, given those scored so far; none when it is done.</summary>
    private delegate IEnumerable<Candidate> Strategy(IRecipe recipe, IReadOnlyList<Region> regions, IReadOnlyList<CandidateScore> scored);

    /// <summary>
    /// Every combination of the regions that have electrodes, smallest first: up to 511, as in Bagherzadeh et al. (2023).
    /// </summary>
    public static Search AllRegionCombinations { get; } = new("regions=exhaustive", (recipe, regions, scored) => scored.Count > 0
        ? []
        : Enumerable.Range(1, (1 << regions.Count) - 1)
            .OrderBy(mask => BitOperations.PopCount((uint)mask))
            .Select(mask => InRegions(recipe, regions.Where((_, bit) => ((mask >> bit) & 1) == 1))));

    /// <summary>The best single region, then whichever addition helps most, for as long as one helps: at most 45 combinations.</summary>
    public static Search GreedyRegions { get; } = new("regions=greedy", (recipe, regions, scored) =>
    {
        Region[] chosen = scored.Count == 0 ? [] : RegionsOf(scored.MaxBy(candidate => candidate.Score)!.Name);
        return scored.Count > 0 && chosen.Length < RegionsOf(scored[^1].Name).Length
            ? []
            : regions.Except(chosen).Select(added => InRegions(recipe, chosen.Append(added).Order()));
    });

    /// <summary>The number of inner folds.</summary>
    public int Folds
    {
        get;
        init => field = value >= 2 ? value : throw new ArgumentException($"A search needs at least 2 folds, not {value}.");
    } = 3;

    /// <summary>What results call the recipe, if this search replaces it.</summary>
    internal string? RecipeName { get; private init; }

    /// <summary>Chooses among a grid of settings, such as the tap, the band, or C and gamma.</summary>
    public static Search Over(SettingGrid grid)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return new(grid.ToString(), (recipe, _, scored) => scored.Count > 0 ? [] : grid.Candidates(recipe));
    }

    /// <summary>Chooses among whole recipes, in place of the study's own.</summary>
    public static Search Among(params IReadOnlyList<IRecipe> recipes)
    {
        if (recipes is null or [])
            throw new ArgumentException("A search needs at least one recipe.", nameof(recipes));
        Candidate[] candidates = [.. RecipeNames.Distinguish([.. recipes.Select(recipe => (recipe.Name, recipe.Settings))])
            .Zip(recipes, (name, recipe) => new Candidate(name, recipe))];
        string settings = Hashes.Of(recipes.SelectMany(recipe => recipe.Settings).Select(setting => $"{setting.Key}={setting.Value}"))[..8];
        string names = string.Join("; ", candidates.Select(candidate => candidate.Name));
        return new($"among {names} (settings {settings})", (_, _, scored) => scored.Count > 0 ? [] : candidates)
        {
            RecipeName = string.Join(" or ", recipes.Select(recipe => recipe.Name).Distinct()),
        };
    }

    /// <inheritdoc/>
    public override string ToString() => Folds == 3 ? description : $"{description} in {Folds} folds";

    /// <summary>The regions that a candidate of a region search stands for; none for any other.</summary>
    internal static Region[] RegionsOf(string candidate) => candidate.Split('=') is [RegionsSetting, string list]
        ? [.. list.Split('+').SelectMany(name => Enum.GetValues<Region>().Where(region => SettingNames.Match(name, region.ToString())))]
        : [];

    internal Candidate[] Next(IRecipe recipe, DataProfile data, IReadOnlyList<CandidateScore> scored)
    {
        // A recipe that is already confined to some channels is searched within them.
        IEnumerable<string> channels = recipe.Settings.GetValueOrDefault("channels")?.Split('+') is { } named
            && named.Any(name => Electrode.Find(name) is not null)
            ? named
            : data.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Name);
        Region[] regions = [.. channels.Select(name => Electrode.Find(name)?.Region).OfType<Region>().Distinct().Order()];
        Candidate[] next = [.. strategy(recipe, regions, scored)];
        return next.Length + scored.Count > 0
            ? next
            : throw new EegException(
                "A search over regions needs channels named after 10-10 electrodes, and the data has none. Name the channels.");
    }

    private static Candidate InRegions(IRecipe recipe, IEnumerable<Region> regions)
    {
        string list = string.Join("+", regions.Select(region => SettingNames.Of(region.ToString())));
        return new($"{RegionsSetting}={list}", recipe.With(RegionsSetting, list));
    }
}
