namespace Eeg.Evaluation;

/// <summary>How many folds of a run are fitted at once. The hungriest learners use all cores within one fit.</summary>
internal static class FoldThreads
{
    private const double ShareOfMemory = 0.25;

    // Beyond a small allowance for each core, memory grows no faster than the samples.
    private const double BytesForACore = 200e6;
    private const double MostTimesTheSamples = 12;

    public static int For(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data, SampleSummary samples)
    {
        IEnumerable<IRecipe> replacements = searches.SelectMany(search => search.Replacements ?? []);
        IRecipe[] contenders = [.. Contenders.Of(recipe, searches, data), .. replacements];
        if (!contenders.All(contender => contender.FitsFoldsAtOnce))
            return 1;

        // A fold may also have calibrated samples of its own.
        double width = samples.Shape.Aggregate(1.0, (product, size) => product * size);
        double BytesOf(IRecipe adapted) => FitMemory.BytesOf(adapted.Learner, samples.Count, width)
            + (adapted.Calibration is null or IRestCalibration ? 0 : samples.Bytes);

        double wanted = Math.Max(BytesForACore * Environment.ProcessorCount, MostTimesTheSamples * samples.Bytes);
        double budget = Math.Min(wanted, ShareOfMemory * SampleSizes.Available);
        double ofAFit = BytesOf(Contenders.Typical(recipe, searches, data));
        return (int)Math.Clamp(budget / Math.Max(1, ofAFit), 1, Environment.ProcessorCount);
    }
}
