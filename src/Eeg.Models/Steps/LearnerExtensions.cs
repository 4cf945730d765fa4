namespace Eeg.Models;

/// <summary>Changes how any learner learns.</summary>
public static class LearnerExtensions
{
    /// <summary>
    /// A learner for which all classes count alike: the training samples of each are repeated until it is as large as the largest.
    /// Its models are those of <paramref name="learner"/>. An <see cref="Svm"/> has the cheaper <see cref="Svm.BalanceClasses"/>.
    /// </summary>
    public static ILearner WithBalancedClasses(this ILearner learner)
    {
        ArgumentNullException.ThrowIfNull(learner);
        return new BalancedLearner(learner);
    }
}
