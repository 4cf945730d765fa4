namespace Eeg.Models;

/// <summary>How a fit went.</summary>
/// <param name="Epochs">The loss history; empty for a learner without epochs.</param>
/// <param name="Warnings">What a reader of the results must know, such as that the weights were random.</param>
public sealed record FitReport(IReadOnlyList<Epoch> Epochs, IReadOnlyList<string> Warnings)
{
    /// <summary>Nothing to report.</summary>
    public static FitReport Empty { get; } = new([], []);
}
