namespace Eeg.Connectivity;

/// <summary>The rising frequencies at which a model is evaluated.</summary>
internal static class FrequencyGrid
{
    /// <summary>A checked copy, or else every whole hertz from 1 to 45 that lies below the Nyquist frequency.</summary>
    public static double[] Of(IReadOnlyList<double>? frequencies, double rate)
    {
        double[] grid = [.. frequencies ?? Enumerable.Range(1, 45).Select(hertz => (double)hertz).Where(hertz => hertz < rate / 2)];
        if (grid.Length == 0)
            throw new ArgumentException(Invariant($"The grid is empty. Give frequencies from 0 to {rate / 2} Hz."), nameof(frequencies));
        for (int index = 0; index < grid.Length; index++)
        {
            if (!(grid[index] >= 0 && grid[index] <= rate / 2 && (index == 0 || grid[index] > grid[index - 1])))
            {
                throw new ArgumentException(
                    Invariant($"The grid holds {grid[index]} Hz, but its frequencies must rise, within 0-{rate / 2} Hz."),
                    nameof(frequencies));
            }
        }

        return grid;
    }

    /// <summary>The grid points in a band. A band that reaches over a step past the grid is refused: its average would mislead.</summary>
    public static (int First, int Count) Within(double[] grid, Band band)
    {
        int first = Array.FindIndex(grid, band.Contains), count = grid.Count(band.Contains);
        bool overhangs = grid.Length > 1
            && (band.Low < grid[0] - (1.001 * (grid[1] - grid[0])) || band.High > grid[^1] + (1.001 * (grid[^1] - grid[^2])));
        if (count > 0 && !overhangs)
            return (first, count);

        string problem = count == 0 ? "holds no frequency of" : "reaches outside";
        throw new EegException(
            Invariant($"The band {band.Low}-{band.High} Hz {problem} the grid, ")
            + Invariant($"which has {grid.Length} from {grid[0]:0.###} to {grid[^1]:0.###} Hz. ")
            + "Choose a band within the grid, or give other frequencies, up to half the sampling rate.");
    }
}
