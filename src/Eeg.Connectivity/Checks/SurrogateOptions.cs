namespace Eeg.Connectivity;

/// <summary>How links are tested against surrogate signals.</summary>
public sealed record SurrogateOptions
{
    /// <summary>The number of surrogates; by default 999. No p-value can be below 1 / (count + 1).</summary>
    public int Count { get; init; } = 999;

    /// <summary>The expected share of false links among those reported; by default 0.05.</summary>
    public double FalseDiscoveryRate { get; init; } = 0.05;

    /// <summary>The seed of the random phases.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="SlidingOptions.Frequencies"/>
    public IReadOnlyList<double>? Frequencies { get; init; }
}
