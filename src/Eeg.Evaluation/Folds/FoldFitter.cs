namespace Eeg.Evaluation;

/// <summary>What all fits of one fold share, its searches' and its own, and how each is made and checked.</summary>
internal sealed record FoldFitter(SampleSource Source, LabelledData Labels, StudyMonitor Monitor, StudyProgress At, int Seed)
{
    public SurveyedTrials Data => Source.Surveyed;

    public IRecipe Adapt(IRecipe recipe) => recipe.AdaptTo(Data.Profile, []);

    public IModel Fit(IRecipe recipe, SampleSet training, string? trying = null)
    {
        StudyProgress step = trying is null ? At : At with { Detail = $"{At.Detail}, trying {trying}" };
        Monitor.CancellationToken.ThrowIfCancellationRequested();
        Monitor.Progress?.Report(step);
        return Adapt(recipe).Learner.Fit(training, Monitor.ForFit(Seed, step));
    }

    public (float[][] Scores, FitReport Report) FitAndPredict(IRecipe recipe, SampleSet training, SampleSet test, string? trying = null)
    {
        IModel model = Fit(recipe, training, trying);
        using var owned = model as IDisposable;
        float[][] scores = model.Predict(test.WithoutLabels());

        int classes = Labels.Classes.Count;
        bool areWhole = scores.Length == test.Count && scores.All(row => row.Length == classes && row.All(float.IsFinite));
        if (!areWhole)
        {
            throw new EegException(
                $"The model of {recipe.Name} must give {classes} finite scores for each of {test.Count} samples, and did not.");
        }

        return (scores, model.Report);
    }
}
