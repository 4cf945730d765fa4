namespace Eeg.Evaluation;

internal static class Holm
{
    /// <summary>Holm's step-down correction, which bounds the chance of any false finding.</summary>
    public static double[] Correct(IReadOnlyList<double> pValues)
    {
        double[] corrected = new double[pValues.Count];
        double highest = 0;
        IEnumerable<int> smallestFirst = Enumerable.Range(0, pValues.Count).OrderBy(index => pValues[index]);
        foreach (var (rank, index) in smallestFirst.Index())
        {
            highest = Math.Max(highest, (pValues.Count - rank) * pValues[index]);
            corrected[index] = Math.Min(1, highest);
        }

        return corrected;
    }
}
