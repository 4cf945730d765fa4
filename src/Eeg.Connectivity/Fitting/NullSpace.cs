using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>The mixtures of channels that hold no signal, as after an average reference, or with a flat or duplicated channel.</summary>
internal sealed class NullSpace(int channels)
{
    private readonly SymmetricEigen eigen = new(channels);
    private readonly double[] scales = new double[channels], floors = new double[channels];

    /// <summary>The number of such mixtures.</summary>
    public int Count { get; private set; }

    /// <summary>Orthonormal rows that span them.</summary>
    public AlignedMatrix Basis { get; } = new(channels, channels);

    /// <summary>Finds the eigenvectors of the correlation matrix whose values are below <paramref name="tolerance"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Find(View covariance, double tolerance)
    {
        Count = 0;
        for (int channel = 0; channel < channels; channel++)
            scales[channel] = covariance[channel, channel] > 0 ? 1 / Math.Sqrt(covariance[channel, channel]) : 1;

        // Factoring succeeds only if every eigenvalue is above the tolerance, and costs far less than finding them.
        Correlate(covariance, tolerance);
        if (Cholesky.TryFactor(eigen.Matrix, channels, floors))
            return;

        Correlate(covariance, 0);
        eigen.Decompose();
        for (int k = 0; k < channels; k++)
        {
            if (eigen.Values[k] <= tolerance)
                Append(eigen.Vectors.Row(k));
        }
    }

    /// <summary>
    /// Gives these mixtures about as much variance as their channels have in <paramref name="variances"/> times
    /// <paramref name="factor"/>. That makes a covariance invertible, and leaves it unchanged for all other mixtures.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fill(View covariance, ReadOnlySpan<double> variances, double factor)
    {
        for (int k = 0; k < Count; k++)
        {
            ReadOnlySpan<double> vector = Basis.Row(k);
            double inverse = 0;
            for (int channel = 0; channel < channels; channel++)
                inverse += vector[channel] * vector[channel] / (variances[channel] > 0 ? variances[channel] : 1);
            for (int row = 0; row < channels; row++)
            {
                Span<double> values = covariance.Row(row, channels);
                double weight = factor / inverse * vector[row];
                for (int column = row; column < values.Length; column++)
                    values[column] += weight * vector[column];
            }
        }
    }

    /// <summary>Writes the projection that removes these mixtures.</summary>
    public void WriteProjection(AlignedMatrix projection)
    {
        projection.Clear();
        for (int channel = 0; channel < channels; channel++)
            projection[channel, channel] = 1;
        Product.Subtract(projection, Basis.From(0, 0).Transposed, Basis, channels, channels, Count);
    }

    /// <summary>Orthonormal columns that span all other mixtures, of which there must be some.</summary>
    public Matrix<double> Complement() => Count == 0
        ? Matrix<double>.Build.DenseIdentity(channels)
        : Basis.From(0, 0).ToMatrix(Count, channels).Transpose().QR(QRMethod.Full).Q
            .SubMatrix(0, channels, Count, channels - Count);

    [MethodImpl(AggressiveOptimization)]
    private void Correlate(View covariance, double shift)
    {
        View matrix = eigen.Matrix;
        for (int row = 0; row < channels; row++)
        {
            for (int column = row; column < channels; column++)
                matrix[row, column] = matrix[column, row] = covariance[row, column] * scales[row] * scales[column];
            matrix[row, row] -= shift;
        }
    }

    private void Append(ReadOnlySpan<double> standardised)
    {
        Span<double> vector = Basis.Row(Count);
        for (int channel = 0; channel < channels; channel++)
            vector[channel] = standardised[channel] * scales[channel];

        // Gram-Schmidt is orthogonal to rounding only when done twice.
        for (int pass = 0; pass < 2 * Count; pass++)
        {
            Span<double> earlier = Basis.Row(pass % Count);
            Rows.Add(ref vector[0], ref vector[0], -TensorPrimitives.Dot<double>(vector, earlier), ref earlier[0], channels);
        }

        Rows.Scale(ref vector[0], 1 / TensorPrimitives.Norm<double>(vector), ref vector[0], channels);
        Count++;
    }
}
