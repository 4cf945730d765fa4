namespace Eeg.Evaluation;

/// <summary>
/// A recipe that can estimate electrodes, which two data sets must have before they are cut down to those that they share.
/// </summary>
internal interface ISuppliesElectrodes
{
    Dataset Supply(Dataset data, CancellationToken cancellationToken);
}
