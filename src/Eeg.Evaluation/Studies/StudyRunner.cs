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
        this.monitor = monitor.OneReportAtATime();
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

        IEnumerable<Job> placed = jobs.Select((job, place) => new Job(job.Run, job.Fold, new StudyProgress("Folds", place, jobs.Length)));
        foreach (IGrouping<int, Job> run in placed.GroupBy(job => job.Run))
            Finish(run.Key, [.. run.Where(job => !finished.ContainsKey((job.Run, job.Fold)))]);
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

    private void Finish(int run, Job[] jobs)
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

        FoldResult RunAndStore(Job job)
        {
            FoldResult result = RunFold(job);
            lock (storing)
            {
                folder?.Store(run, job.Fold, result);
                StoreSummary();
            }

            return result;
        }

        int threads = FoldThreads.For(planner.Requests[run].Recipe, options.Searches, Source.Profile, summary);
        foreach (var (job, result) in jobs.Zip(InParallel.MapApart(jobs, RunAndStore, threads, monitor.CancellationToken)))
            finished[(run, job.Fold)] = result;
        StoreSummary();
    }

    private FoldResult RunFold(Job job)
    {
        var (run, index, at) = job;
        var (recipe, _, labels) = planner.Requests[run];
        Fold fold = planner.Folds[run][index];
        string detail = planner.Requests.Count == 1 ? $"fold {fold.Name}" : $"run {run + 1}, fold {fold.Name}";
        int seed = Seeds.Derive(options.Seed, Invariant($"fold {index}"));

        var fitter = new FoldFitter(Source, labels, monitor, at with { Detail = detail }, seed);
        return new FoldRunner(fitter, options.Searches).Run(recipe, fold);
    }

    private SampleSummary Summarise(RunRequest request)
    {
        IRepresentation representation = request.Recipe.AdaptTo(Source.Profile, []).Representation;
        return SampleSummary.Of(Source.Uncalibrated(representation, monitor), request.Labels, representation.Axes);
    }

    private sealed record Job(int Run, int Fold, StudyProgress At);
}
