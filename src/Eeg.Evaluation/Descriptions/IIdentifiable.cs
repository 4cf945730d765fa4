namespace Eeg.Evaluation;

/// <summary>
/// A feature, step, learner or other part of your own that says what makes it the same. A stored study resumes only if that is unchanged.
/// Without it a part is known by the values that it holds, and a warning names any that cannot be read.
/// </summary>
public interface IIdentifiable
{
    /// <summary>Text that differs whenever the part would give other results, and is the same in every run otherwise.</summary>
    string Identity { get; }
}
