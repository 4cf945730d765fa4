namespace Eeg.Evaluation;

/// <summary>A way to divide trials into training and test folds. A study checks every fold for leaks, whoever made it.</summary>
public interface IProtocol
{
    /// <summary>What results call it.</summary>
    string Name { get; }

    /// <summary>The folds, which must be the same for the same trials and seed.</summary>
    /// <param name="trials">The trials, each with its class as <see cref="Trial.Label"/>.</param>
    /// <param name="seed">The source of every random choice.</param>
    /// <exception cref="EegException">The data cannot support this protocol.</exception>
    IEnumerable<Fold> Split(IReadOnlyList<Trial> trials, int seed);
}
