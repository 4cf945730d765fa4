using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// Ridge regression without an intercept, by conjugate gradients. The ensemble's heavy penalties make the problem so well conditioned that
/// a few dozen passes over the samples solve it, with no matrix of samples or of features.
/// </summary>
internal static class Ridge
{
    private const double Tolerance = 1e-5;
    private const int MostSteps = 1000;

    /// <summary>The weights w that minimise |rows w - targets|² + penalty |w|².</summary>
    public static float[] Solve(ReadOnlyMemory<float>[] rows, float[] targets, float penalty, CancellationToken cancellationToken)
    {
        int width = rows[0].Length;
        float[] weights = new float[width];
        float[] residual = new float[width];
        foreach (var (row, target) in rows.Zip(targets))
            TensorPrimitives.MultiplyAdd(row.Span, target, residual, residual);

        float[] direction = [.. residual];
        float[] image = new float[width];
        float squared = TensorPrimitives.SumOfSquares<float>(residual);
        double enough = Tolerance * Tolerance * squared;
        for (int step = 0; step < MostSteps && squared > enough; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            TensorPrimitives.Multiply(direction, penalty, image);
            foreach (ReadOnlyMemory<float> row in rows)
                TensorPrimitives.MultiplyAdd(row.Span, TensorPrimitives.Dot(row.Span, direction), image, image);

            float length = squared / TensorPrimitives.Dot<float>(direction, image);
            TensorPrimitives.MultiplyAdd(direction, length, weights, weights);
            TensorPrimitives.MultiplyAdd(image, -length, residual, residual);

            float next = TensorPrimitives.SumOfSquares<float>(residual);
            TensorPrimitives.MultiplyAdd(direction, next / squared, residual, direction);
            squared = next;
        }

        return weights;
    }
}
