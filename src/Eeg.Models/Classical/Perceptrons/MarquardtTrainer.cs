using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>Lowers one perceptron's squared error by the method of Levenberg and Marquardt.</summary>
internal sealed class MarquardtTrainer(Perceptron start, ReadOnlyMemory<float>[] rows, bool[] targets)
{
    private const int MostIterations = 50;
    private const float LeastDamping = 1e-6f;
    private const float MostDamping = 1e10f;

    // Starting heavily damped makes the first steps small and smooth, which gives early stopping something to choose from.
    private float damping = rows.Length / 10f;

    public Perceptron Network { get; private set; } = start;

    public double Loss { get; private set; } = MeanSquaredError(start, rows, targets);

    public static double MeanSquaredError(Perceptron network, ReadOnlyMemory<float>[] rows, bool[] targets) =>
        rows.Select((row, index) => Math.Pow((targets[index] ? 1 : 0) - network.Output(row.Span), 2)).Average();

    /// <summary>
    /// Solves (JᵀJ + damping I) step = Jᵀ errors by conjugate gradients, which never form JᵀJ: with 198 inputs that matrix
    /// has four million entries, and costs as much as a thousand of these iterations.
    /// </summary>
    public static float[] Solve(Perceptron.Slopes[] jacobian, bool[] targets, int weights, float damping, CancellationToken token)
    {
        float[] step = new float[weights], residual = new float[weights], product = new float[weights];
        foreach (var (index, row) in jacobian.Index())
            row.AddTo(residual, (float)((targets[index] ? 1 : 0) - row.Output));
        float[] direction = [.. residual];
        float remaining = TensorPrimitives.SumOfSquares(residual), enough = Math.Max(1e-6f * remaining, 1e-20f);
        for (int iteration = 0; iteration < MostIterations && remaining > enough; iteration++)
        {
            token.ThrowIfCancellationRequested();
            TensorPrimitives.Multiply(direction, damping, product);
            foreach (Perceptron.Slopes row in jacobian)
                row.AddTo(product, row.Dot(direction));
            float stride = remaining / TensorPrimitives.Dot(direction, product), before = remaining;
            TensorPrimitives.MultiplyAdd(direction, stride, step, step);
            TensorPrimitives.MultiplyAdd(product, -stride, residual, residual);
            remaining = TensorPrimitives.SumOfSquares(residual);
            TensorPrimitives.MultiplyAdd(direction, remaining / before, residual, direction);
        }

        return step;
    }

    /// <summary>Takes one step, raising the damping until it helps. False once none does, or the error is negligible.</summary>
    public bool Step(CancellationToken token)
    {
        if (Loss < 1e-6 || damping > MostDamping)
            return false;
        Perceptron.Slopes[] jacobian = Array.ConvertAll(rows, Network.Differentiate);
        for (; damping <= MostDamping; damping *= 10)
        {
            float[] weights = Solve(jacobian, targets, Network.Weights.Length, damping, token);
            TensorPrimitives.Add(weights, Network.Weights, weights);
            Perceptron candidate = Network with { Weights = weights };
            double loss = MeanSquaredError(candidate, rows, targets);
            if (loss < Loss)
            {
                (Network, Loss, damping) = (candidate, loss, Math.Max(damping / 10, LeastDamping));
                return true;
            }
        }

        return false;
    }
}
