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
        folds =
            [.. requests.Select(request => FoldCheck.Split(request.Protocol, request.Labels.Trials, Seeds.Derive(options.Seed, "folds")))];
        IReadOnlyList<Trial> trials = requests[0].Labels.Trials;
        source = new(options.Data, trials, options.CacheFolder, monitor);
        plan = new(StoredJson.FormatVersion, kind, source.DataHash,
            [.. trials.Select(trial => new TrialName(trial.Subject, trial.Id, trial.Stimulus))],
            [.. requests.Zip(folds, Plan)]);
        folder = options.OutputFolder is null ? null : StudyFolder.For(options.OutputFolder, plan);
        if (folder?.Plan.Runs[0].Setup.Packages.Except(plan.Runs[0].Setup.Packages).ToArray() is [_, ..] older)
        {
            string warning = $"Some folds were run with {string.Join(", ", older.Select(package => $"{package.Key} {package.Value}"))}.";
            plan = plan with { Runs = [.. plan.Runs.Select(run => run with { Warnings = [.. run.Warnings, warning] })] };
        }
    }

    public void RunShard(int shard, int shards)
    {
        (int Run, int Fold)[] jobs = [.. plan.Jobs().Where((_, job) => job % shards == shard)];
        int done = 0;
        foreach (var share in jobs.GroupBy(job => job.Run, job => job.Fold))
        {
            int run = share.Key;
            SampleSummary? stored = folder?.FindSummary(run);
            summaries[run] = stored ?? Summarise(requests[run]);
            foreach (int fold in share)
            {
                finished[(run, fold)] = folder?.Find(run, fold) ?? RunFold(run, fold, new("Folds", done, jobs.Length));
                if (stored is null)
                    folder?.StoreSummary(run, stored = summaries[run]);
                done++;
            }
        }

        monitor.Progress?.Report(new("Folds", jobs.Length, jobs.Length));
    }

    public Outcome Run()
    {
        RunShard(0, 1);
        Outcome outcome = Outcome.Of(plan, (run, fold) => finished[(run, fold)], run => summaries[run]);
        if (folder is not null)
        {
            folder.Claim();
            outcome.Save(options.OutputFolder!);
        }

        return outcome;
    }

    private FoldResult RunFold(int run, int index, StudyProgress at)
    {
        var (recipe, _, labels) = requests[run];
        Fold fold = folds[run][index];
        at = at with { Detail = requests.Count == 1 ? $"fold {fold.Name}" : $"run {run + 1}, fold {fold.Name}" };
        var runner = new FoldRunner(source, labels, monitor, at, Seeds.Derive(options.Seed, Invariant($"fold {index}")));
        FoldResult result = runner.Run(recipe, options.Searches, fold);
        folder?.Store(run, index, result);
        return result;
    }

    private SampleSummary Summarise(RunRequest request)
    {
        IRepresentation representation = request.Recipe.AdaptTo(source.Profile, []).Representation;
        return SampleSummary.Of(source.Uncalibrated(representation, monitor), request.Labels, representation.Axes);
    }

    private RunPlan Plan(RunRequest request, Fold[] folds)
    {
        var (recipe, protocol, labels) = request;
        FoldCheck.CheckContent(protocol, folds, source.HashOf);
        List<string> warnings = [.. labels.Warnings, .. source.Warnings];
        IRecipe adapted = recipe.AdaptTo(source.Profile, warnings);

        // Building the first candidates now reports a misspelt setting before any work is done.
        IRecipe[] candidates =
        [
            adapted,
            .. options.Searches.SelectMany(search => search.Next(recipe, source.Profile, [])).Select(candidate => candidate.Recipe),
        ];

        Trial[] unused = [.. labels.Trials.Except(folds.SelectMany(fold => fold.Training.Concat(fold.Test)))];
        if (unused.Length > 0)
        {
            warnings.Add($"{protocol.Name} could not use {Wording.Trials(unused.Length)}, of these people: "
                + $"{string.Join(", ", unused.Select(trial => trial.Subject).Distinct())}.");
        }

        if (folds.Any(FoldCheck.HasAdjoiningTrials))
        {
            warnings.Add("Some test trials directly adjoin a training trial of the same class in one file. If they are pieces of one "
                + "recording, these scores leak as shuffled windows do: list the recording as one trial, or hold people out.");
        }

        // A search among whole recipes never fits the study's own.
        string? replacement = options.Searches.Select(search => search.RecipeName).LastOrDefault(name => name is not null);
        var setup = new StudySetup
        {
            Data = options.Data.Name,
            IsSimulated = options.Data.IsSimulated,
            Recipe = replacement ?? recipe.Name,
            Settings = replacement is null ? adapted.Settings : new Dictionary<string, string>(),
            Searches = [.. options.Searches.Select(search => search.ToString())],
            IsCalibrated = candidates.Any(candidate => candidate.Calibration is not null),
            Labels = labels.Scheme,
            IsPermuted = labels.IsPermuted,
            Classes = labels.Classes,
            Protocol = protocol.Name,
            HoldsPeopleOut = folds.All(fold =>
                !fold.Training.Select(trial => trial.Subject).Intersect(fold.Test.Select(trial => trial.Subject)).Any()),
            Leaks = folds.Any(fold => fold.Shuffle is not null),
            Seed = options.Seed,
            Packages = PackageVersions.For(recipe),
        };
        static string Members(IEnumerable<Trial> side) =>
            Hashes.Of(side.SelectMany(trial => new[] { trial.Subject, trial.Id, trial.Label! }));
        string split = Hashes.Of([.. labels.Classes, .. folds.SelectMany(fold => new[] { Members(fold.Training), Members(fold.Test) })]);
        return new(setup, split, [.. folds.Select(fold => fold.Name)], warnings);
    }
}
