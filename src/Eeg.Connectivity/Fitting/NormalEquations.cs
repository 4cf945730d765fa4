using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The sum of z(t) z(t)' over one or more stretches, each less its own mean, where z(t) stacks x(t) to x(t + order).
/// The matrix is block-Toeplitz but for its edges, so only the first block row is summed over time.
/// </summary>
internal sealed class NormalEquations
{
    private readonly int channels, order, size, blockLength;
    private readonly LagBlock[] blocks;
    private readonly AlignedMatrix scratch, firstRows, edges, signedEdges, offsets, weights, vectors;
    private readonly double[] squares;
    private int stretches, samples;

    /// <param name="channels">Channels in the signal.</param>
    /// <param name="order">Lags in the model.</param>
    /// <param name="stretches">The most stretches that one fit pools.</param>
    /// <param name="blockLength">Times in a block: the step, if windows are to share blocks.</param>
    /// <param name="keptBlocks">The blocks that a window spans, if they are shared.</param>
    public NormalEquations(int channels, int order, int stretches = 1, int blockLength = LagBlock.Batch, int keptBlocks = 1)
    {
        (this.channels, this.order, size, this.blockLength) = (channels, order, channels * (order + 1), blockLength);
        blocks = [.. Enumerable.Range(0, keptBlocks).Select(_ => new LagBlock(channels, order))];
        (scratch, firstRows) = (LagBlock.Scratch(channels, order), new(channels, size));
        (edges, signedEdges) = (new(2 * stretches, size), new(2 * stretches, size));
        (offsets, weights, vectors) = (new(2, size), new(2, channels), new(2, size));
        (squares, Mean, Variance, Scale) = (new double[channels], new double[channels], new double[channels], new double[channels]);
    }

    /// <summary>The number of times summed.</summary>
    public int Count { get; private set; }

    /// <summary>Each channel's mean in the last stretch.</summary>
    public double[] Mean { get; }

    /// <summary>What each channel was multiplied by.</summary>
    public double[] Scale { get; }

    /// <summary>Each channel's variance, after scaling.</summary>
    public double[] Variance { get; }

    /// <summary>The sum of z(t).</summary>
    public View Sums => vectors;

    /// <summary>The covariance of the channels, times <see cref="Count"/>.</summary>
    public View Instantaneous => firstRows;

    /// <summary>Drops the blocks that windows share, before a new signal.</summary>
    public void Forget()
    {
        foreach (LagBlock block in blocks)
            block.Start = -1;
    }

    public void Clear()
    {
        (Count, stretches, samples) = (0, 0, 0);
        firstRows.Clear();
        vectors.Clear();
        Array.Clear(squares);
    }

    /// <summary>Adds a stretch, whose first <paramref name="skip"/> samples count only towards its mean and variance.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(SignalSlice whole, int skip = 0)
    {
        if (blocks.Length == 1)
            Forget();
        SignalSlice signal = whole.From(skip);
        int count = signal.Length - order, edge = 2 * stretches++;
        for (int channel = 0; channel < channels; channel++)
        {
            (double mean, double squares) = whole.Moments(channel);
            Mean[channel] = mean;
            this.squares[channel] += squares;
            ReadOnlySpan<float> samples = signal[channel];
            for (int lag = 0; lag < order; lag++)
            {
                edges[edge, (lag * channels) + channel] = samples[lag] - mean;
                edges[edge + 1, (lag * channels) + channel] = samples[count + lag] - mean;
            }
        }

        for (int first = 0; first < count; first += blockLength)
        {
            LagBlock block = blocks[(signal.Start + first) / blockLength % blocks.Length];
            block.Cover(signal, first, Math.Min(blockLength, count - first), scratch);
            Merge(block);
        }

        (Count, this.samples) = (Count + count, this.samples + whole.Length);
    }

    /// <summary>Ends the summing, and scales each channel to unit variance if asked.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Complete(bool standardise)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            double variance = squares[channel] / samples;
            Scale[channel] = standardise && variance > 0 ? 1 / Math.Sqrt(variance) : 1;
            Variance[channel] = variance * Scale[channel] * Scale[channel];
        }

        ref double scales = ref vectors[1, 0];
        for (int lag = 0; lag <= order; lag++)
            Scale.CopyTo(vectors.Row(1)[(lag * channels)..]);
        Rows.Multiply(ref vectors[0, 0], 1, ref vectors[0, 0], ref scales, size);
        for (int row = 0; standardise && row < channels; row++)
            Rows.Multiply(ref firstRows[row, 0], Scale[row], ref firstRows[row, 0], ref scales, size);
        for (int edge = 0; edge < 2 * stretches; edge++)
        {
            Rows.Multiply(ref signedEdges[edge, 0], edge % 2 == 0 ? 1 : -1, ref edges[edge, 0], ref scales, size);
            Rows.Multiply(ref edges[edge, 0], 1, ref edges[edge, 0], ref scales, size);
        }
    }

    /// <summary>Writes the upper triangle. One lag on, a sum loses each stretch's first term and gains one after its last.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void WriteTo(AlignedMatrix matrix)
    {
        for (int row = 0; row < channels; row++)
            firstRows.Row(row).CopyTo(matrix.Row(row));
        for (int row = channels; row < size; row++)
        {
            int above = row - channels, column = Math.Max(channels, row & -AlignedMatrix.Line), left = column - channels;
            View weights = signedEdges.From(0, above).Transposed;
            Rows.Reduce(ref matrix[row, column], ref matrix[above, left], weights, edges.From(0, left), 2 * stretches, 1, size - column);
        }
    }

    // Moves the block from its own origin to the mean: with d between them, the sum of (x + d)(z + d)' is P + d (s + n d)' + s d'.
    [MethodImpl(AggressiveOptimization)]
    private void Merge(LagBlock block)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            weights[0, channel] = block.Shift[channel] - Mean[channel];
            weights[1, channel] = block.Products[channels, channel];
        }

        for (int lag = 0; lag <= order; lag++)
            weights.Row(0).CopyTo(offsets.Row(1)[(lag * channels)..]);
        Rows.Add(ref offsets[0, 0], ref block.Products[channels, 0], block.Count, ref offsets[1, 0], size);
        Rows.Add(ref vectors[0, 0], ref vectors[0, 0], 1, ref offsets[0, 0], size);
        Rows.Add(ref firstRows[0, 0], ref firstRows[0, 0], 1, ref block.Products[0, 0], channels * firstRows.Stride);
        Product.Add(firstRows, weights.From(0, 0).Transposed, offsets, channels, size, 2);
    }
}
