namespace Eeg.Evaluation;

/// <summary>The half of a recipe that turns one trial into samples. It learns nothing, and is called from several threads.</summary>
public interface IRepresentation
{
    /// <summary>A text that changes with everything that changes the samples. Without one, they are never cached on disk.</summary>
    string? Key => null;

    /// <summary>Where a sample is a matrix that a person can read, its axes. Reports then show the mean of each class.</summary>
    MatrixAxes? Axes => null;

    /// <summary>The trial's samples, without labels or classes. With none, and a warning that says why, the trial is left out.</summary>
    /// <param name="trial">The trial. A study withholds its label, ratings and stimulus.</param>
    /// <param name="warnings">Takes what a reader of the results should know. Results count the trials that gave each text.</param>
    SampleSet Represent(Trial trial, ICollection<string> warnings);
}
