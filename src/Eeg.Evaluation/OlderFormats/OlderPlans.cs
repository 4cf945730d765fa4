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

    // It saw less of users' own parts, and some of its labels were others.
    private static StudyPlan InVersion2(StudyPlanner planner, StudyOptions options)
    {
        RunPlan AsItWas(RunPlan run, RunRequest request) => run with
        {
            Identity = StoredIdentity.Of(request.Recipe, options.Searches, planner.Data.Profile, version: 2),
            Split = request.HashOfSplit(request.Split(options)),
        };

        RunRequest[] requests = RunRequest.For(planner.Plan.Kind, options with { IsAsInRelease2 = true });
        return planner.Plan with { FormatVersion = 2, Runs = [.. planner.Plan.Runs.Zip(requests, AsItWas)] };
    }
}
