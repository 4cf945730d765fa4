using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>Solves the normal equations of one model after another, in memory of its own.</summary>
internal sealed class MvarFitter
{
    // A pivot below this share of its channel's variance has lost most of its digits to rounding.
    private const double LeastPivot = 1e-11;

    // A residual variance below this share of its channel's variance is rounding.
    private const double LeastNoise = 1e-14;

    private readonly int _channels, _order, _unknowns;
    private readonly MvarOptions _options;
    private readonly Table _matrix, _solution, _penalised, _noiseFactor;
    private readonly double[] _floors, _variances, _noiseVariances;

    public MvarFitter(int channels, int order, MvarOptions options, NormalEquations equations)
    {
        (_channels, _order, _unknowns, _options, Equations) = (channels, order, channels * order, options, equations);
        (_matrix, _noiseFactor) = (new(_unknowns + channels, _unknowns + channels), new(channels, channels));
        (_solution, _penalised) = (new(_unknowns, channels), new(_unknowns, channels));
        (_floors, _variances, _noiseVariances) = (new double[_unknowns], new double[channels], new double[channels]);
        (Empty, Model) = (new(channels), new(channels, order));
        for (int channel = 0; channel < channels; channel++)
            Model.Lag(0)[channel, channel] = 1;
    }

    public NormalEquations Equations { get; }

    public NullSpace Empty { get; }

    /// <summary>The last model fitted.</summary>
    public MvarParameters Model { get; }

    /// <summary>Fits the stretches that were added to <see cref="Equations"/>.</summary>
    public void Solve()
    {
        Equations.Complete(_options.Standardise);
        Empty.Find(Equations.Instantaneous, _options.RankTolerance);
        for (int channel = 0; channel < _channels; channel++)
            _variances[channel] = Equations.Variance[channel] > 0 ? Equations.Variance[channel] : 1;

        double added = 0;
        while (!TryFactor(_options.Ridge + added))
            added = Raise(added, 2 * LeastPivot);
        ReadCoefficients();
        ReadNoise(_options.Ridge + added);
        Model.Regularisation = new(Empty.Count, added, Whiten());
    }

    private static double Raise(double value, double least) => value < 1
        ? Math.Max(least, 10 * value)
        : throw new EegException("The model's equations cannot be solved, even with a ridge. Check the signal for extreme values.");

    [MethodImpl(AggressiveOptimization)]
    private bool TryFactor(double ridge)
    {
        int count = Equations.Count, size = _unknowns + _channels;
        Equations.WriteTo(_matrix);
        for (int row = 0; _options.Intercept && row < size; row++)
            Rows.Add(ref _matrix[row, row], ref _matrix[row, row], -Equations.Sums[0, row] / count, ref Equations.Sums[0, row], size - row);

        for (int first = 0; first < _unknowns; first += _channels)
        {
            // A small ridge would let the model fit the rounding noise in an empty mixture. Filling it holds its weights at 0.
            Empty.Fill(_matrix.From(first, first), _variances, count);
            for (int channel = 0; channel < _channels; channel++)
            {
                _matrix[first + channel, first + channel] += ridge * count * _variances[channel];
                _floors[first + channel] = LeastPivot * count * _variances[channel];
            }
        }

        return Cholesky.TryFactor(_matrix, size, _floors);
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadCoefficients()
    {
        int channels = _channels;
        for (int row = 0; row < _unknowns; row++)
            _matrix.Row(row)[_unknowns..].CopyTo(_solution.Row(row));
        Cholesky.BackSubstitute(_matrix, _unknowns, _solution, channels);

        for (int lag = 1; lag <= _order; lag++)
        {
            View solved = _solution.From((_order - lag) * channels, 0), negated = Model.Lag(lag);
            for (int target = 0; target < channels; target++)
            {
                Span<double> row = negated.Row(target, channels);
                for (int source = 0; source < row.Length; source++)
                    row[source] = -solved[source, target];
            }
        }

        for (int target = 0; _options.Intercept && target < channels; target++)
        {
            double sum = Equations.Sums[0, _unknowns + target];
            for (int row = 0; row < _unknowns; row++)
                sum -= _solution[row, target] * Equations.Sums[0, row];
            Model.Intercept[target] = sum / Equations.Count;
        }
    }

    // The Schur complement is the residuals' sum of squares plus the ridge's penalty.
    [MethodImpl(AggressiveOptimization)]
    private void ReadNoise(double ridge)
    {
        View noise = Model.Noise, squares = _matrix.From(_unknowns, _unknowns);
        for (int row = 0; row < _channels; row++)
        {
            for (int column = row; column < _channels; column++)
                noise[row, column] = noise[column, row] = squares[row, column] / Equations.Count;
        }

        if (ridge == 0)
            return;
        for (int row = 0; row < _unknowns; row++)
            Rows.Reduce(ref _penalised[row, 0], ref _solution[row, 0], default, default, 0, ridge * _variances[row % _channels], _channels);
        Product.Subtract(noise, _solution.From(0, 0).Transposed, _penalised, _channels, _channels, _unknowns);
    }

    // Returns the share of each channel's variance that had to be added to its noise.
    [MethodImpl(AggressiveOptimization)]
    private double Whiten()
    {
        for (double floor = 0; ; floor = Raise(floor, 10 * LeastNoise))
        {
            for (int channel = 0; channel < _channels; channel++)
            {
                Model.Noise.Row(channel).CopyTo(_noiseFactor.Row(channel));
                _noiseVariances[channel] = _noiseFactor[channel, channel] += floor * Equations.Variance[channel];
                _floors[channel] = LeastNoise * Equations.Variance[channel];
            }

            Empty.Fill(_noiseFactor, _noiseVariances, 1);
            if (!Cholesky.TryFactor(_noiseFactor, _channels, _floors.AsSpan(0, _channels)))
                continue;

            for (int channel = 0; channel < _channels; channel++)
                Model.Noise[channel, channel] = _noiseVariances[channel];

            // A plain inverse would be dominated by the empty mixtures, and push every partial coherence to 1.
            Empty.WriteProjection(Model.Whitener);
            Cholesky.ForwardSubstitute(_noiseFactor, _channels, Model.Whitener, _channels);
            return floor;
        }
    }
}
