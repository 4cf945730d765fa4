namespace Eeg.Evaluation;

/// <summary>Scales a short trial of each recipe up to the folds that a study has yet to run.</summary>
internal sealed class CostForecast(
    StudyOptions options, StudyPlanner planner, TrialRepresenter representer, List<(int Run, int Fold)> jobs, StudyMonitor monitor)
{
    private const double LongSignal = 2 * 3600;
    private const double LongSignalTimesEpochs = 1e6;

    /// <summary>Whether the trial is short beside the study.</summary>
    public bool IsLong => jobs.Count > 0 && (SignalSeconds >= LongSignal || SignalSeconds * FullEpochs >= LongSignalTimesEpochs);

    private SurveyedTrials Data => planner.Data;

    private double SignalSeconds { get; } = planner.Requests[0].Labels.Trials.Sum(trial => planner.Data.SurveyOf(trial).Duration);

    // Every study asks for this, so each recipe's settings are read once, and not for each fold.
    private double FullEpochs => jobs.CountBy(job => planner.Requests[job.Run].Recipe).Sum(own => own.Value * FullEpochsOf(own.Key));

    public StudyCost Measure()
    {
        HashSet<object> represented = [];
        return StudyCost.InTurn(
            [.. jobs.GroupBy(job => planner.Requests[job.Run].Recipe).Select(own => Of(own.Key, [.. own], represented))]);
    }

    private static double FullEpochsOf(IRecipe recipe) =>
        EpochSettings.Of(recipe) is { IsCappable: true, Cap: null } settings ? settings.Epochs : 0;

    private double SecondsOf(IEnumerable<Trial> trials) => trials.Sum(trial => Data.SurveyOf(trial).Duration);

    private StudyCost Of(IRecipe searched, (int Run, int Fold)[] own, HashSet<object> represented)
    {
        IRecipe recipe = Contenders.Typical(searched, options.Searches, Data.Profile);
        var probe = SampleProbe.Of(Data, representer, recipe, planner.Requests[own[0].Run].Labels, monitor);
        Fold[] folds = [.. own.Select(job => planner.Folds[job.Run][job.Fold])];
        double samples = probe.SamplesPerSecond * SignalSeconds;
        var summary = new SampleSummary((int)Math.Min(samples, int.MaxValue), probe.Shape, Axes: null, ClassMeans: [], Warnings: []);
        var work = new Workload(recipe, probe, samples, folds.Length)
        {
            Trained = samples * folds.Average(TrainingShare),
            Tested = samples * folds.Average(TestShare),
            SearchFits = options.Searches.Sum(search => search.MostFits(searched, Data.Profile)),
            Threads = Math.Min(folds.Length, FoldThreads.For(searched, options.Searches, Data.Profile, summary)),
            CalibratesEachFold = CalibrationMethod.Of(recipe, Data)?.DiffersBetween(folds) ?? false,
            IsRepresented = !represented.Add(recipe.Representation.Key ?? (object)recipe.Representation),
        };
        return work.Cost(new FitProbe(recipe, probe.Samples, work.Threads, monitor.CancellationToken), options.SampleMemory);
    }

    private double TestShare(Fold fold) => fold.Shuffle is { } part ? 1.0 / part.Parts : SecondsOf(fold.Test) / SignalSeconds;

    private double TrainingShare(Fold fold) => fold.Shuffle is { } part ? 1 - (1.0 / part.Parts) : SecondsOf(fold.Training) / SignalSeconds;
}
