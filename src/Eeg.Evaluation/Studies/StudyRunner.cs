namespace Eeg.Evaluation;

/// <summary>One cross-validation to carry out.</summary>
internal sealed record RunRequest(IRecipe Recipe, IProtocol Protocol, LabelledData Labels);

/// <summary>Checks a study from end to end, then runs whichever of its folds are not stored yet.</summary>
internal sealed class StudyRunner
{
    private readonly StudyOptions options;
    private readonly IReadOnlyList<RunRequest> requests;
    private readonly StudyMonitor monitor;
    private readonly Fold[][] folds;
    private readonly SampleSource source;
    private readonly StudyFolder? folder;
    private readonly StudyPlan plan;
    private readonly Dictionary<(int, int), FoldResult> finished = [];
    private readonly Dictionary<int, SampleSummary> summaries = [];

    public StudyRunner(StudyOptions options, PlanKind kind, IReadOnlyList<RunRequest> requests, StudyMonitor monitor)
    {
        (this.options, this.requests, this.monitor) = (options, requests, monitor);
        folds = [.. requests.Select(request => FoldCheck.Split(request.Protocol, request.Labels.Trials, Seeds.Derive(options.Seed, "folds")))];
        IReadOnlyList<Trial> trials = requests[0].Labels.Trials;
        source = new(options.Data, trials, options.CacheFolder, monitor);
        plan = new(StoredJson.FormatVersion, kind, source.DataHash, [.. trials.Select(trial => new TrialName(trial.Subject, trial.Id))], [.. requests.Zip(folds, Plan)]);
        folder = options.OutputFolder is null ? null : StudyFolder.Claim(options.OutputFolder, plan);
    }

    public void RunShard(int shard, int shards)
    {
        (int Run, int Fold)[] jobs = [.. plan.Jobs().Where((_, job) => job % shards == shard)];
        foreach (var (done, (run, index)) in jobs.Index())
        {
            var (recipe, _, labels) = requests[run];
            if (!summaries.ContainsKey(run))
                summaries[run] = folder?.FindSummary(run) ?? Summarise(run);
            if (folder?.Find(run, index) is not { } result)
            {
                Fold fold = folds[run][index];
                var at = new StudyProgress("Folds", done, jobs.Length, requests.Count == 1 ? $"fold {fold.Name}" : $"run {run + 1}, fold {fold.Name}");
                result = new FoldRunner(source, labels, monitor, at, Seeds.Derive(options.Seed, Invariant($"fold {index}"))).Run(recipe, options.Searches, fold);
                folder?.Store(run, index, result);
            }

            finished[(run, index)] = result;
        }

        monitor.Progress?.Report(new("Folds", jobs.Length, jobs.Length));
    }

    public Outcome Run()
    {
        RunShard(0, 1);
        Outcome outcome = Outcome.Of(plan, (run, fold) => finished[(run, fold)], run => summaries[run]);
        if (options.OutputFolder is not null)
            outcome.Save(options.OutputFolder);
        return outcome;
    }

    private SampleSummary Summarise(int run)
    {
        IRepresentation representation = requests[run].Recipe.AdaptTo(source.Profile, []).Representation;
        var summary = SampleSummary.Of(source.Uncalibrated(representation, monitor), requests[run].Labels, representation.Axes);
        folder?.StoreSummary(run, summary);
        return summary;
    }

    private RunPlan Plan(RunRequest request, Fold[] folds)
    {
        var (recipe, protocol, labels) = request;
        FoldCheck.CheckContent(protocol, folds, source.HashOf);
        List<string> warnings = [.. labels.Warnings, .. source.Warnings];
        IRecipe adapted = recipe.AdaptTo(source.Profile, warnings);

        // Building the first candidates now reports a misspelt setting before any work is done.
        IRecipe[] candidates = [adapted, .. options.Searches.SelectMany(search => search.Next(recipe, source.Profile, [])).Select(candidate => candidate.Recipe)];

        Trial[] unused = [.. labels.Trials.Except(folds.SelectMany(fold => fold.Training.Concat(fold.Test)))];
        if (unused.Length > 0)
            warnings.Add($"{protocol.Name} could not use {unused.Length} trial(s), of subject(s) {string.Join(", ", unused.Select(trial => trial.Subject).Distinct())}.");

        var setup = new StudySetup
        {
            Data = options.Data.Name,
            IsSimulated = options.Data.IsSimulated,
            Recipe = recipe.Name,
            Settings = adapted.Settings,
            Searches = [.. options.Searches.Select(search => search.ToString())],
            IsCalibrated = candidates.Any(candidate => candidate.Calibration is not null),
            Labels = labels.Scheme,
            IsPermuted = labels.IsPermuted,
            Classes = labels.Classes,
            Protocol = protocol.Name,
            HoldsPeopleOut = folds.All(fold => !fold.Training.Select(trial => trial.Subject).Intersect(fold.Test.Select(trial => trial.Subject)).Any()),
            Leaks = folds.Any(fold => fold.Shuffle is not null),
            Seed = options.Seed,
            Packages = PackageVersions.For(recipe),
        };
        static string Members(IEnumerable<Trial> side) => Hashes.Of(side.SelectMany(trial => new[] { trial.Subject, trial.Id, trial.Label! }));
        string split = Hashes.Of([.. labels.Classes, .. folds.SelectMany(fold => new[] { Members(fold.Training), Members(fold.Test) })]);
        return new(setup, split, [.. folds.Select(fold => fold.Name)], warnings);
    }
}
