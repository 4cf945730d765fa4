namespace Eeg.Models;

/// <summary>
/// A change of features that is estimated from data without labels, such as scaling: inside a training fold, or for each person as
/// calibration.
/// </summary>
public interface IStep
{
    /// <summary>Estimates the change from these samples.</summary>
    ITransform Fit(SampleSet samples);

    /// <summary>Rebuilds a transform of this step from what <see cref="ITransform.Save"/> stored. Only saved recognisers need it.</summary>
    ITransform Load(ModelState state) =>
        throw new NotSupportedException($"{GetType().Name} cannot load a transform: implement IStep.Load.");
}
