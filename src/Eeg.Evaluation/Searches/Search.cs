namespace Eeg.Evaluation;

/// <summary>
/// A choice that each fold makes for itself, by the balanced accuracy of an inner cross-validation of its training trials.
/// The inner folds hold people out when the outer fold does, and whole trials otherwise. A tie goes to the earlier candidate.
/// </summary>
public sealed record Search
{
    private const int UsualFolds = 3;

    private readonly Func<int, string> describeInVersion;
    private readonly Strategy strategy;

    private Search(Func<int, string> describeInVersion, Strategy strategy)
    {
        this.describeInVersion = describeInVersion;
        this.strategy = strategy;
    }

    /// <summary>Names the candidates to score next, given those scored so far; none when it is done.</summary>
    private delegate IEnumerable<Candidate> Strategy(IRecipe recipe, DataProfile data, IReadOnlyList<ScoredCandidate> scored);

    /// <summary>
    /// Every combination of the regions that have electrodes, smallest first: up to 511, as in Bagherzadeh et al. (2023).
    /// </summary>
    public static Search AllRegionCombinations { get; } = OverRegions("regions=exhaustive", RegionCandidates.Exhaustive);

    /// <summary>The best single region, then whichever addition helps most, for as long as one helps: at most 45 combinations.</summary>
    public static Search GreedyRegions { get; } = OverRegions("regions=greedy", RegionCandidates.Greedy) with { AddsOneAtATime = true };

    /// <summary>The number of inner folds; by default 3.</summary>
    public int Folds { get; init => field = Ensure.AtLeast(value, 2); } = UsualFolds;

    /// <summary>The whole recipes that take the place of the one searched; null for a search that varies that one.</summary>
    internal IReadOnlyList<IRecipe>? Replacements { get; private init; }

    internal bool IsOverRegions { get; private init; }

    private bool AddsOneAtATime { get; init; }

    /// <summary>Chooses among a grid of settings, such as the tap, the band, or C and gamma.</summary>
    public static Search Over(SettingGrid grid)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return new Search(_ => grid.ToString(), (recipe, _, scored) => scored.Count > 0 ? [] : grid.Candidates(recipe));
    }

    /// <summary>Chooses among whole recipes, in place of the study's own.</summary>
    public static Search Among(params IReadOnlyList<IRecipe> recipes)
    {
        if (recipes is null or [])
            throw new ArgumentException("A search needs at least one recipe.", nameof(recipes));

        IRecipe[] choices = [.. recipes];
        string[] names = RecipeNames.Distinguish([.. choices.Select(recipe => (recipe.Name, recipe.Settings))]);
        Candidate[] candidates = [.. names.Zip(choices, (name, recipe) => new Candidate(name, recipe))];
        return new Search(version => DescribeChoices(choices, version), (_, _, scored) => scored.Count > 0 ? [] : candidates)
        {
            Replacements = choices,
        };
    }

    /// <inheritdoc/>
    public override string ToString() => Describe(StudyPlan.CurrentVersion);

    /// <summary>The text by which a stored run of this format version knows the search.</summary>
    internal string Describe(int version) =>
        Folds == UsualFolds ? describeInVersion(version) : $"{describeInVersion(version)} in {Folds} folds";

    internal Candidate[] Next(IRecipe recipe, DataProfile data, IReadOnlyList<ScoredCandidate> scored) =>
        [.. strategy(recipe, data, scored)];

    internal int MostFits(IRecipe recipe, DataProfile data)
    {
        int first = Next(recipe, data, scored: []).Length;
        return Folds * (AddsOneAtATime ? first * (first + 1) / 2 : first);
    }

    private static Search OverRegions(string description, Strategy strategy) => new(_ => description, strategy) { IsOverRegions = true };

    private static string DescribeChoices(IRecipe[] recipes, int version)
    {
        (string Name, IReadOnlyDictionary<string, string> Settings)[] stored =
            [.. recipes.Select(recipe => (recipe.Name, StoredIdentity.SettingsOf(recipe, version)))];
        IEnumerable<string> settings = stored.SelectMany(recipe => recipe.Settings).Select(setting => $"{setting.Key}={setting.Value}");

        // Version 1 hashed the settings in the order in which each recipe lists them.
        if (version > 1)
            settings = stored.Select(recipe => StoredIdentity.Hash(recipe.Settings));
        return $"among {string.Join("; ", RecipeNames.Distinguish(stored))} (settings {Hashes.Short(settings)})";
    }
}
