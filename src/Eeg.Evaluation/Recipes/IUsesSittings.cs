namespace Eeg.Evaluation;

/// <summary>
/// A representation whose samples may depend on the trial's <see cref="Sitting"/>, which its cache entries must then know.
/// </summary>
internal interface IUsesSittings
{
    bool UsesSitting { get; }
}
