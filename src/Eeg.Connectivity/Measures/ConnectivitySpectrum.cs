using System.Numerics.Tensors;

namespace Eeg.Connectivity;

/// <summary>A connectivity measure between all channels, at each frequency of a grid.</summary>
public sealed class ConnectivitySpectrum
{
    private readonly MvarModel model;
    private readonly double[] grid, values;

    internal ConnectivitySpectrum(MvarModel model, ConnectivityMeasure measure, double[] grid, double[] values, bool isSquared = false) =>
        (this.model, Measure, this.grid, this.values, IsSquared) = (model, measure, grid, values, isSquared);

    /// <summary>What was measured.</summary>
    public ConnectivityMeasure Measure { get; }

    /// <summary>Whether the values are squared magnitudes.</summary>
    public bool IsSquared { get; }

    /// <summary>The grid, in hertz. ffDTF and dDTF are normalised over it, so compare them only on equal grids.</summary>
    public IReadOnlyList<double> Frequencies => grid.AsReadOnly();

    /// <inheritdoc cref="ChannelMatrix.Channels"/>
    public IReadOnlyList<string> Channels => model.Channels;

    /// <summary>All values, indexed [frequency, target, source].</summary>
    public ReadOnlyMemory<double> Values => values;

    /// <inheritdoc cref="MvarModel.Regularisation"/>
    public Regularisation Regularisation => model.Regularisation;

    /// <inheritdoc cref="MvarModel.Warnings"/>
    public IReadOnlyList<string> Warnings => model.Warnings;

    private int Size => Channels.Count * Channels.Count;

    /// <summary>The link from one channel to another, at each of <see cref="Frequencies"/>.</summary>
    /// <exception cref="EegException">There is no such channel.</exception>
    public IReadOnlyList<double> this[string from, string to]
    {
        get
        {
            int entry = (model.Names.IndexOf(to) * Channels.Count) + model.Names.IndexOf(from);
            return [.. grid.Select((_, index) => values[(index * Size) + entry])];
        }
    }

    /// <summary>The mean over the grid points from the band's low edge up to but excluding its high edge.</summary>
    /// <exception cref="EegException">The band holds no grid point, or reaches more than a step beyond the grid.</exception>
    public ConnectivityMatrix Average(Band band)
    {
        (int first, int count) = FrequencyGrid.Within(grid, band);
        double[] mean = new double[Size];
        for (int index = first; index < first + count; index++)
            TensorPrimitives.Add(mean, values.AsSpan(index * Size, Size), mean);
        TensorPrimitives.Divide(mean, count, mean);
        return new(model.Names, mean, Measure, Regularisation, Warnings);
    }

    /// <summary>The matrix at one frequency of the grid.</summary>
    /// <exception cref="EegException">The grid lacks that frequency.</exception>
    public ConnectivityMatrix At(double frequency)
    {
        int index = Array.FindIndex(grid, point => Math.Abs(point - frequency) < 1e-9);
        return index >= 0
            ? new(model.Names, Values.Slice(index * Size, Size), Measure, Regularisation, Warnings)
            : throw new EegException(
                Invariant($"The grid lacks {frequency} Hz. Choose one of its frequencies, or ask the model for this one."));
    }

    /// <summary>The squared magnitudes, as many papers report them. A spectrum that is already squared is returned as it is.</summary>
    public ConnectivitySpectrum Squared() =>
        IsSquared ? this : new(model, Measure, grid, Array.ConvertAll(values, value => value * value), isSquared: true);
}
