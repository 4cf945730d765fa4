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
        if (study.RecipesToFit is [_, ..] recipes && !recipes.Any(recipe => recipe is Recipe))
            throw NotARecipe();

        // A search among recipes of both kinds is known to have failed only now.
        FittedRecipe fitted = study.Fit(progress, cancellationToken);
        if (fitted.Recipe is not Recipe chosen || SettledRecipe.IfSettled(chosen) is not { } settled)
        {
            fitted.Model.DisposeIfNeeded();
            fitted.AverageCalibration.DisposeIfNeeded();
            throw NotARecipe();
        }

        List<string> warnings = [.. fitted.Warnings];
        double window = chosen.Window ?? ShortestTrial(settled, fitted.Data, warnings);
        return fitted.Model.HandTo(model =>
        {
            // What one amplifier gave says nothing of what is usual on another.
            var gate = QualityGate.Learn(settled, window, fitted.Trials, warnings, cancellationToken);
            if (SettledRecipe.IsForAnotherDevice(chosen.Headset, settled.Channels, fitted.Data))
                gate = new QualityGate { Tolerated = gate.Tolerated };
            var trained = new TrainedState(settled, window, fitted.Classes, model, fitted.AverageCalibration, gate, warnings);
            return new Recogniser(trained with { Scheme = fitted.Scheme });
        });
    }

    private static InvalidOperationException NotARecipe() => new(
        "A recogniser needs one of Recipes, whose preprocessing it can store. "
        + "Use Recipes.OfFeatures or Recipes.OfWindows, or Study.Fit for a bare model.");

    /// <summary>The window of a recipe that takes trials whole, rounded down to whole samples.</summary>
    private static double ShortestTrial(SettledRecipe settled, DataProfile data, List<string> warnings)
    {
        double limit = settled.Recipe.Duration ?? double.PositiveInfinity;
        double samples = Math.Floor((Math.Min(limit, data.ShortestDuration) * settled.Rate) + 1e-6);
        double window = samples / settled.Rate;
        if (Math.Min(limit, data.LongestDuration) > 1.1 * window)
            warnings.Add(Invariant($"It learned from whole trials of unequal length, but predicts from {window:0.#} s. Set a window."));
        return window;
    }
}
