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

    // It differs only in how much it saw of users' own parts.
    private static StudyPlan InVersion2(StudyPlanner planner, StudyOptions options)
    {
        RunPlan AsItWas(RunPlan run, RunRequest request) =>
            run with { Identity = StoredIdentity.Of(request.Recipe, options.Searches, planner.Data.Profile, version: 2) };
        return planner.Plan with { FormatVersion = 2, Runs = [.. planner.Plan.Runs.Zip(planner.Requests, AsItWas)] };
    }
}
