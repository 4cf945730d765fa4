namespace Eeg.Evaluation;

/// <summary>How far a study's scores depend on each other.</summary>
/// <param name="VarianceFactor">What the variance between people is multiplied by, since folds share their training data.</param>
/// <param name="ByStimulus">Whether the labels follow held-out stimuli, each of which then counts once, however many people saw it.</param>
internal sealed record FoldDependence(double VarianceFactor, bool ByStimulus)
{
    /// <summary>
    /// Nadeau and Bengio (2003) take the variance of a mean of J folds as s² (1 / J + test / training) in place of s² / J. That is a
    /// factor of 1 + J test / training: about 2 for any cross-validation.
    /// </summary>
    /// <param name="testShares">The share of all trials that each fold tested.</param>
    public static double NadeauBengio(IReadOnlyList<double> testShares)
    {
        // One fold shares its training with no other.
        if (testShares.Count == 1)
            return 1;

        // A protocol that tests each trial several times still has only these people.
        double repeats = Math.Max(1, testShares.Sum());
        return 1 + (testShares.Sum(share => share / (1 - share)) / repeats);
    }
}
