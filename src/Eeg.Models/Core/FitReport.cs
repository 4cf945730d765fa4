namespace Eeg.Models;

/// <summary>How a fit went.</summary>
/// <param name="Epochs">The loss history; empty for a learner without epochs.</param>
/// <param name="Warnings">What a reader of the results must know, such as that the weights were random.</param>
public sealed record FitReport(IReadOnlyList<Epoch> Epochs, IReadOnlyList<string> Warnings)
{
    /// <summary>Nothing to report.</summary>
    public static FitReport Empty { get; } = new([], []);

    /// <summary>
    /// For a linear model of named features, by class and then feature: how the feature correlates with the model's evidence for that
    /// class, over the training samples. These are the patterns of Haufe et al. (2014) for standardised features. Unlike weights, they
    /// show where the signal is, and not where noise is cancelled.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<FeatureValue>>? Patterns { get; init; }
}
