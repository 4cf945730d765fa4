namespace Eeg.Evaluation;

/// <summary>How many samples of each trial were given to each class, which is enough to score any labelling of the trials.</summary>
internal sealed class TrialVotes
{
    private readonly int[,] votes;
    private readonly int[] sizes;
    private readonly double[] shares;

    public TrialVotes(IReadOnlyList<TrialPrediction> trials, int classes, int?[]? blocks = null)
    {
        Dictionary<int, int> sizesOfBlocks = (blocks ?? []).OfType<int>().CountBy(block => block).ToDictionary();
        shares = [.. trials.Select((_, trial) => blocks?[trial] is { } block ? 1.0 / sizesOfBlocks[block] : 1)];
        Actual = [.. trials.Select(trial => trial.Actual)];
        sizes = [.. trials.Select(trial => trial.Samples.Count)];
        votes = new int[trials.Count, classes];
        foreach (var (index, trial) in trials.Index())
        {
            foreach (SamplePrediction sample in trial.Samples)
                votes[index, sample.Scores.Best()]++;
        }
    }

    public int[] Actual { get; }

    /// <summary>For each class, its trials, with those of a block as one.</summary>
    public IEnumerable<double> Evidence() =>
        Enumerable.Range(0, votes.GetLength(1)).Select(label => shares.Where((_, trial) => Actual[trial] == label).Sum());

    public double BalancedBySamples(int[] labels) => Balanced(labels, byTrials: false);

    /// <summary>
    /// The same with each trial, or block of trials, counting alike. Where one class has the shorter trials, one lucky sample counts for
    /// more under the true
    /// labels than under any permutation, and would pass for evidence.
    /// </summary>
    public double BalancedByTrials(int[] labels) => Balanced(labels, byTrials: true);

    private double Balanced(int[] labels, bool byTrials)
    {
        int classes = votes.GetLength(1);
        Span<double> right = stackalloc double[classes];
        Span<double> all = stackalloc double[classes];
        for (int trial = 0; trial < labels.Length; trial++)
        {
            double weight = byTrials ? shares[trial] / sizes[trial] : 1;
            right[labels[trial]] += weight * votes[trial, labels[trial]];
            all[labels[trial]] += weight * sizes[trial];
        }

        double recalls = 0;
        for (int label = 0; label < classes; label++)
            recalls += all[label] == 0 ? 0 : right[label] / all[label];
        int presentClasses = classes - all.Count(0);
        return recalls / presentClasses;
    }
}
