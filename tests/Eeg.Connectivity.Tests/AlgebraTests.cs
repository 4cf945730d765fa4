using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity.Tests;

public class AlgebraTests
{
    public static TheoryData<int> Sizes => [1, 2, 3, 7, 8, 9, 19, 32, 41];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Eigenvalues_match_MathNet_and_the_vectors_rebuild_the_matrix(int size)
    {
        Matrix<double> random = Matrix<double>.Build.Random(size, size, seed: size), rotation = random.QR().Q;
        Matrix<double> Rotated(Func<int, double> value) =>
            rotation * Matrix<double>.Build.DenseDiagonal(size, size, value) * rotation.Transpose();
        Matrix<double>[] matrices =
        [
            random, 0 * random, Matrix<double>.Build.DenseIdentity(size), Matrix<double>.Build.Dense(size, size, 1),
            Matrix<double>.Build.Dense(size, size, (row, column) => row == column + 1 ? 1 : 0),
            Rotated(index => index % 2), Rotated(index => Math.Pow(10, -index)),
        ];
        var eigen = new SymmetricEigen(size);
        foreach (Matrix<double> matrix in matrices.Select(matrix => matrix + matrix.Transpose()))
        {
            foreach (double scale in new[] { 1, 1e-200, 1e200 })
            {
                (scale * matrix).CopyTo(eigen.Matrix);

                eigen.Decompose();
                eigen.Recompose();

                Matrix<double> vectors = eigen.Vectors.ToMatrix();
                Approx.Equal([.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Real()],
                    [.. eigen.Values.Select(value => value / scale).Order()], 1e-12);
                Approx.Equal(matrix.ToRowMajorArray(), (eigen.Matrix.ToMatrix() / scale).ToRowMajorArray(), 1e-12);
                Approx.Equal(
                    Matrix<double>.Build.DenseIdentity(size).ToRowMajorArray(), (vectors * vectors.Transpose()).ToRowMajorArray(), 1e-13);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_complex_inverse_matches_MathNet_even_with_zeros_on_the_diagonal(int size)
    {
        Matrix<Complex> matrix =
            Matrix<Complex>.Build.Random(size, size, seed: size).MapIndexed((i, j, value) => i == j && size > 1 ? 0 : value);
        AlignedMatrix real = matrix.Real().ToTable(), imaginary = matrix.Imaginary().ToTable();

        new ComplexInverse(size).Invert(real, imaginary);

        Approx.Equal(matrix.Inverse().Real().ToRowMajorArray(), real.ToMatrix().ToRowMajorArray(), 1e-11);
        Approx.Equal(matrix.Inverse().Imaginary().ToRowMajorArray(), imaginary.ToMatrix().ToRowMajorArray(), 1e-11);
    }
}
