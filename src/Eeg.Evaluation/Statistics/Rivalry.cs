namespace Eeg.Evaluation;

/// <summary>A result's test against chance, as one of several that were tried on the same trials.</summary>
/// <param name="Rows">How many were tried.</param>
/// <param name="PValue">How often the best of them does as well with permuted labels (Westfall and Young 1993).</param>
internal sealed record Rivalry(int Rows, double PValue)
{
    public static Rivalry[] Of(IReadOnlyList<StudyResult> rows)
    {
        // A recipe may have had to skip a trial that another could use.
        static (string, string) KeyOf(TrialPrediction trial) => (trial.Subject, trial.Trial);
        TrialPrediction[] trials = [.. rows.SelectMany(row => row.Trials).DistinctBy(KeyOf)];
        var places = trials.Index().ToDictionary(entry => KeyOf(entry.Item), entry => entry.Index);
        int[][] placesByRow = [.. rows.Select(row => row.Trials.Select(trial => places[KeyOf(trial)]).ToArray())];

        LabelPermutation permutation = rows[0].PermutationOf(trials);
        Random random = ChanceTest.RandomFor(rows[0].Setup.Seed);
        double[] best = new double[ChanceTest.QuickPermutations];
        foreach (ref double highest in best.AsSpan())
        {
            int[] labels = permutation.Next(random);
            highest = rows.Zip(placesByRow, (row, own) => row.Votes.BalancedByTrials(Array.ConvertAll(own, place => labels[place]))).Max();
        }

        return [.. rows.Select(row => new Rivalry(rows.Count, ChanceTest.PValueOf(row.Votes.BalancedByTrials(row.Votes.Actual), best)))];
    }
}
