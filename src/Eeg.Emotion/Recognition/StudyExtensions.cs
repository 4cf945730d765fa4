namespace Eeg.Emotion;

/// <summary>From a study to an application.</summary>
public static class StudyExtensions
{
    /// <summary>
    /// Trains the study's recipe on all its trials, after any searches. Run the study as well to learn how good the result is.
    /// </summary>
    /// <exception cref="InvalidOperationException">The recipe is not one of <see cref="Recipes"/>.</exception>
    public static Recogniser Train(
        this Study study, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        FittedRecipe fitted = study.Fit(progress, cancellationToken);
        if (fitted.Recipe is not Recipe recipe)
        {
            (fitted.Model as IDisposable)?.Dispose();
            throw new InvalidOperationException("A recogniser needs one of Recipes, whose preprocessing it can store. "
                + "Use Recipes.OfFeatures, or Study.Fit for a bare model.");
        }

        double rate = recipe.Rate!.Value, limit = recipe.Duration ?? double.PositiveInfinity;
        double window = recipe.Window ?? (Math.Floor((Math.Min(limit, fitted.Data.ShortestDuration) * rate) + 1e-6) / rate);
        List<string> warnings = [.. fitted.Warnings];
        if (recipe.Window is null && Math.Min(limit, fitted.Data.LongestDuration) > 1.1 * window)
            warnings.Add(Invariant($"It learned from whole trials of unequal length, but predicts from {window:0.#} s. Set a window."));
        return new(new(recipe, window, fitted.Classes, fitted.Model, fitted.AverageCalibration, warnings));
    }
}
