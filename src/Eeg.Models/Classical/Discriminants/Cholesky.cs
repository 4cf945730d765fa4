using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>The factor L of a covariance L Lᵀ, as the rows of its lower triangle end to end.</summary>
internal sealed class Cholesky(int size, double[] packed)
{
    // A feature with less than this share of its variance left, given those before it, is a combination of them but for rounding.
    private const double Singular = 1e-11;

    public double LogDeterminant { get; } = 2 * Enumerable.Range(0, size).Sum(row => Math.Log(packed[Start(row) + row]));

    /// <summary>Null if the covariance is singular.</summary>
    public static Cholesky? Of(double[][] covariance)
    {
        double[] packed = new double[Start(covariance.Length)];
        for (int row = 0; row < covariance.Length; row++)
        {
            Span<double> entries = packed.AsSpan(Start(row), row);
            covariance[row].AsSpan(0, row).CopyTo(entries);
            Substitute(packed, entries);
            double left = covariance[row][row] - TensorPrimitives.SumOfSquares<double>(entries);
            if (!(left > Singular * covariance[row][row]))
                return null;
            packed[Start(row) + row] = Math.Sqrt(left);
        }

        return new(covariance.Length, packed);
    }

    public static Cholesky Load(ModelState state, int size)
    {
        var factor = new Cholesky(size, state.GetFinite<double>("factor", size * (size + 1L) / 2));
        Stored.Require(double.IsFinite(factor.LogDeterminant), "factor");
        return factor;
    }

    /// <summary>The squared Mahalanobis length of a vector, which is overwritten.</summary>
    public double SquaredLength(double[] vector)
    {
        Substitute(packed, vector);
        return TensorPrimitives.SumOfSquares<double>(vector);
    }

    /// <summary>The covariance's inverse times a vector.</summary>
    public double[] Solve(double[] vector)
    {
        double[] result = [.. vector];
        Substitute(packed, result);
        for (int row = size - 1; row >= 0; row--)
        {
            result[row] /= packed[Start(row) + row];
            TensorPrimitives.MultiplyAdd<double>(
                packed.AsSpan(Start(row), row), -result[row], result.AsSpan(0, row), result.AsSpan(0, row));
        }

        return result;
    }

    public void Save(ModelState state) => state.Set<double>("factor", packed);

    private static int Start(int row) => checked((int)(row * (row + 1L) / 2));

    private static void Substitute(double[] packed, Span<double> vector)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            vector[row] =
                (vector[row] - TensorPrimitives.Dot<double>(packed.AsSpan(Start(row), row), vector[..row])) / packed[Start(row) + row];
        }
    }
}
