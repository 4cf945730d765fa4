namespace Eeg.Models;

/// <summary>One array of numbers that a layer holds.</summary>
/// <param name="Name">Its key in weights files and saved models.</param>
/// <param name="Shape">Its dimensions, in PyTorch's order.</param>
internal sealed record Weight(string Name, int[] Shape)
{
    /// <summary>Fresh values are drawn uniformly within <see cref="Spread"/> of this.</summary>
    public double Start { get; init; }

    public double Spread { get; init; }

    /// <summary>False for statistics, which gradients do not change.</summary>
    public bool Learned { get; init; } = true;

    /// <summary>The Euclidean length to which each output's weights are held after every step.</summary>
    public float? MaxNorm { get; init; }

    public long Count => Shape.Aggregate(1L, (product, size) => product * size);
}
