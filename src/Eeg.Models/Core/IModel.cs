namespace Eeg.Models;

/// <summary>
/// A fitted, immutable classifier that is safe to call from several threads. One that holds native memory is also
/// <see cref="IDisposable"/>.
/// </summary>
public interface IModel
{
    /// <summary>How the fitting went.</summary>
    FitReport Report => FitReport.Empty;

    /// <summary>
    /// One row of scores for each sample, in the order of the training set's classes. A row sums to 1, and a class that
    /// had no training samples scores 0. Scores rank the classes, and are probabilities only by
    /// <see cref="LearnerExtensions.WithProbabilities"/>.
    /// </summary>
    float[][] Predict(SampleSet samples);

    /// <summary>Stores what <see cref="ILearner.Load"/> needs. Only saved recognisers need it.</summary>
    void Save(ModelState state) => throw new NotSupportedException($"{GetType().Name} cannot be saved: implement IModel.Save.");
}
