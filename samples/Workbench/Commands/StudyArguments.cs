namespace Workbench;

/// <summary>The options that say which recipe learns from which data, shared by <c>run</c>, <c>audit</c> and <c>train</c>.</summary>
internal sealed class StudyArguments
{
    private readonly Option<string> data = new("--data")
    {
        Required = true,
        HelpName = "PATH",
        Description = "A manifest, a named data set's folder, or 'simulated'.",
    };
    private readonly Option<string[]> recipes = new("--recipe")
    {
        Required = true,
        HelpName = "NAME",
        Description = $"{string.Join(", ", Recipes.Names)}. Repeat to compare.",
    };
    private readonly Option<string> labels = new("--labels")
    {
        HelpName = "SCHEME",
        Description = "labels, valence, arousal, quadrants, quadrants-neutral[:RADIUS] or valence-thirds.",
    };
    private readonly Option<string> preset = new Option<string>("--preset")
    {
        DefaultValueFactory = _ => "quick",
        Description = "Sized for a laptop, or as published."
    }.AcceptOnlyFromAmong("quick", "paper");
    private readonly Option<string[]> settings = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Changes a setting; the 'recipes' command lists them. Join a list with +.",
    };
    private readonly Option<string[]> grids = new("--grid")
    {
        HelpName = "KEY=A,B",
        Description = "Compares these values on the same folds.",
    };
    private readonly Option<string[]> searches = new("--search")
    {
        HelpName = "KEY=A,B",
        Description = "Lets each fold choose among these; also regions=greedy and regions=exhaustive.",
    };
    private readonly Option<int> seed = new("--seed") { HelpName = "N", Description = "The source of every random choice; by default 0." };
    private readonly Option<string> cache = new("--cache")
    {
        HelpName = "DIR",
        Description = "Keeps each trial's samples here for later runs.",
    };

    public StudyArguments(Command command)
    {
        foreach (Option option in (Option[])[data, recipes, labels, preset, settings, grids, searches, seed, cache])
            command.Add(option);
    }

    public static Dataset Open(string path) => path == "simulated" ? new Simulation().Generate() : Datasets.Open(path);

    /// <summary>The study, and whether it has several recipes. Everything that can be checked without the data is checked first.</summary>
    public (Study Study, bool IsComparison) Read(ParseResult parsed)
    {
        Recipe[] chosen = [.. parsed.GetRequiredValue(recipes).Select(name => (parsed.GetValue(settings) ?? []).Select(Pair).Aggregate(
            Recipes.Named(name, Enum.Parse<Preset>(parsed.GetRequiredValue(preset), ignoreCase: true)),
            (recipe, setting) => recipe.With(setting.Key, setting.Value)))];
        IRecipe[] all = GridOf((parsed.GetValue(grids) ?? []).Select(Pair)) is { } grid ? [.. chosen.SelectMany(grid.Vary)] : [.. chosen];
        Search[] nested = Searches([.. (parsed.GetValue(searches) ?? []).Select(Pair)]);
        EmotionScheme? scheme = parsed.GetValue(labels) is { } name ? EmotionScheme.Parse(name) : null;

        Dataset dataset = Open(parsed.GetRequiredValue(data));
        Messages.Note(dataset + (dataset.IsSimulated ? " (simulated EEG)" : ""));
        foreach (Recipe recipe in chosen)
            Messages.Note(recipe.ToString());

        Study study = Study.Of(dataset).Using(all).Searching(nested).WithSeed(parsed.GetValue(seed));
        study = scheme is null ? study : study.LabelledBy(scheme);
        return (parsed.GetValue(cache) is { } folder ? study.CachedIn(folder) : study, all.Length > 1);
    }

    // Settings are searched together, as one grid, and then the regions: the order of the first paper.
    private static Search[] Searches((string Key, string Value)[] pairs)
    {
        var regions = pairs.Where(pair => pair is ("regions", "greedy" or "exhaustive")).ToArray();
        return
        [
            .. GridOf(pairs.Except(regions)) is { } grid ? [Search.Over(grid)] : (Search[])[],
            .. regions.Select(pair => pair.Value == "greedy" ? Search.GreedyRegions : Search.AllRegionCombinations),
        ];
    }

    private static SettingGrid? GridOf(IEnumerable<(string Key, string Value)> pairs) => pairs.Aggregate((SettingGrid?)null, (grid, pair) =>
        grid?.And(pair.Key, pair.Value.Split(',')) ?? SettingGrid.Of(pair.Key, pair.Value.Split(',')));

    private static (string Key, string Value) Pair(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, string value]
        ? (key, value)
        : throw new FormatException($"'{text}' is no setting. Write it as KEY=VALUE.");
}
