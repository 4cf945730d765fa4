namespace Eeg.Evaluation;

/// <summary>A study's plan as each version of <c>study.json</c> knows it, to tell whether a stored folder holds the same study.</summary>
internal static class OlderPlans
{
    public static StudyPlan InVersion(int version, StudyPlanner planner, StudyOptions options) => version switch
    {
        1 => PlansOfVersion1.Of(planner, options),
        2 => InVersion2(planner, options),
        _ => planner.Plan,
    };

    /// <summary>
    /// The study as its folder began it. Earlier releases removed the eyes from each trial alone, and their runs keep to that.
    /// </summary>
    public static StudyOptions AsBegun(StudyOptions options)
    {
        const string Setting = "eye-fit";
        bool MayRemoveEyes(IRecipe recipe) => recipe.Settings.GetValueOrDefault(Setting) == "auto"
            && (recipe.Settings.GetValueOrDefault("remove-eyes") != "none" || options.Searches.Count > 0);
        if (!options.Recipes.Any(MayRemoveEyes) || !StudyFolder.IsFromAnEarlierRelease(options.OutputFolder))
            return options;
        return options with
        {
            Recipes = [.. options.Recipes.Select(recipe => MayRemoveEyes(recipe) ? recipe.With(Setting, "recording") : recipe)],
        };
    }

    // It placed a cap's connectors, but no label such as F3-CPz.
    private static StoredIdentity WithoutAffixedPlaces(StoredIdentity identity)
    {
        static string AsItWas(string name) =>
            PlacedNames.LabelOf(name) is var label && SharedAffixes.Split(label) is { Affixes: not "*" } ? label : name;

        var settings = new OrderedDictionary<string, string>(identity.Settings);
        if (settings.TryGetValue(PlansOfVersion1.Channels, out string? channels))
            settings[PlansOfVersion1.Channels] = string.Join('+', channels.Split('+').Select(AsItWas));
        return identity with { Settings = settings };
    }

    // It saw less of users' own parts, and some of its labels were others.
    private static StudyPlan InVersion2(StudyPlanner planner, StudyOptions options)
    {
        RunPlan AsItWas(RunPlan run, RunRequest request) => run with
        {
            Identity = WithoutAffixedPlaces(StoredIdentity.Of(request.Recipe, options.Searches, planner.Data.Profile, version: 2)),
            Split = request.HashOfSplit(request.Split(options)),
        };

        RunRequest[] requests = RunRequest.For(planner.Plan.Kind, options with { IsAsInRelease2 = true });
        return planner.Plan with
        {
            FormatVersion = 2,
            DataHash = planner.Data.DataHashInRelease2,
            Runs = [.. planner.Plan.Runs.Zip(requests, AsItWas)],
        };
    }
}
