namespace Eeg.Evaluation;

/// <summary>A recipe fitted on a whole data set. The caller disposes the model and the calibration if they are disposable.</summary>
/// <param name="Recipe">The recipe, after any searches and settled for the data.</param>
/// <param name="Data">What the trials had in common.</param>
/// <param name="Classes">The classes, in the order of the model's scores.</param>
/// <param name="Model">What scores samples of the recipe, after any calibration.</param>
/// <param name="AverageCalibration">
/// The recipe's calibration fitted on everyone together, for a person who has given no recordings yet.
/// </param>
/// <param name="Choices">What each search chose.</param>
/// <param name="Warnings">What a user of the model must know.</param>
public sealed record FittedRecipe(
    IRecipe Recipe,
    DataProfile Data,
    IReadOnlyList<string> Classes,
    IModel Model,
    ITransform? AverageCalibration,
    IReadOnlyList<SearchChoice> Choices,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The trials that it learned from, each with its class as its label.</summary>
    public IReadOnlyList<Trial> Trials { get; init; } = [];

    /// <summary>The name of the label scheme.</summary>
    internal string? Scheme { get; init; }
}
