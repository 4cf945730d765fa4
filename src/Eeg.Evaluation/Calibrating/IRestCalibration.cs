namespace Eeg.Evaluation;

/// <summary>
/// A recipe's calibration that is fitted on each person's rest, and never on their trials: on their
/// <see cref="Dataset.Calibrations"/>, or else on the baselines of their trials. Equal ones share their work between folds.
/// </summary>
public interface IRestCalibration : IStep
{
    /// <summary>The samples that it is fitted on.</summary>
    /// <param name="rest">One person's raw recordings of rest, in order.</param>
    /// <param name="warnings">Takes what a reader of the results should know.</param>
    SampleSet Represent(IReadOnlyList<Recording> rest, ICollection<string> warnings);
}
