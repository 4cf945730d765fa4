namespace Eeg.Evaluation;

/// <summary>Plans a study as release 0.1.0 would have, to tell whether a folder of that release holds the same study.</summary>
internal static class PlansOfVersion1
{
    public const string Channels = "channels";

    private const int Version = 1;

    // Three protocols, with true labels and with one permutation.
    private const int RunsOfAnAudit = 6;

    public static StudyPlan Of(StudyPlanner planner, StudyOptions options)
    {
        RunPlan AsItWas(RunPlan run, RunRequest request) => run with
        {
            Identity = IdentityOf(request.Recipe, options.Searches, planner.Data.Profile),
            Split = request.HashOfSplit(request.Split(options)),
        };

        RunPlan[] runs = [.. planner.Plan.Runs.Zip(RequestsOf(planner, options), AsItWas)];
        return planner.Plan with { FormatVersion = Version, DataHash = HashOf(planner.Data), Runs = runs };
    }

    private static IEnumerable<RunRequest> RequestsOf(StudyPlanner planner, StudyOptions options)
    {
        RunRequest[] requests = RunRequest.For(planner.Plan.Kind, options with { IsAsInRelease2 = true, Permutations = 0 });
        return planner.Plan.Kind switch
        {
            PlanKind.Study => [requests[0], .. Refits(requests[0], options)],
            PlanKind.Audit => requests.Take(RunsOfAnAudit),
            _ => requests,
        };
    }

    // It exchanged classes between people only if every one of them had a single class.
    private static IEnumerable<RunRequest> Refits(RunRequest first, StudyOptions options)
    {
        IReadOnlyList<Trial> trials = first.Labels.Trials;
        int people = trials.DistinctBy(trial => trial.Subject).Count();
        var exchanges = new Exchanges(BetweenPeople: trials.DistinctBy(trial => (trial.Subject, trial.Label)).Count() == people);
        return
            from number in Enumerable.Range(1, options.Permutations)
            select first with { Labels = first.Labels.PermutedWithinPeople(RunRequest.PermutationSeed(options, number), exchanges) };
    }

    // It knew a cap's channels by their labels alone, and nothing of what a search tried.
    private static StoredIdentity IdentityOf(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data)
    {
        var identity = StoredIdentity.Of(recipe, searches, data, Version);
        var settings = new OrderedDictionary<string, string>(identity.Settings);
        bool hasPlacedNames = data.Channels.Any(channel => PlacedNames.LabelOf(channel.Name) != channel.Name);
        if (hasPlacedNames && settings.TryGetValue(Channels, out string? channels))
            settings[Channels] = string.Join('+', channels.Split('+').Select(PlacedNames.LabelOf));
        return identity with { Settings = settings, Candidates = null };
    }

    // It hashed the signals as it read them, before the corrections that loaders have gained.
    private static string HashOf(SurveyedTrials data)
    {
        string HashAsRead(Trial trial) =>
            data.SurveyOf(trial).IsCorrected ? TrialSurvey.HashOf(trial.Read().Uncorrected!()) : data.HashOf(trial);
        return data.HashOfData(InParallel.Map(data.Trials, HashAsRead), isAsInRelease2: true);
    }
}
