using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Maps covariance matrices to vectors whose length is their Riemannian distance from a reference matrix M.
/// Matrices are row-major, symmetric and positive definite. It is immutable, safe to share between threads, and allocates nothing once
/// warm.
/// </summary>
public sealed class TangentSpace
{
    private readonly Pool<SymmetricEigen> solvers;

    /// <summary>Makes the space at a reference matrix, such as a saved <see cref="Reference"/>.</summary>
    /// <exception cref="EegException">The matrix is not finite, symmetric and positive definite.</exception>
    public TangentSpace(ReadOnlySpan<double> reference)
    {
        int channels = SideOf(reference.Length);
        var eigen = new SymmetricEigen(channels);
        Load(reference, eigen.Matrix);
        eigen.DecomposePositive();
        foreach (ref double value in eigen.Values.AsSpan())
            value = 1 / Math.Sqrt(value);
        eigen.Recompose();
        (Channels, Reference, InverseRoot, solvers) = (channels, reference.ToArray(), eigen.Matrix, new(() => new(channels)));
    }

    /// <summary>The number of rows in each matrix.</summary>
    public int Channels { get; }

    /// <summary>The number of values in a projection: channels (channels + 1) / 2.</summary>
    public int Dimension => Channels * (Channels + 1) / 2;

    /// <summary>The matrix M, which projects to 0.</summary>
    public ReadOnlyMemory<double> Reference { get; }

    /// <summary>M^-1/2.</summary>
    internal AlignedMatrix InverseRoot { get; }

    /// <summary>
    /// Makes the space at the log-Euclidean mean, exp(mean of log C). Each matrix is read once, so a buffer may be reused.
    /// </summary>
    /// <exception cref="EegException">A matrix is not finite, symmetric and positive definite.</exception>
    public static TangentSpace AtMeanOf(IEnumerable<ReadOnlyMemory<double>> covariances)
    {
        ArgumentNullException.ThrowIfNull(covariances);
        using IEnumerator<ReadOnlyMemory<double>> each = covariances.GetEnumerator();
        if (!each.MoveNext())
            throw new ArgumentException("A mean needs at least one covariance matrix.", nameof(covariances));

        int channels = SideOf(each.Current.Length), count = 0;
        (SymmetricEigen eigen, AlignedMatrix sum) = (new(channels), new(channels, channels));
        do
        {
            Load(each.Current.Span, eigen.Matrix);
            eigen.TakeLogarithm();
            sum.Add(eigen.Matrix);
            count++;
        }
        while (each.MoveNext());

        return AtMean(sum, count);
    }

    /// <summary>Writes the upper triangle of log(M^-1/2 C M^-1/2) row by row, with the values off the diagonal times sqrt 2.</summary>
    /// <param name="covariance">The matrix C.</param>
    /// <param name="destination">Receives <see cref="Dimension"/> values.</param>
    /// <exception cref="EegException">The matrix is not finite, symmetric and positive definite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void Project(ReadOnlySpan<double> covariance, Span<double> destination)
    {
        if (destination.Length != Dimension)
        {
            throw new ArgumentException(
                $"The destination holds {destination.Length} values, but {Dimension} are needed.", nameof(destination));
        }

        using Pool<SymmetricEigen>.Lease lease = solvers.Rent();
        SymmetricEigen eigen = lease.Item;
        Load(covariance, eigen.Matrix);
        Product.Set(eigen.Vectors, InverseRoot, eigen.Matrix, Channels, Channels, Channels);
        Product.Set(eigen.Matrix, eigen.Vectors, InverseRoot, Channels, Channels, Channels);
        eigen.TakeLogarithm();
        for (int row = 0, index = 0; row < Channels; row++)
        {
            destination[index++] = eigen.Matrix[row, row];
            foreach (double value in eigen.Matrix.Row(row)[(row + 1)..])
                destination[index++] = Math.Sqrt(2) * value;
        }
    }

    /// <summary>Makes the space from the lower triangle of a sum of logarithms.</summary>
    internal static TangentSpace AtMean(AlignedMatrix sum, int count)
    {
        int channels = sum.Rows;
        double[] Symmetric(AlignedMatrix lower, double factor)
        {
            double[] matrix = new double[channels * channels];
            for (int row = 0; row < channels; row++)
            {
                for (int column = 0; column <= row; column++)
                    matrix[(row * channels) + column] = matrix[(column * channels) + row] = factor * lower[row, column];
            }

            return matrix;
        }

        var eigen = new SymmetricEigen(channels);
        Load(Symmetric(sum, 1.0 / count), eigen.Matrix);
        eigen.Decompose();
        foreach (ref double value in eigen.Values.AsSpan())
            value = Math.Exp(value);
        eigen.Recompose();
        return new(Symmetric(eigen.Matrix, factor: 1));
    }

    private static int SideOf(int length)
    {
        int side = (int)Math.Round(Math.Sqrt(length));
        return side > 0 && side * side == length ? side : throw new ArgumentException($"{length} values do not make a square matrix.");
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Load(ReadOnlySpan<double> covariance, AlignedMatrix matrix)
    {
        int side = matrix.Rows;
        if (covariance.Length != side * side)
        {
            throw new ArgumentException(
                $"The matrix holds {covariance.Length} values, but {side} channels need {side * side}.", nameof(covariance));
        }

        for (int row = 0; row < side; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                // Loose enough for a matrix that was stored in single precision.
                double lower = covariance[(row * side) + column], upper = covariance[(column * side) + row];
                if (!(Math.Abs(lower - upper)
                    <= 1e-5 * (Math.Abs(covariance[row * (side + 1)]) + Math.Abs(covariance[column * (side + 1)]))))
                {
                    throw NotSymmetric(row, column, lower, upper);
                }
                matrix[row, column] = matrix[column, row] = (lower + upper) / 2;
            }
        }
    }

    private static EegException NotSymmetric(int row, int column, double lower, double upper) => new(Invariant(
        $"A covariance must be finite and symmetric, but this one holds {lower} at [{row}, {column}] and {upper} at [{column}, {row}]."));
}
