namespace Eeg.Connectivity;

/// <summary>How models are fitted along a signal. The defaults are those of Bagherzadeh et al. (2022) for DEAP.</summary>
public sealed record SlidingOptions
{
    /// <summary>The number of lags; by default 10.</summary>
    public int Order { get; init; } = 10;

    /// <summary>Seconds in a window; by default 6.</summary>
    public double Window { get; init; } = 6;

    /// <summary>Seconds from the start of one window to the next; by default 1.</summary>
    public double Step { get; init; } = 1;

    /// <summary>The grid, in hertz; by default every whole hertz from 1 to 45 below half the rate.</summary>
    public IReadOnlyList<double>? Frequencies { get; init; }

    /// <summary>How each window is fitted.</summary>
    public MvarOptions Fit { get; init; } = new();
}
