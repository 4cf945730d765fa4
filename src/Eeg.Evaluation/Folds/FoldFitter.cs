namespace Eeg.Evaluation;

/// <summary>What one fit gave. The last is from <see cref="FoldTeaching.Curve"/>.</summary>
internal sealed record FoldAnswers(float[][] Scores, FitReport Report, int[][] RightByTeaching);

/// <summary>What all fits of one fold share, its searches' and its own, and how each is made and checked.</summary>
internal sealed record FoldFitter(SampleSource Source, LabelledData Labels, StudyMonitor Monitor, StudyProgress At, int Seed)
{
    public SurveyedTrials Data => Source.Surveyed;

    public IRecipe Adapt(IRecipe recipe) => recipe.AdaptTo(Data.Profile, []);

    public IModel Fit(IRecipe recipe, SampleSet training, string? trying = null)
    {
        StudyProgress step = trying is null ? At : At with { Detail = $"{At.Detail}, trying {trying}" };
        ILearner learner = Adapt(recipe).Learner;
        if (Devices.DescriptionFor(learner) is { } device)
            step = step with { Detail = step.Detail is null ? $"on {device}" : $"{step.Detail}, on {device}" };
        Monitor.CancellationToken.ThrowIfCancellationRequested();
        Monitor.Progress?.Report(step);
        return learner.Fit(training, Monitor.ForFit(Seed, step));
    }

    /// <summary>The test side's scores, after any teaching.</summary>
    public FoldAnswers FitAndPredict(IRecipe recipe, FoldSamples sides, string? trying = null)
    {
        IModel model = Fit(recipe, sides.Training, trying);
        using var owned = model as IDisposable;
        SampleSet test = sides.Test;
        FoldTeaching? teaching = Labels.Teaching.Count == 0 ? null : new FoldTeaching(model, sides.Teaching, test);
        float[][] scores = teaching?.Scores() ?? model.Predict(test.WithoutLabels());

        int classes = Labels.Classes.Count;
        bool areWhole = scores.Length == test.Count && scores.All(row => row.Length == classes && row.All(float.IsFinite));
        if (!areWhole)
        {
            throw new EegException(
                $"The model of {recipe.Name} must give {classes} finite scores for each of {test.Count} samples, and did not.");
        }

        // Only the fold's own fit is reported.
        if (teaching is null || trying is not null)
            return new FoldAnswers(scores, model.Report, RightByTeaching: []);
        FitReport report = model.Report with { Warnings = [.. model.Report.Warnings, .. teaching.Warnings()] };
        return new FoldAnswers(scores, report, teaching.Curve(Labels.MostTeaching));
    }
}
