namespace Eeg.Evaluation;

/// <summary>
/// A permutation test of the balanced accuracy per sample, with labels exchanged between each person's whole trials, and between held-out
/// people who have one class each. Each trial counts alike in the p-value, however long it is. The epochs of one recording and one class
/// count as one trial.
/// </summary>
public sealed class ChanceTest
{
    internal const int QuickPermutations = 4999;

    private const double BeyondDoubt = 0.003;

    private ChanceTest()
    {
    }

    /// <summary>The balanced accuracy with the true labels.</summary>
    public double Observed { get; private init; }

    /// <summary>Its mean with permuted labels: what chance is on this data.</summary>
    public double Expected { get; private init; }

    /// <summary>
    /// (1 + the permutations that scored as well) / (1 + the permutations). In a comparison, the best of all its rows counts for each.
    /// </summary>
    public double PValue { get; private set; }

    /// <summary>The number of permutations.</summary>
    public int Permutations { get; private init; }

    /// <summary>
    /// Whether every fold was fitted anew for each permutation (<see cref="Study.WithPermutations"/>), or the predictions were kept.
    /// </summary>
    public bool IsRefitted { get; private init; }

    /// <summary>
    /// Whether the score beats guessing, with a p-value of at most 0.05 when refitted. Keeping the predictions ignores that folds learn
    /// from each other's labels, which about doubles the variance. It therefore asks for 0.01, and for 0.003 where the corrected interval
    /// reaches down to guessing. This says nothing of what was learned: see <see cref="Outcome.Concerns"/>.
    /// </summary>
    public bool IsAboveChance => Observed > Guessing && PValue <= (IsRefitted || !IntervalHoldsGuessing ? Level : BeyondDoubt);

    internal bool IsSuggestive => PValue <= 0.05;

    internal double Level => IsRefitted ? 0.05 : 0.01;

    /// <summary>What a perfect score would get, since some permutations leave every label in its place.</summary>
    internal double SmallestPValue { get; private init; }

    internal bool CanNeverPass => SmallestPValue > Level && !IsAboveChance;

    private double Guessing { get; init; }

    private bool IntervalHoldsGuessing { get; init; }

    /// <param name="votes">What was predicted.</param>
    /// <param name="permutation">How labels may be exchanged.</param>
    /// <param name="seed">The study's seed.</param>
    /// <param name="corrected">The balanced accuracy's interval, if the folds share their training data.</param>
    internal static ChanceTest KeepingPredictions(TrialVotes votes, LabelPermutation permutation, int seed, Interval? corrected = null)
    {
        var random = RandomFor(seed);
        double[] byTrials = new double[QuickPermutations];
        double sumBySamples = 0;
        int unchanged = 0;
        foreach (ref double score in byTrials.AsSpan())
        {
            int[] labels = permutation.Next(random);
            score = votes.BalancedByTrials(labels);
            sumBySamples += votes.BalancedBySamples(labels);
            if (labels.AsSpan().SequenceEqual(votes.Actual))
                unchanged++;
        }

        double guessing = 1.0 / votes.Actual.Distinct().Count();
        return new ChanceTest
        {
            Observed = votes.BalancedBySamples(votes.Actual),
            Expected = sumBySamples / QuickPermutations,
            PValue = PValueOf(votes.BalancedByTrials(votes.Actual), byTrials),
            Permutations = QuickPermutations,
            SmallestPValue = (unchanged + 1.0) / (QuickPermutations + 1),
            Guessing = guessing,
            IntervalHoldsGuessing = corrected?.Low <= guessing,
        };
    }

    internal static Random RandomFor(int seed) => new(Seeds.Derive(seed, "chance"));

    /// <summary>The same test, corrected for all that was tried beside it.</summary>
    internal ChanceTest Among(Rivalry rivalry)
    {
        var corrected = (ChanceTest)MemberwiseClone();
        corrected.PValue = Math.Max(PValue, rivalry.PValue);
        return corrected;
    }

    /// <summary>The same test against the scores of studies that were fitted to permuted labels.</summary>
    internal ChanceTest Refitted(double score, IReadOnlyList<double> permuted) => new()
    {
        Observed = Observed,
        Expected = permuted.Average(),
        PValue = PValueOf(score, permuted),
        Permutations = permuted.Count,
        IsRefitted = true,
        SmallestPValue = SmallestPValue,
        Guessing = Guessing,
    };

    internal static double PValueOf(double observed, IReadOnlyList<double> permuted)
    {
        int atLeastAsGood = permuted.Count(score => score >= observed - 1e-12);
        return (atLeastAsGood + 1.0) / (permuted.Count + 1);
    }
}
