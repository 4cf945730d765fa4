namespace Eeg.Emotion;

/// <summary>All that a recogniser learned or settled in training, which is what its file holds.</summary>
internal sealed record TrainedState(
    SettledRecipe Settled,
    double Window,
    IReadOnlyList<string> Classes,
    IModel Model,
    ITransform? AverageCalibration,
    IReadOnlyList<string> Warnings);
