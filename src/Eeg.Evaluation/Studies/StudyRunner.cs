namespace Eeg.Evaluation;

/// <summary>Runs whichever of a planned study's folds are not stored yet.</summary>
internal sealed class StudyRunner
{
    private readonly StudyOptions options;
    private readonly StudyPlanner planner;
    private readonly StudyMonitor monitor;
    private readonly StudyFolder? folder;
    private readonly Dictionary<(int Run, int Fold), FoldResult> finished = [];
    private readonly Dictionary<int, SampleSummary> summaries = [];

    public StudyRunner(StudyOptions options, StudyPlanner planner, StudyMonitor monitor)
    {
        this.options = options;
        this.planner = planner;
        this.monitor = monitor;
        if (options.OutputFolder is not null)
            folder = StudyFolder.For(options.OutputFolder, planner.PlanInVersion);
    }

    private StudyPlan Plan => folder?.Plan ?? planner.Plan;

    private SampleSource Source => planner.Source;

    public void RunShard(Shard shard)
    {
        (int Run, int Fold)[] jobs = [.. Plan.Jobs().Where((_, job) => job % shard.Count == shard.Index)];
        foreach (var job in jobs)
        {
            if (folder?.Find(job.Run, job.Fold) is { } stored)
                finished[job] = stored;
        }

        // A finished study still opens where its back end or weights are no longer to be had.
        IEnumerable<int> unfinishedRuns = jobs.Where(job => !finished.ContainsKey(job)).Select(job => job.Run);
        foreach (IRecipe recipe in unfinishedRuns.Select(run => planner.Requests[run].Recipe).Distinct())
            Contenders.EnsureReady(recipe, options.Searches, Source.Profile);

        foreach (var (done, job) in jobs.Index())
            Finish(job, new StudyProgress("Folds", done, jobs.Length));
        folder?.Claim();
        monitor.Progress?.Report(new StudyProgress("Folds", jobs.Length, jobs.Length));
    }

    public Outcome Run()
    {
        RunShard(new Shard(0, 1));
        Outcome outcome = Outcome.Of(Plan, (run, fold) => finished[(run, fold)], run => summaries[run]);
        if (options.OutputFolder is not null)
            outcome.Save(options.OutputFolder);
        return outcome;
    }

    private void Finish((int Run, int Fold) job, StudyProgress at)
    {
        SampleSummary? known = summaries.GetValueOrDefault(job.Run) ?? folder?.FindSummary(job.Run);
        summaries[job.Run] = known ?? Summarise(planner.Requests[job.Run]);
        if (!finished.ContainsKey(job))
            finished[job] = RunFold(job.Run, job.Fold, at);

        // Not before the fold, since storing claims the folder.
        if (known is null)
            folder?.StoreSummary(job.Run, summaries[job.Run]);
    }

    private FoldResult RunFold(int run, int index, StudyProgress at)
    {
        var (recipe, _, labels) = planner.Requests[run];
        Fold fold = planner.Folds[run][index];
        string detail = planner.Requests.Count == 1 ? $"fold {fold.Name}" : $"run {run + 1}, fold {fold.Name}";
        int seed = Seeds.Derive(options.Seed, Invariant($"fold {index}"));

        var fitter = new FoldFitter(Source, labels, monitor, at with { Detail = detail }, seed);
        FoldResult result = new FoldRunner(fitter, options.Searches).Run(recipe, fold);
        folder?.Store(run, index, result);
        return result;
    }

    private SampleSummary Summarise(RunRequest request)
    {
        IRepresentation representation = request.Recipe.AdaptTo(Source.Profile, []).Representation;
        return SampleSummary.Of(Source.Uncalibrated(representation, monitor), request.Labels, representation.Axes);
    }
}
