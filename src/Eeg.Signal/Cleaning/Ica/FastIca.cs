using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>Rotates whitened signals until they are as far from Gaussian as they can be.</summary>
internal static class FastIca
{
    // The step stops once no component turns by more than this, as 1 - |cosine|.
    private const double Tolerance = 1e-4;

    // Parts of a fixed size are summed in a fixed order, so the result does not depend on the number of cores.
    private const int SamplesInAPart = 32 * ChannelMixing.Block;

    public static (Matrix<double> Rotation, int Steps, bool HasConverged) Rotate(
        float[][] white, int mostSteps, int seed, CancellationToken cancellationToken)
    {
        var random = new Random(Seeds.Derive(seed, "ica"));
        Matrix<double> rotation = Orthogonal(Matrix<double>.Build.Dense(white.Length, white.Length, (_, _) => random.NextGaussian()));
        int[] starts = [.. Enumerable.Range(0, ((white[0].Length - 1) / SamplesInAPart) + 1).Select(part => part * SamplesInAPart)];
        for (int step = 1; step <= mostSteps; step++)
        {
            float[][] rows = ChannelMixing.RowsOf(rotation);
            Matrix<double>[] parts = InParallel.Map(starts, start => FixedPointSum(rows, white, start), cancellationToken);
            Matrix<double> next = Orthogonal(parts.Aggregate((sum, part) => sum + part));
            double turn = next.PointwiseMultiply(rotation).RowSums().Max(cosine => 1 - Math.Abs(cosine));
            rotation = next;
            if (turn < Tolerance)
                return (rotation, step, HasConverged: true);
        }

        return (rotation, mostSteps, HasConverged: false);
    }

    /// <summary>For each row w, the sum over one part's samples z of tanh(w·z) z - (1 - tanh²(w·z)) w.</summary>
    private static Matrix<double> FixedPointSum(float[][] rows, float[][] white, int first)
    {
        int count = rows.Length;
        int end = Math.Min(first + SamplesInAPart, white[0].Length);
        double[,] sums = new double[count, count];
        double[] slopes = new double[count];
        Span<float> buffer = stackalloc float[ChannelMixing.Block];
        for (int start = first; start < end; start += buffer.Length)
        {
            Span<float> squashed = buffer[..Math.Min(buffer.Length, end - start)];
            for (int row = 0; row < count; row++)
            {
                ChannelMixing.Sum(rows[row], white, start, squashed);

                // Beyond this a float's tanh is 1 anyway.
                TensorPrimitives.Clamp(squashed, -10f, 10f, squashed);
                TensorPrimitives.Tanh(squashed, squashed);
                slopes[row] += squashed.Length - TensorPrimitives.SumOfSquares<float>(squashed);
                for (int column = 0; column < count; column++)
                    sums[row, column] += TensorPrimitives.Dot<float>(squashed, white[column].AsSpan(start, squashed.Length));
            }
        }

        return Matrix<double>.Build.Dense(count, count, (row, column) => sums[row, column] - (slopes[row] * rows[row][column]));
    }

    /// <summary>The nearest orthogonal matrix, (W Wᵀ)^-1/2 W. The singular values keep that sound where W is nearly singular.</summary>
    private static Matrix<double> Orthogonal(Matrix<double> matrix)
    {
        var parts = matrix.Svd();
        return parts.U * parts.VT;
    }
}
