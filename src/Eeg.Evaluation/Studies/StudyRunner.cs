namespace Eeg.Evaluation;

/// <summary>Runs whichever of a planned study's folds are not stored yet.</summary>
internal sealed class StudyRunner : IDisposable
{
    private const long ManySamples = 1L << 27;
    private const long LargeSamples = 1L << 29;

    private readonly Lock storing = new();
    private readonly StudyOptions options;
    private readonly StudyPlanner planner;
    private readonly StudyMonitor monitor;
    private readonly SampleSource source;
    private readonly StudyFolder? folder;
    private readonly Dictionary<(int Run, int Fold), FoldResult> finished = [];
    private readonly Dictionary<int, SampleSummary> summaries = [];

    public StudyRunner(StudyOptions options, StudyPlanner planner, StudyMonitor monitor)
    {
        this.options = options;
        this.planner = planner;
        this.monitor = monitor.OneReportAtATime();
        source = new SampleSource(planner.Data, options);
        if (options.OutputFolder is not null)
            folder = StudyFolder.For(options.OutputFolder, version => OlderPlans.InVersion(version, planner, options));
    }

    private StudyPlan Plan => folder?.Plan ?? planner.Plan;

    private SurveyedTrials Data => planner.Data;

    public StudyCost Cost() => Forecast(Plan.Jobs()).Measure();

    public void Export(string to) => StudyExport.Write(to, planner, source, monitor);

    public void RunShard(Shard shard)
    {
        (int Run, int Fold)[] jobs = [.. Plan.Jobs().Where((_, job) => job % shard.Count == shard.Index)];
        if (Forecast(jobs) is { IsLong: true } forecast)
            Announce(forecast);
        if (options.IsStrict && finished.Count > 0)
            EnsureNothingWasLost();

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

    public void Dispose() => source.Dispose();

    /// <summary>Takes up the stored ones of these jobs, and checks that the others can be done.</summary>
    private CostForecast Forecast(IEnumerable<(int Run, int Fold)> jobs)
    {
        List<(int Run, int Fold)> unfinished = [];
        foreach (var job in jobs)
        {
            if (folder?.Find(job.Run, job.Fold) is { } stored)
                finished[job] = stored;
            else
                unfinished.Add(job);
        }

        // A finished study still opens where its back end or weights are no longer to be had.
        foreach (IRecipe recipe in unfinished.Select(job => planner.Requests[job.Run].Recipe).Distinct())
            Contenders.EnsureReady(recipe, options.Searches, Data);
        return new CostForecast(options, planner, source.Representer, unfinished, monitor);
    }

    /// <summary>Stored folds may come from a study that was not strict. Their samples show where it would have stopped.</summary>
    private void EnsureNothingWasLost()
    {
        IEnumerable<IRecipe> recipes = planner.Requests.Select(request => request.Recipe).Distinct();
        foreach (IRecipe adapted in recipes.SelectMany(recipe => Contenders.Certain(recipe, options.Searches, Data.Profile)))
        {
            SampleSet samples = source.Of(adapted.Representation, monitor).Uncalibrated.Samples;
            CalibrationMethod.Of(adapted, Data)?.BasisOfEveryone(samples, monitor.CancellationToken);
        }
    }

    private void Announce(CostForecast forecast)
    {
        StudyCost cost;
        try
        {
            cost = forecast.Measure();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // What fails on a few samples may work on all. If it does not, the study itself will say so.
            monitor.Progress?.Report(new StudyProgress(StudyCost.Stage, 1, 1, $"none, since a short trial failed. {error.Message}"));
            return;
        }

        monitor.Progress?.Report(new StudyProgress(StudyCost.Stage, 1, 1, cost.ToString()));
        if (!options.IgnoresMemory)
            cost.EnsureFits();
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

            // Beside so many samples, the collector would let the garbage of dozens of fits pile up.
            if (summary.Bytes > LargeSamples)
                GC.Collect();
            return result;
        }

        // Making the samples leaves as much garbage again, which the folds' tables, being off the heap, would never drive out.
        if (summary.Bytes > ManySamples && jobs.Length > 0)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        int threads = FoldThreads.For(planner.Requests[run].Recipe, options.Searches, Data.Profile, summary);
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

        var fitter = new FoldFitter(source, labels, monitor, at with { Detail = detail }, seed);
        return new FoldRunner(fitter, options.Searches).Run(recipe, fold);
    }

    private SampleSummary Summarise(RunRequest request)
    {
        IRecipe typical = Contenders.Typical(request.Recipe, options.Searches, Data.Profile);
        IRepresentation representation = typical.Representation;
        RepresentedTrials represented = source.Of(representation, monitor);
        var summary = SampleSummary.Of(represented.Uncalibrated, request.Labels, representation.Axes);
        if (request.Labels.IsPermuted)
            return summary;

        IEnumerable<Trial> byClass = request.Labels.Trials.OrderBy(request.Labels.IndexOf);
        IEnumerable<ScalpMap> ofTrials = byClass.SelectMany(trial => Data.SurveyOf(trial).Power?.Maps(trial.Label!) ?? []);
        string[] warnings = [.. summary.Warnings, .. CleaningByClass.Of(represented.Outcomes, request.Labels)];
        Examination? found = Examine(typical);
        return summary with
        {
            BandPower = ScalpMap.Means(ofTrials),
            Warnings = found?.Warning is { } unsound ? [.. warnings, unsound] : warnings,
            Examination = found,
        };
    }

    private Examination? Examine(IRecipe adapted)
    {
        try
        {
            return (adapted as IExaminesItsModel)?.Examine(Data.Profile, monitor.CancellationToken);
        }
        catch (EegException error)
        {
            return new Examination($"The models could not be checked. {error.Message}", Plots: []);
        }
    }

    private sealed record Job(int Run, int Fold, StudyProgress At);
}
