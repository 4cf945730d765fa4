namespace Eeg.Signal;

/// <summary>
/// Some instants of a stream, in microvolts, with their layout and any time stamps. A lost sample is NaN. It does not copy the memory
/// that it is given.
/// </summary>
/// <example>
/// <code>
/// live.Push(SampleChunk.Interleaved(chunk).At(stamp));
/// live.Push(SampleChunk.FromRows(board, rows: [1, 2, 3, 4], stampRow: 22));
/// </code>
/// </example>
public sealed record SampleChunk
{
    private SampleChunk(ReadOnlyMemory<float> samples, bool isInterleaved) => (Samples, IsInterleaved) = (samples, isInterleaved);

    /// <summary>The samples of all channels.</summary>
    public ReadOnlyMemory<float> Samples { get; }

    /// <summary>Whether they lie instant after instant, and not channel after channel.</summary>
    public bool IsInterleaved { get; }

    /// <summary>Seconds on any clock: one stamp for each instant, one for the first alone, or none.</summary>
    public ReadOnlyMemory<double> Stamps { get; private init; }

    /// <summary>The number of channels, if what it was made of says so. Its layout cannot be mistaken then.</summary>
    internal int? KnownChannels { get; init; }

    /// <summary>All samples of the first channel, then those of the next.</summary>
    public static SampleChunk ByChannel(ReadOnlyMemory<float> samples) => new(samples, isInterleaved: false);

    /// <summary>Every channel at one instant, then at the next, as most devices send them.</summary>
    public static SampleChunk Interleaved(ReadOnlyMemory<float> samples) => new(samples, isInterleaved: true);

    /// <summary>Copies some rows of a table that has a column for each instant, as BrainFlow gives it.</summary>
    /// <param name="table">The table.</param>
    /// <param name="rows">The row of each of the stream's channels, in order.</param>
    /// <param name="stampRow">The row of time stamps in seconds, if they are to be used.</param>
    public static SampleChunk FromRows(double[,] table, IReadOnlyList<int> rows, int? stampRow = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(rows);
        IEnumerable<double> Row(int row) => row >= 0 && row < table.GetLength(0)
            ? Enumerable.Range(0, table.GetLength(1)).Select(column => table[row, column])
            : throw new ArgumentException($"There is no row {row} among the table's {table.GetLength(0)}, counted from 0.", nameof(rows));

        float[] samples = [.. rows.SelectMany(Row).Select(sample => (float)sample)];
        double[] stamps = stampRow is { } stamped ? [.. Row(stamped)] : [];
        return ByChannel(samples).At(stamps) with { KnownChannels = rows.Count };
    }

    /// <summary>The same chunk with the time of its first instant, in seconds.</summary>
    public SampleChunk At(double stamp) => At(new[] { stamp });

    /// <summary>The same chunk with the time of each instant, in seconds. NaN stands for a stamp that is not known.</summary>
    public SampleChunk At(ReadOnlyMemory<double> stamps) => this with { Stamps = stamps };

    /// <summary>The instants in so many samples, with so many stamps, of a stream of so many channels.</summary>
    /// <exception cref="ArgumentException">They do not agree.</exception>
    internal static int InstantsIn(int samples, int stamps, int channels, int? knownChannels)
    {
        if (knownChannels is { } known && known != channels)
            throw new ArgumentException($"The chunk has {known} channels, and the stream {channels}.");
        if (samples % channels != 0)
            throw new ArgumentException($"{samples} samples cannot be shared equally among {channels} channels.", nameof(samples));
        if (stamps > 1 && stamps != samples / channels)
            throw new ArgumentException($"The chunk has {samples / channels} instants and {stamps} time stamps.", nameof(stamps));
        return samples / channels;
    }

    /// <summary>The samples interleaved, and a stamp for each instant, which is NaN where it has none.</summary>
    internal (float[] Samples, double[] Stamps) ByInstant(int channels)
    {
        int instants = InstantsIn(Samples.Length, Stamps.Length, channels, KnownChannels);
        float[] samples = Samples.ToArray();
        for (int index = 0; index < samples.Length && !IsInterleaved; index++)
            samples[index] = Samples.Span[(index % channels * instants) + (index / channels)];
        double StampOf(int instant) => instant < Stamps.Length ? Stamps.Span[instant] : double.NaN;
        return (samples, [.. Enumerable.Range(0, instants).Select(StampOf)]);
    }
}
