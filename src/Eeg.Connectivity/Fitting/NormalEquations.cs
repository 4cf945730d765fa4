using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The sum of z(t) z(t)' over one or more stretches, each less its own mean, where z(t) stacks x(t) to x(t + order).
/// The matrix is block-Toeplitz but for its edges, so only the first block row is summed over time.
/// </summary>
internal sealed class NormalEquations
{
    private readonly int _channels, _order, _size, _blockLength;
    private readonly LagBlock[] _blocks;
    private readonly Table _scratch, _firstRows, _edges, _signedEdges, _offsets, _weights, _vectors;
    private readonly double[] _squares;
    private int _stretches, _samples;

    /// <param name="channels">Channels in the signal.</param>
    /// <param name="order">Lags in the model.</param>
    /// <param name="stretches">The most stretches that one fit pools.</param>
    /// <param name="blockLength">Times in a block: the step, if windows are to share blocks.</param>
    /// <param name="keptBlocks">The blocks that a window spans, if they are shared.</param>
    public NormalEquations(int channels, int order, int stretches = 1, int blockLength = LagBlock.Batch, int keptBlocks = 1)
    {
        (_channels, _order, _size, _blockLength) = (channels, order, channels * (order + 1), blockLength);
        _blocks = [.. Enumerable.Range(0, keptBlocks).Select(_ => new LagBlock(channels, order))];
        (_scratch, _firstRows) = (LagBlock.Scratch(channels, order), new(channels, _size));
        (_edges, _signedEdges) = (new(2 * stretches, _size), new(2 * stretches, _size));
        (_offsets, _weights, _vectors) = (new(2, _size), new(2, channels), new(2, _size));
        (_squares, Mean, Variance, Scale) = (new double[channels], new double[channels], new double[channels], new double[channels]);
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
    public View Sums => _vectors;

    /// <summary>The covariance of the channels, times <see cref="Count"/>.</summary>
    public View Instantaneous => _firstRows;

    /// <summary>Drops the shared blocks, before a new signal.</summary>
    public void Forget()
    {
        foreach (LagBlock block in _blocks)
            block.Start = -1;
    }

    public void Clear()
    {
        (Count, _stretches, _samples) = (0, 0, 0);
        _firstRows.Clear();
        _vectors.Clear();
        Array.Clear(_squares);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Add(Stretch signal)
    {
        int count = signal.Length - _order, edge = 2 * _stretches++;
        for (int channel = 0; channel < _channels; channel++)
        {
            (double mean, double squares) = signal.Moments(channel);
            Mean[channel] = mean;
            _squares[channel] += squares;
            ReadOnlySpan<float> samples = signal[channel];
            for (int lag = 0; lag < _order; lag++)
            {
                _edges[edge, (lag * _channels) + channel] = samples[lag] - mean;
                _edges[edge + 1, (lag * _channels) + channel] = samples[count + lag] - mean;
            }
        }

        for (int first = 0; first < count; first += _blockLength)
        {
            LagBlock block = _blocks[(signal.Start + first) / _blockLength % _blocks.Length];
            block.Cover(signal, first, Math.Min(_blockLength, count - first), _scratch);
            Merge(block);
        }

        (Count, _samples) = (Count + count, _samples + signal.Length);
    }

    /// <summary>Ends the summing, and scales each channel to unit variance if asked.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Complete(bool standardise)
    {
        for (int channel = 0; channel < _channels; channel++)
        {
            double variance = _squares[channel] / _samples;
            Scale[channel] = standardise && variance > 0 ? 1 / Math.Sqrt(variance) : 1;
            Variance[channel] = variance * Scale[channel] * Scale[channel];
        }

        ref double scales = ref _vectors[1, 0];
        for (int lag = 0; lag <= _order; lag++)
            Scale.CopyTo(_vectors.Row(1)[(lag * _channels)..]);
        Rows.Multiply(ref _vectors[0, 0], 1, ref _vectors[0, 0], ref scales, _size);
        for (int row = 0; standardise && row < _channels; row++)
            Rows.Multiply(ref _firstRows[row, 0], Scale[row], ref _firstRows[row, 0], ref scales, _size);
        for (int edge = 0; edge < 2 * _stretches; edge++)
        {
            Rows.Multiply(ref _signedEdges[edge, 0], edge % 2 == 0 ? 1 : -1, ref _edges[edge, 0], ref scales, _size);
            Rows.Multiply(ref _edges[edge, 0], 1, ref _edges[edge, 0], ref scales, _size);
        }
    }

    /// <summary>Writes the upper triangle. One lag on, a sum loses each stretch's first term and gains one after its last.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void WriteTo(Table matrix)
    {
        for (int row = 0; row < _channels; row++)
            _firstRows.Row(row).CopyTo(matrix.Row(row));
        for (int row = _channels; row < _size; row++)
        {
            int above = row - _channels, column = Math.Max(_channels, row & -Table.Line), left = column - _channels;
            View weights = _signedEdges.From(0, above).Transposed;
            Rows.Reduce(ref matrix[row, column], ref matrix[above, left], weights, _edges.From(0, left), 2 * _stretches, 1, _size - column);
        }
    }

    // Moves the block from its own origin to the mean: with d between them, the sum of (x + d)(z + d)' is P + d (s + n d)' + s d'.
    [MethodImpl(AggressiveOptimization)]
    private void Merge(LagBlock block)
    {
        for (int channel = 0; channel < _channels; channel++)
        {
            _weights[0, channel] = block.Shift[channel] - Mean[channel];
            _weights[1, channel] = block.Products[_channels, channel];
        }

        for (int lag = 0; lag <= _order; lag++)
            _weights.Row(0).CopyTo(_offsets.Row(1)[(lag * _channels)..]);
        Rows.Add(ref _offsets[0, 0], ref block.Products[_channels, 0], block.Count, ref _offsets[1, 0], _size);
        Rows.Add(ref _vectors[0, 0], ref _vectors[0, 0], 1, ref _offsets[0, 0], _size);
        Rows.Add(ref _firstRows[0, 0], ref _firstRows[0, 0], 1, ref block.Products[0, 0], _channels * _firstRows.Stride);
        Product.Add(_firstRows, _weights.From(0, 0).Transposed, _offsets, _channels, _size, 2);
    }
}
