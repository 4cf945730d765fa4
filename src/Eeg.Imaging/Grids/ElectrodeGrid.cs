namespace Eeg.Imaging;

/// <summary>
/// Lays channels out on the 9 x 9 scalp grid of Zhao et al. (2020): row 0 is the forehead and column 0 the left side.
/// An electrode has the same cell whatever others are present. Immutable, and safe to share between threads.
/// </summary>
public sealed class ElectrodeGrid
{
    /// <summary>The number of rows, and of columns.</summary>
    public const int Size = 9;

    // DEAP's 32 cells, with the rest of the 10-10 system in the gaps.
    private static readonly string[] Layout = """
        .    .    .    Fp1  Fpz  Fp2  .    .    .
        .    AF7  AF5  AF3  AFz  AF4  AF6  AF8  .
        F7   F5   F3   F1   Fz   F2   F4   F6   F8
        FT7  FC5  FC3  FC1  FCz  FC2  FC4  FC6  FT8
        T7   C5   C3   C1   Cz   C2   C4   C6   T8
        TP7  CP5  CP3  CP1  CPz  CP2  CP4  CP6  TP8
        P7   P5   P3   P1   Pz   P2   P4   P6   P8
        .    PO7  PO5  PO3  POz  PO4  PO6  PO8  .
        .    .    CB1  O1   Oz   O2   CB2  .    .
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private readonly (int Channel, int Cell)[] placed;

    /// <summary>Finds a cell for each channel, by any label that <see cref="Electrode.Find"/> knows.</summary>
    /// <exception cref="EegException">Fewer than two channels have a cell, or two name the same electrode.</exception>
    public ElectrodeGrid(IEnumerable<string> channels)
    {
        ArgumentNullException.ThrowIfNull(channels);
        Channels = [.. channels];
        placed = [.. Channels.Select((name, channel) => (Channel: channel, Cell: IndexOf(name))).Where(entry => entry.Cell >= 0)];
        Unplaced = [.. Channels.Where(name => IndexOf(name) < 0)];
        if (placed.Length < 2)
        {
            throw new EegException(
                $"The grid needs at least two channels with 10-10 names such as Fz, but was given: {string.Join(", ", Channels)}.");
        }

        if (placed.GroupBy(entry => entry.Cell, entry => Channels[entry.Channel]).FirstOrDefault(cell => cell.Count() > 1) is { } shared)
            throw new EegException($"Channels {string.Join(" and ", shared)} all stand for {Layout[shared.Key]}. Keep one of them.");
    }

    /// <summary>The channels as given, which is the order that <see cref="Place"/> expects.</summary>
    public IReadOnlyList<string> Channels { get; }

    /// <summary>The channels that have no cell, and which <see cref="Place"/> ignores.</summary>
    public IReadOnlyList<string> Unplaced { get; }

    /// <summary>The cell of the electrode that a label names, if it has one.</summary>
    public static (int Row, int Column)? CellOf(string label) => IndexOf(label) is >= 0 and int cell ? Math.DivRem(cell, Size) : null;

    /// <summary>
    /// Places a window on the grid, z-scoring each time point over the occupied cells (the SD is divided by their number).
    /// Empty cells are 0, and so is a time point at which all channels are equal. Allocates nothing.
    /// </summary>
    /// <param name="window">[channel, time] for all of <see cref="Channels"/>, as <see cref="Recording.ToArray"/> gives it.</param>
    /// <param name="destination">Receives [9, 9, time]. It must not overlap the window.</param>
    /// <exception cref="EegException">A placed sample is NaN or infinite.</exception>
    public void Place(ReadOnlySpan<float> window, Span<float> destination)
    {
        var (length, spare) = Math.DivRem(window.Length, Channels.Count);
        if (spare != 0)
        {
            throw new ArgumentException(
                Invariant($"{window.Length} samples do not divide among {Channels.Count} channels."), nameof(window));
        }
        if (destination.Length != (long)Size * Size * length || window.Overlaps(destination))
        {
            throw new ArgumentException(Invariant(
                $"The destination holds {destination.Length} values. It must hold 9 x 9 x {length}, apart from the window."));
        }

        destination.Clear();
        for (int time = 0; time < length; time++)
        {
            double sum = 0, squares = 0;
            foreach (var (channel, _) in placed)
            {
                float value = window[(channel * length) + time];
                sum += float.IsFinite(value) ? value : throw NotFinite(channel, time, value);
            }

            double mean = sum / placed.Length;
            foreach (var (channel, _) in placed)
            {
                double deviation = window[(channel * length) + time] - mean;
                squares += deviation * deviation;
            }

            double scale = squares > 0 ? Math.Sqrt(placed.Length / squares) : 0;
            foreach (var (channel, cell) in placed)
                destination[(cell * length) + time] = (float)((window[(channel * length) + time] - mean) * scale);
        }
    }

    private static int IndexOf(string label) => Array.IndexOf(Layout, PlacedNames.StandsFor(label));

    private EegException NotFinite(int channel, int time, float value) =>
        new(Invariant($"Channel {Channels[channel]} holds {value} at sample {time}. Drop the window, or interpolate the channel."));
}
