using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// Ridge regressions without an intercept, by conjugate gradients. The ensemble's heavy penalties make them so well conditioned that
/// a dozen or two passes over the samples solve them, with no matrix of samples or of features. All share those passes.
/// </summary>
internal static class Ridge
{
    private const double Tolerance = 1e-5;
    private const int MostSteps = 1000;

    /// <summary>For each regression, the weights w that minimise |rows w - targets|² + penalty |w|².</summary>
    /// <param name="rows">The features of all samples.</param>
    /// <param name="targets">For each regression, a value for each row, or null for a row that it does not learn from.</param>
    /// <param name="penalty">The penalty of all.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static float[][] Solve(FloatTable rows, float?[][] targets, float penalty, CancellationToken cancellationToken)
    {
        void WeighByTargets(int row, Span<float> weights)
        {
            for (int own = 0; own < targets.Length; own++)
                weights[own] = targets[own][row] ?? 0;
        }

        float[][] residuals = rows.Sweep(Array.ConvertAll(targets, _ => new float[rows.Width]), WeighByTargets, cancellationToken);
        Descent[] descents = [.. targets.Zip(residuals, (own, residual) => new Descent(own, residual, penalty))];
        for (int step = 0; step < MostSteps && Array.FindAll(descents, own => !own.IsDone) is [_, ..] open; step++)
        {
            void LeaveOutRows(int row, Span<float> products)
            {
                for (int own = 0; own < open.Length; own++)
                    products[own] = open[own].LearnsFrom(row) ? products[own] : 0;
            }

            float[][] images = rows.Sweep(Array.ConvertAll(open, own => own.Direction), LeaveOutRows, cancellationToken);
            foreach (var (descent, image) in open.Zip(images))
                descent.Step(image);
        }

        return Array.ConvertAll(descents, own => own.Weights);
    }

    private sealed class Descent(float?[] targets, float[] residual, float penalty)
    {
        private readonly double enough = Tolerance * Tolerance * TensorPrimitives.SumOfSquares<float>(residual);
        private float squared = TensorPrimitives.SumOfSquares<float>(residual);

        public float[] Weights { get; } = new float[residual.Length];

        public float[] Direction { get; } = [.. residual];

        public bool IsDone => !(squared > enough);

        public bool LearnsFrom(int row) => targets[row].HasValue;

        /// <param name="image">The direction times the scatter matrix of its rows.</param>
        public void Step(float[] image)
        {
            TensorPrimitives.MultiplyAdd(Direction, penalty, image, image);
            float length = squared / TensorPrimitives.Dot<float>(Direction, image);
            TensorPrimitives.MultiplyAdd(Direction, length, Weights, Weights);
            TensorPrimitives.MultiplyAdd(image, -length, residual, residual);

            float next = TensorPrimitives.SumOfSquares<float>(residual);
            TensorPrimitives.MultiplyAdd(Direction, next / squared, residual, Direction);
            squared = next;
        }
    }
}
