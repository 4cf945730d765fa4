namespace Eeg.Evaluation;

internal static class PairedStatistics
{
    private const int MostPeopleForExactTest = 16, RandomFlips = 99_999;

    /// <summary>
    /// The two-sided p-value of the mean difference, by flipping each person's sign: every way for a few people, else at random.
    /// </summary>
    public static double SignFlip(IReadOnlyList<double> differences, int seed)
    {
        bool exact = differences.Count <= MostPeopleForExactTest;
        int patterns = exact ? 1 << differences.Count : RandomFlips, asExtreme = 0;
        double observed = Math.Abs(differences.Sum()) - 1e-12;
        var random = new Random(Seeds.Derive(seed, "sign flips"));
        for (int pattern = 0; pattern < patterns; pattern++)
        {
            double sum = 0;
            for (int person = 0; person < differences.Count; person++)
                sum += (exact ? (pattern >> person) & 1 : random.Next(2)) == 0 ? differences[person] : -differences[person];
            if (Math.Abs(sum) >= observed)
                asExtreme++;
        }

        return exact ? (double)asExtreme / patterns : (asExtreme + 1.0) / (patterns + 1);
    }

    /// <summary>Holm's step-down correction, which bounds the chance of any false finding.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        double[] corrected = new double[pValues.Count];
        double highest = 0;
        foreach (var (rank, index) in Enumerable.Range(0, pValues.Count).OrderBy(index => pValues[index]).Index())
            corrected[index] = highest = Math.Max(highest, Math.Min(1, (pValues.Count - rank) * pValues[index]));
        return corrected;
    }
}
