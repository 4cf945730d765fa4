namespace Eeg.Models;

/// <summary>One pass over the training samples.</summary>
/// <param name="Number">Which pass, from 1.</param>
/// <param name="TrainingLoss">The mean loss during the pass.</param>
/// <param name="ValidationLoss">The loss afterwards on the samples kept back for early stopping, if any.</param>
public sealed record Epoch(int Number, double TrainingLoss, double? ValidationLoss = null)
{
    /// <summary>The share of the samples that were classified rightly during the pass, where the learner counts it.</summary>
    public double? TrainingAccuracy { get; init; }
}
