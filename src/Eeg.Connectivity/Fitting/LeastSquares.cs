using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Solves normal equations for a model's coefficients and noise, with the smallest ridge that keeps rounding out of them.
/// </summary>
internal sealed class LeastSquares(NormalEquations equations, NullSpace empty, MvarParameters model, MvarOptions options)
{
    // Shares of a channel's variance. On filtered EEG the smallest eigenvalue is some 10,000 times below the smallest pivot,
    // so under this pivot it is lost in rounding. The first ridge lifts it clear again.
    private const double LeastPivot = 1e-9, FirstRidge = 1e-12;

    private readonly int channels = model.Channels, unknowns = model.Channels * model.Order;
    private readonly AlignedMatrix matrix = new(model.Channels * (model.Order + 1), model.Channels * (model.Order + 1));
    private readonly AlignedMatrix solution = new(model.Channels * model.Order, model.Channels);
    private readonly double[] floors = new double[model.Channels * model.Order], variances = new double[model.Channels];

    /// <summary>Fills in the model, and returns the ridge that had to be added to the one asked for.</summary>
    public double Solve()
    {
        for (int channel = 0; channel < channels; channel++)
            variances[channel] = equations.Variance[channel] > 0 ? equations.Variance[channel] : 1;

        double added = 0;
        while (!TryFactor(options.Ridge + added))
            added = Regularisation.Raise(added, FirstRidge);
        ReadCoefficients();
        ReadNoise(options.Ridge + added);
        return added;
    }

    // The present is the last block of the matrix, so factoring the past also carries out the forward substitution.
    [MethodImpl(AggressiveOptimization)]
    private bool TryFactor(double ridge)
    {
        int count = equations.Count, size = unknowns + channels;
        View sums = equations.Sums;
        equations.WriteTo(matrix);
        for (int row = 0; options.Intercept && row < size; row++)
            Rows.Add(ref matrix[row, row], ref matrix[row, row], -sums[0, row] / count, ref sums[0, row], size - row);

        double floor = ridge < FirstRidge ? LeastPivot : FirstRidge / 2;
        for (int first = 0; first < unknowns; first += channels)
        {
            // A small ridge would let the model fit the rounding noise in an empty mixture. Filling it holds its weights at 0.
            empty.Fill(matrix.From(first, first), variances, count);
            for (int channel = 0; channel < channels; channel++)
            {
                matrix[first + channel, first + channel] += ridge * count * variances[channel];
                floors[first + channel] = floor * count * variances[channel];
            }
        }

        return Cholesky.TryFactor(matrix, size, floors);
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadCoefficients()
    {
        for (int row = 0; row < unknowns; row++)
            matrix.Row(row)[unknowns..].CopyTo(solution.Row(row));
        Cholesky.BackSubstitute(matrix, unknowns, solution, channels);

        for (int lag = 1; lag <= model.Order; lag++)
        {
            View solved = solution.From(unknowns - (lag * channels), 0), negated = model.Lag(lag);
            for (int target = 0; target < channels; target++)
            {
                Span<double> row = negated.Row(target, channels);
                for (int source = 0; source < row.Length; source++)
                    row[source] = -solved[source, target];
            }
        }

        for (int target = 0; options.Intercept && target < channels; target++)
        {
            double sum = equations.Sums[0, unknowns + target];
            for (int row = 0; row < unknowns; row++)
                sum -= solution[row, target] * equations.Sums[0, row];
            model.Intercept[target] = sum / equations.Count;
        }
    }

    // The Schur complement is the residuals' sum of squares plus the ridge's penalty.
    [MethodImpl(AggressiveOptimization)]
    private void ReadNoise(double ridge)
    {
        View noise = model.Noise, squares = matrix.From(unknowns, unknowns);
        for (int row = 0; row < channels; row++)
        {
            for (int column = row; column < channels; column++)
                noise[row, column] = noise[column, row] = squares[row, column] / equations.Count;
        }

        if (ridge == 0)
            return;
        for (int row = 0; row < unknowns; row++)
            Rows.Scale(ref solution[row, 0], Math.Sqrt(ridge * variances[row % channels]), ref solution[row, 0], channels);
        Product.Subtract(noise, solution.From(0, 0).Transposed, solution, channels, channels, unknowns);
    }
}
