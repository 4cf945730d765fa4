namespace Eeg.Evaluation;

/// <summary>How many folds of a run are fitted at once.</summary>
internal static class FoldThreads
{
    private const double ShareOfMemory = 0.25;

    // A fit holds calibrated, projected and standardised samples, and some learners a further copy in double.
    private const int CopiesOfSamples = 5;

    public static int For(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data, SampleSummary samples)
    {
        IEnumerable<IRecipe> replacements = searches.SelectMany(search => search.Replacements ?? []);
        if (!Contenders.Of(recipe, searches, data).Concat(replacements).All(contender => contender.FitsFoldsAtOnce))
            return 1;

        double budget = ShareOfMemory * SampleSizes.Available;
        return (int)Math.Clamp(budget / BytesOfAFit(samples), 1, Environment.ProcessorCount);
    }

    // Kernel machines also hold a value for each pair of samples, and discriminants one for each pair of features or of samples.
    private static double BytesOfAFit(SampleSummary samples)
    {
        double count = samples.Count;
        double width = samples.Shape.Aggregate(1.0, (product, size) => product * size);
        double floats = (CopiesOfSamples * count * width) + (count * count);
        double doubles = 2 * Math.Pow(Math.Min(count, width), 2);
        return (sizeof(float) * floats) + (sizeof(double) * doubles);
    }
}
