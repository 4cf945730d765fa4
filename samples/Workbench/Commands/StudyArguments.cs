namespace Workbench;

/// <summary>The options that say which recipe learns from which data, shared by <c>run</c>, <c>audit</c> and <c>train</c>.</summary>
internal sealed class StudyArguments
{
    private readonly Option<string> data = new("--data")
    {
        Required = true,
        HelpName = "PATH",
        Description = "A manifest, a BIDS folder, a named data set's folder, or 'simulated'.",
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
        Description = "labels, valence-thirds or quadrants-neutral[:RADIUS]; or valence, arousal, dominance, liking or quadrants, "
            + "each with an optional cut, as in valence:6 or valence:median.",
    };
    private readonly Option<string> preset = CommonOptions.Preset("quick");
    private readonly Option<string[]> settings = CommonOptions.Settings();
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
    private readonly Option<bool> strict = new("--strict") { Description = "Stops at an unusable trial, and at lost samples." };
    private readonly Option<int> teach = new("--teach")
    {
        HelpName = "K",
        Description = "Each person's first K trials of each class teach, and are neither trained on nor scored.",
    };

    private readonly DataArguments trials;
    private readonly ResourceArguments resources;

    public StudyArguments(Command command)
    {
        foreach (Option option in (Option[])[data, recipes, labels, preset, settings, grids, searches, seed, strict, teach])
            command.Add(option);
        resources = new ResourceArguments(command);
        trials = new DataArguments(command);
    }

    /// <summary>The study, and whether it has several recipes. Everything that can be checked without the data is checked first.</summary>
    public (Study Study, bool IsComparison) Read(ParseResult parsed)
    {
        Recipe[] chosen = [.. parsed.GetRequiredValue(recipes).Select(name => ReadRecipe(parsed, name))];
        SettingGrid? grid = GridOf(Pairs(parsed, grids));
        IRecipe[] all = grid is null ? [.. chosen] : [.. chosen.SelectMany(grid.Vary)];
        Search[] nested = [.. Searches(Pairs(parsed, searches))];
        EmotionScheme? scheme = parsed.GetValue(labels) is { } name ? EmotionScheme.Parse(name) : null;

        Dataset dataset = trials.Open(parsed, parsed.GetRequiredValue(data));
        Messages.Note(dataset + (dataset.IsSimulated ? " (simulated EEG)" : ""));
        foreach (Recipe recipe in parsed.GetValue(CommonOptions.Verbose) ? chosen : [])
            Messages.Note(recipe.ToString());

        Study study = Study.Of(dataset).Using(all).Searching(nested).WithSeed(parsed.GetValue(seed)).TaughtOnFirst(parsed.GetValue(teach));
        if (scheme is not null)
            study = study.LabelledBy(scheme);
        if (parsed.GetValue(strict))
            study = study.Strictly();
        return (resources.ApplyTo(study, parsed), IsComparison: all.Length > 1);
    }

    // Settings are searched together, as one grid, and then the regions: the order of the first paper.
    private static IEnumerable<Search> Searches((string Key, string Value)[] pairs)
    {
        var regions = pairs.Where(pair => pair is ("regions", "greedy" or "exhaustive")).ToArray();
        if (GridOf(pairs.Except(regions)) is { } grid)
            yield return Search.Over(grid);
        foreach (var (_, strategy) in regions)
            yield return strategy == "greedy" ? Search.GreedyRegions : Search.AllRegionCombinations;
    }

    private static SettingGrid? GridOf(IEnumerable<(string Key, string Value)> pairs)
    {
        SettingGrid? grid = null;
        foreach (var (setting, list) in pairs)
        {
            string[] values = list.Split(',');
            grid = grid is null ? SettingGrid.Of(setting, values) : grid.And(setting, values);
        }

        return grid;
    }

    public static (string Key, string Value)[] Pairs(ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).Select(Pair)];

    private static (string Key, string Value) Pair(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string value])
            throw new FormatException($"'{text}' is no setting. Write it as KEY=VALUE.");
        return (key, value);
    }

    private Recipe ReadRecipe(ParseResult parsed, string name)
    {
        Recipe recipe = Recipes.Named(name, Enum.Parse<Preset>(parsed.GetRequiredValue(preset), ignoreCase: true));
        foreach (var (setting, value) in Pairs(parsed, settings))
            recipe = recipe.With(setting, value);
        return recipe;
    }
}
