namespace Eeg.Evaluation;

/// <summary>Runs one fold: its searches on the training trials alone, then one fit and the test.</summary>
internal sealed class FoldRunner(FoldFitter fitter, IReadOnlyList<Search> searches)
{
    private SampleSource Source => fitter.Source;

    private LabelledData Labels => fitter.Labels;

    public FoldResult Run(IRecipe recipe, Fold fold)
    {
        var (chosen, choices) = Choose(recipe, fold);
        List<string> warnings = [];
        IRecipe adapted = chosen.AdaptTo(Source.Profile, warnings);

        // The plan has the warnings of the study's own recipe already. A search's winner may have others.
        if (searches.Count == 0)
            warnings.Clear();
        else
            warnings.AddRange(Source.Uncalibrated(adapted.Representation, fitter.Monitor).Warnings);

        FoldSamples sides = Source.Divide(adapted, fold, Labels, fitter.Monitor);
        var (training, test) = sides;
        if (training.Count == 0 || test.Count == 0)
            return new FoldResult(fold.Name, Trials: [], choices, Epochs: [], Warnings: []) { LopsidedPeople = [] };

        var (scores, report) = fitter.FitAndPredict(chosen, training, test);
        warnings.AddRange([.. sides.Warnings, .. report.Warnings]);
        foreach (int label in test.Select(sample => sample.Label).Except(training.Select(sample => sample.Label)))
            warnings.Add($"The class {Labels.Classes[label]} was tested without any training trial, so it could not be predicted.");

        return new FoldResult(fold.Name, ByTrial(test, scores), choices, report.Epochs, warnings)
        {
            LopsidedPeople = sides.LopsidedPeople,
            Patterns = Labels.IsPermuted ? [] : ScalpMap.OfPatterns(report),
        };
    }

    /// <summary>Fits on every trial, with nothing held out.</summary>
    public FittedRecipe FitAll(IRecipe recipe)
    {
        var fold = Fold.OfAll(Labels.Trials);
        var (chosen, choices) = Choose(recipe, fold);
        List<string> warnings = [.. Labels.Warnings, .. Source.Warnings];
        IRecipe adapted = chosen.AdaptTo(Source.Profile, warnings);
        SamplesWithWarnings uncalibrated = Source.Uncalibrated(adapted.Representation, fitter.Monitor);
        warnings.AddRange(uncalibrated.Warnings);

        FoldSamples sides = Source.Divide(adapted, fold, Labels, fitter.Monitor);
        warnings.AddRange(sides.Warnings);
        if (sides.LopsidedPeople.Count > 0)
            warnings.Add(ResultConcerns.LopsidedCalibration(sides.LopsidedPeople));

        return fitter.Fit(adapted, sides.Training).HandTo(model =>
        {
            fitter.Monitor.Progress?.Report(fitter.At with { Completed = fitter.At.Total });
            warnings.AddRange(model.Report.Warnings);
            SampleSet everyone = adapted.Calibration is IRestCalibration onRest
                ? Source.Rest.RepresentAll(onRest, fitter.Monitor.CancellationToken)
                : uncalibrated.Samples;
            ITransform? average = adapted.Calibration?.Fit(everyone);
            var taught = sides.Training.Select(sample => (sample.Subject, sample.Trial));
            Trial[] used = [.. Labels.Trials.IntersectBy(taught, trial => trial.Key())];
            return new FittedRecipe(adapted, Source.Profile, Labels.Classes, model, average, choices, warnings) { Trials = used };
        });
    }

    private static TrialPrediction[] ByTrial(SampleSet test, float[][] scores) =>
    [
        .. test.Zip(scores, (sample, row) => (Sample: sample, Scores: row)).GroupBy(
            scored => (scored.Sample.Subject, scored.Sample.Trial, scored.Sample.Label),
            scored => new SamplePrediction(scored.Sample.Time.Start, scored.Sample.Channel, scored.Scores),
            (trial, samples) => new TrialPrediction(trial.Subject, trial.Trial, trial.Label, [.. samples])),
    ];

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
