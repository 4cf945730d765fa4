namespace Eeg.Evaluation;

/// <summary>Scales a short trial of each recipe up to the folds that a study has yet to run.</summary>
internal sealed class CostForecast(StudyOptions options, StudyPlanner planner, List<(int Run, int Fold)> jobs, StudyMonitor monitor)
{
    private const double LongSignal = 2 * 3600;
    private const double LongSignalTimesEpochs = 1e6;

    // Besides the samples themselves, a learner holds a scaled copy, and leaves half as much again to the collector.
    private const double CopiesInAFit = 1.5;

    /// <summary>Whether the trial is short beside the study.</summary>
    public bool IsLong => jobs.Count > 0 && (SignalSeconds >= LongSignal || SignalSeconds * jobs.Sum(FullEpochs) >= LongSignalTimesEpochs);

    private SampleSource Source => planner.Source;

    private double SignalSeconds => SecondsOf(planner.Requests[0].Labels.Trials);

    public StudyCost Measure()
    {
        HashSet<object> represented = [];
        return StudyCost.InTurn(
            [.. jobs.GroupBy(job => planner.Requests[job.Run].Recipe).Select(own => Of(own.Key, [.. own], represented))]);
    }

    // A tap is far larger than the picture that it comes from.
    private static double WidthInAFit(ILearner learner, int width)
    {
        if (learner is not FineTuning { Head: not null } tuning)
            return learner is NetworkLearner ? 0 : CopiesInAFit * width;

        BackboneTap tap = tuning.Backbone.Taps(tuning.ImageSize).First(tap => tap.Name == (tuning.Tap ?? tuning.Backbone.DefaultTap()));
        var (rows, columns) = tuning.TapPooling ?? (tap.Rows, tap.Columns);
        return (double)tap.Maps * Math.Min(rows, tap.Rows) * Math.Min(columns, tap.Columns);
    }

    private double FullEpochs((int Run, int Fold) job) =>
        EpochSettings.Of(planner.Requests[job.Run].Recipe) is { IsCappable: true, Cap: null } settings ? settings.Epochs : 0;

    private double SecondsOf(IEnumerable<Trial> trials) => trials.Sum(trial => Source.SurveyOf(trial).Duration);

    private StudyCost Of(IRecipe searched, (int Run, int Fold)[] own, HashSet<object> represented)
    {
        IRecipe recipe = Contenders.Whole(searched, options.Searches)[0].AdaptTo(Source.Profile, []);
        var probe = SampleProbe.Of(Source, recipe, planner.Requests[own[0].Run].Labels, monitor);
        double samples = probe.SamplesPerSecond * SignalSeconds;
        Fold[] folds = [.. own.Select(job => planner.Folds[job.Run][job.Fold])];
        double training = folds.Average(fold => samples * TrainingShare(fold));
        double tested = folds.Average(fold =>
            fold.Shuffle is { } part ? samples / part.Parts : probe.SamplesPerSecond * SecondsOf(fold.Test));

        var summary = new SampleSummary((int)Math.Min(samples, int.MaxValue), probe.Shape, Axes: null, ClassMeans: [], Warnings: []);
        int threads = Math.Min(folds.Length, FoldThreads.For(searched, options.Searches, Source.Profile, summary));
        var fit = new FitProbe(recipe, probe.Samples, threads, monitor.CancellationToken);
        int searchFits = options.Searches.Sum(search => search.MostFits(searched, Source.Profile));
        double perFold = fit.Seconds(training, tested) + (searchFits * fit.Seconds(training * 2 / 3, training / 3));

        bool isNew = represented.Add(recipe.Representation.Key ?? (object)recipe.Representation);
        bool calibratesEachFold = recipe.Calibration is not (null or IRestCalibration) && !folds[0].HoldsPeopleOut;
        double calibrating =
            probe.SecondsToCalibrate * (calibratesEachFold ? folds.Length * (1 + searchFits) * (training + tested) : samples);
        double seconds = (isNew ? probe.SecondsToRepresent * samples : 0) + calibrating
            + (Math.Ceiling((double)folds.Length / threads) * perFold);

        double calibrated = recipe.Calibration is null ? 0 : sizeof(float) * samples * probe.Samples.Width;
        double stored = summary.Bytes + (calibratesEachFold ? 0 : calibrated);
        double inAFit = (sizeof(float) * training * WidthInAFit(recipe.Learner, probe.Samples.Width))
            + (calibratesEachFold ? calibrated : 0);
        double kept = Math.Min(stored, options.SampleMemory);
        double bytes = fit.WorkingSet + kept + (threads * inAFit);
        long fits = folds.Length * (1L + searchFits);
        return new StudyCost((long)Math.Round(samples), fits, bytes / 1e9, (stored - kept) / 1e9, TimeSpan.FromSeconds(seconds));
    }

    private double TrainingShare(Fold fold) => fold.Shuffle is { } part ? 1 - (1.0 / part.Parts) : SecondsOf(fold.Training) / SignalSeconds;
}
