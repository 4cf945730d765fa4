namespace Eeg.Evaluation;

/// <summary>Runs whichever of a planned study's folds are not stored yet.</summary>
internal sealed class StudyRunner
{
    private readonly Lock storing = new();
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

        var progress = new FoldProgress(monitor.Progress, jobs.Length, done: finished.Count);
        foreach (IGrouping<int, int> run in jobs.GroupBy(job => job.Run, job => job.Fold))
            Finish(run.Key, [.. run.Where(fold => !finished.ContainsKey((run.Key, fold)))], progress);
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

    private void Finish(int run, int[] folds, FoldProgress progress)
    {
        SampleSummary? stored = folder?.FindSummary(run);
        SampleSummary summary = summaries[run] = stored ?? Summarise(planner.Requests[run]);
        bool isSummaryStored = stored is not null;

        // Not before a fold, since storing claims the folder.
        void StoreSummary()
        {
            if (!isSummaryStored)
                folder?.StoreSummary(run, summary);
            isSummaryStored = true;
        }

        FoldResult RunAndStore(int fold)
        {
            FoldResult result = RunFold(run, fold, progress);
            lock (storing)
            {
                folder?.Store(run, fold, result);
                StoreSummary();
            }

            progress.CountOne();
            return result;
        }

        int threads = FoldThreads.For(planner.Requests[run].Recipe, options.Searches, Source.Profile, summary);
        foreach (var (fold, result) in folds.Zip(InParallel.MapApart(folds, RunAndStore, threads, monitor.CancellationToken)))
            finished[(run, fold)] = result;
        StoreSummary();
    }

    private FoldResult RunFold(int run, int index, FoldProgress progress)
    {
        var (recipe, _, labels) = planner.Requests[run];
        Fold fold = planner.Folds[run][index];
        string detail = planner.Requests.Count == 1 ? $"fold {fold.Name}" : $"run {run + 1}, fold {fold.Name}";
        int seed = Seeds.Derive(options.Seed, Invariant($"fold {index}"));

        StudyMonitor inOrder = monitor with { Progress = monitor.Progress is null ? null : progress };
        var fitter = new FoldFitter(Source, labels, inOrder, progress.Start with { Detail = detail }, seed);
        return new FoldRunner(fitter, options.Searches).Run(recipe, fold);
    }

    private SampleSummary Summarise(RunRequest request)
    {
        IRepresentation representation = request.Recipe.AdaptTo(Source.Profile, []).Representation;
        return SampleSummary.Of(Source.Uncalibrated(representation, monitor), request.Labels, representation.Axes);
    }
}
