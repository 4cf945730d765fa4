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

    /// <summary>
    /// A learner whose scores are probabilities. It fits <paramref name="learner"/> five more times, each without a fifth of the people
    /// in training, or of the trials if there is one person, and suits the scores to what was held out by Platt's scaling.
    /// That can change a sample's best class: where classes differ in size, or the learner clearly leans towards one for new people.
    /// </summary>
    public static ILearner WithProbabilities(this ILearner learner)
    {
        ArgumentNullException.ThrowIfNull(learner);
        return new ProbabilityLearner(learner);
    }
}
