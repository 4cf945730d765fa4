namespace Eeg.Evaluation;

/// <summary>Runs one fold: its searches on the training trials alone, then one fit and the test.</summary>
internal sealed class FoldRunner(FoldFitter fitter, IReadOnlyList<Search> searches)
{
    private readonly FoldDivider divider = new(fitter.Source, fitter.Labels, fitter.Monitor);

    private SurveyedTrials Data => fitter.Data;

    private LabelledData Labels => fitter.Labels;

    public FoldResult Run(IRecipe recipe, Fold fold)
    {
        var (chosen, choices) = Choose(recipe, fold);
        List<string> warnings = [];
        IRecipe adapted = chosen.AdaptTo(Data.Profile, warnings);

        // The plan has the warnings of the study's own recipe already. A search's winner may have others.
        if (searches.Count == 0)
            warnings.Clear();
        else
            warnings.AddRange(Uncalibrated(adapted).Warnings);

        FoldSamples sides = divider.Divide(adapted, fold);
        var (training, test) = sides;
        if (training.Count == 0 || test.Count == 0)
            return new FoldResult(fold.Name, Trials: [], choices, Epochs: [], Warnings: []) { LopsidedPeople = [] };

        var (scores, report, rightByTeaching) = fitter.FitAndPredict(chosen, sides);
        warnings.AddRange([.. sides.Warnings, .. report.Warnings]);
        foreach (int label in test.Select(sample => sample.Label).Except(training.Select(sample => sample.Label)))
            warnings.Add($"The class {Labels.Classes[label]} was tested without any training trial, so it could not be predicted.");

        return new FoldResult(fold.Name, ByTrial(test, scores), choices, report.Epochs, warnings)
        {
            LopsidedPeople = sides.LopsidedPeople,
            RightByTeaching = rightByTeaching,
            Device = Devices.NameFor(adapted.Learner),
            Patterns = Labels.IsPermuted ? [] : ScalpMap.OfPatterns(report),
        };
    }

    /// <summary>Fits on every trial, with nothing held out.</summary>
    public FittedRecipe FitAll(IRecipe recipe)
    {
        var fold = Fold.OfAll(Labels.Trials);
        var (chosen, choices) = Choose(recipe, fold);
        List<string> warnings = [.. Labels.Warnings, .. Data.Warnings];
        IRecipe adapted = chosen.AdaptTo(Data.Profile, warnings);
        SamplesWithWarnings uncalibrated = Uncalibrated(adapted);
        warnings.AddRange(uncalibrated.Warnings);

        FoldSamples sides = divider.Divide(adapted, fold);
        warnings.AddRange(sides.Warnings);
        if (sides.LopsidedPeople.Count > 0)
            warnings.Add(ResultConcerns.LopsidedCalibration(sides.LopsidedPeople));

        return fitter.Fit(adapted, sides.Training).HandTo(model =>
        {
            fitter.Monitor.Progress?.Report(fitter.At with { Completed = fitter.At.Total });
            warnings.AddRange(model.Report.Warnings);
            var method = CalibrationMethod.Of(adapted, Data);
            ITransform? average = method?.Step.Fit(method.BasisOfEveryone(uncalibrated.Samples, fitter.Monitor.CancellationToken));
            var taught = sides.Training.Select(sample => (sample.Subject, sample.Trial));
            Trial[] used = [.. Labels.Trials.IntersectBy(taught, trial => trial.Key())];
            return new FittedRecipe(adapted, Data.Profile, Labels.Classes, model, average, choices, warnings)
            {
                Trials = used,
                Scheme = Labels.Scheme,
            };
        });
    }

    private static TrialPrediction[] ByTrial(SampleSet test, float[][] scores) =>
    [
        .. test.Zip(scores, (sample, row) => (Sample: sample, Scores: row)).GroupBy(
            scored => (scored.Sample.Subject, scored.Sample.Trial, scored.Sample.Label),
            scored => new SamplePrediction(scored.Sample.Time.Start, scored.Sample.Channel, scored.Scores),
            (trial, samples) => new TrialPrediction(trial.Subject, trial.Trial, trial.Label, [.. samples])),
    ];

    private SamplesWithWarnings Uncalibrated(IRecipe adapted) => fitter.Source.Of(adapted.Representation, fitter.Monitor).Uncalibrated;

    private (IRecipe Chosen, List<SearchChoice> Choices) Choose(IRecipe recipe, Fold fold)
    {
        List<SearchChoice> choices = [];
        foreach (Search search in searches)
        {
            var (winner, choice) = new SearchRunner(fitter, search, recipe, fold).Run();
            recipe = winner;
            choices.Add(choice);
        }

        return (recipe, choices);
    }
}
