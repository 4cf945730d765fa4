namespace Eeg.Evaluation;

/// <summary>Labels a recipe's samples, and divides them into the two sides of a fold as its learner takes them.</summary>
/// <remarks>Every recipe that it is given must be adapted to the data.</remarks>
internal sealed class FoldDivider(SampleSource source, LabelledData labels, StudyMonitor monitor)
{
    /// <summary>The samples of all trials, before any calibration.</summary>
    public SampleSet Labelled(IRecipe recipe) => source.Of(recipe.Representation, monitor).Labelled(labels);

    public FoldSamples Divide(IRecipe recipe, Fold fold) => Divide(recipe, fold, Labelled(recipe));

    /// <summary>Divides those of the <see cref="Labelled"/> samples that the fold may look at.</summary>
    public FoldSamples Divide(IRecipe recipe, Fold fold, SampleSet available)
    {
        FoldSamples sides = fold.Divide(available);
        bool isLost = sides.Training.Count == 0 || (sides.Test.Count == 0 && fold.Test.Count > 0);
        if (isLost)
            return sides;

        if (labels.Teaching.Count > 0)
            sides = sides with { Teaching = TeachingOf(recipe, sides.Test) };
        if (CalibrationMethod.Of(recipe, source.Surveyed) is not { } method)
            return sides;

        RepresentedTrials represented = source.Of(recipe.Representation, monitor);
        return FoldCalibration.Apply(represented, method, available, sides, labels, monitor.CancellationToken);
    }

    private SampleSet? TeachingOf(IRecipe recipe, SampleSet test)
    {
        HashSet<string> people = [.. test.Select(sample => sample.Subject)];
        SampleSet own = source.Of(recipe.Representation, monitor).Teaching.Subset(sample => people.Contains(sample.Subject));
        return own.Count == 0 ? null : labels.Label(own);
    }
}
