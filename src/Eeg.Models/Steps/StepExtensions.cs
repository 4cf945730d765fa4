namespace Eeg.Models;

/// <summary>Joins steps and learners, so that all of them are fitted inside the training fold.</summary>
public static class StepExtensions
{
    /// <summary>A learner that fits <paramref name="step"/>, and then <paramref name="learner"/> on what comes out of it.</summary>
    public static ILearner Then(this IStep step, ILearner learner)
    {
        ArgumentNullException.ThrowIfNull(step);
        ArgumentNullException.ThrowIfNull(learner);
        return new ChainedLearner(step, learner);
    }

    /// <summary>A step that fits <paramref name="first"/>, and then <paramref name="second"/> on what comes out of it.</summary>
    public static IStep Then(this IStep first, IStep second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return new ChainedStep(first, second);
    }
}
