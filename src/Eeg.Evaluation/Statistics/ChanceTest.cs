namespace Eeg.Evaluation;

/// <summary>A permutation test of the balanced accuracy per sample, with labels exchanged between each person's whole trials.</summary>
public sealed class ChanceTest
{
    private const int QuickPermutations = 4999;

    private ChanceTest(double observed, IReadOnlyList<double> permuted, bool isRefitted)
    {
        (Observed, Expected, Permutations, IsRefitted) = (observed, permuted.Average(), permuted.Count, isRefitted);
        PValue = (permuted.Count(score => score >= observed - 1e-12) + 1.0) / (permuted.Count + 1);
    }

    /// <summary>The balanced accuracy with the true labels.</summary>
    public double Observed { get; }

    /// <summary>Its mean with permuted labels: what chance is on this data.</summary>
    public double Expected { get; }

    /// <summary>(1 + the permutations that scored as well) / (1 + the permutations).</summary>
    public double PValue { get; }

    /// <summary>The number of permutations.</summary>
    public int Permutations { get; }

    /// <summary>
    /// Whether every fold was fitted anew for each permutation (<see cref="Study.WithPermutations"/>), or the predictions were kept.
    /// </summary>
    public bool IsRefitted { get; }

    /// <summary>
    /// Whether the p-value is at most 0.05 when refitted, or else 0.01. Keeping the predictions ignores that folds learn from each other's
    /// labels, which about doubles the variance for a linear learner; the stricter level allows for that.
    /// </summary>
    public bool IsAboveChance => PValue <= (IsRefitted ? 0.05 : 0.01);

    internal static ChanceTest Refitted(double observed, IReadOnlyList<double> permuted) => new(observed, permuted, isRefitted: true);

    internal static ChanceTest KeepingPredictions(IReadOnlyList<TrialPrediction> trials, int classes, int seed)
    {
        int[][] votes = [.. trials.Select(trial => new int[classes])];
        foreach (var (index, trial) in trials.Index())
        {
            foreach (SamplePrediction sample in trial.Samples)
                votes[index][sample.Scores.Best()]++;
        }

        double BalancedAccuracy(int[] labels)
        {
            double[] right = new double[classes], all = new double[classes];
            for (int index = 0; index < labels.Length; index++)
            {
                right[labels[index]] += votes[index][labels[index]];
                all[labels[index]] += trials[index].Samples.Count;
            }

            return right.Zip(all).Where(count => count.Second > 0).Average(count => count.First / count.Second);
        }

        var permutation = new LabelPermutation([.. trials.Select(trial => (trial.Subject, trial.Actual))]);
        var random = new Random(Seeds.Derive(seed, "chance"));
        return new(
            BalancedAccuracy([.. trials.Select(trial => trial.Actual)]),
            [.. Enumerable.Range(0, QuickPermutations).Select(_ => BalancedAccuracy(permutation.Next(random)))],
            isRefitted: false);
    }
}
