using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>
/// One hidden layer of sigmoid units and a sigmoid output. The weights are each hidden unit's input weights and bias in turn,
/// then the output's weights and bias.
/// </summary>
internal sealed record Perceptron(int Inputs, int Hidden, float[] Weights)
{
    private int OutputStart => Hidden * (Inputs + 1);

    public static long WeightCount(int inputs, int hidden) => (hidden * (inputs + 2L)) + 1;

    /// <summary>Uniform weights that give a unit's sum a variance near 1 on standardised inputs.</summary>
    public static Perceptron Create(int inputs, int hidden, Random random) => new(inputs, hidden, [.. Enumerable
        .Range(0, checked((int)WeightCount(inputs, hidden)))
        .Select(index => (float)(((2 * random.NextDouble()) - 1) * Math.Sqrt(3.0 / (index < hidden * (inputs + 1) ? inputs : hidden))))]);

    public double Output(ReadOnlySpan<float> sample) => Forward(sample, new float[Hidden]);

    /// <summary>The output's derivative by every weight, for one sample.</summary>
    public Slopes Differentiate(ReadOnlyMemory<float> sample)
    {
        float[] units = new float[Hidden], bySum = new float[Hidden];
        double output = Forward(sample.Span, units);
        float slope = (float)(output * (1 - output));
        for (int unit = 0; unit < Hidden; unit++)
        {
            bySum[unit] = slope * Weights[OutputStart + unit] * units[unit] * (1 - units[unit]);
            units[unit] *= slope;
        }

        return new(output, sample, bySum, [.. units, slope]);
    }

    private static double Sigmoid(double sum) => 1 / (1 + Math.Exp(-sum));

    private static float Sum(ReadOnlySpan<float> values, ReadOnlySpan<float> weightsAndBias) =>
        TensorPrimitives.Dot(values, weightsAndBias[..values.Length]) + weightsAndBias[values.Length];

    private double Forward(ReadOnlySpan<float> sample, Span<float> units)
    {
        for (int unit = 0; unit < Hidden; unit++)
            units[unit] = (float)Sigmoid(Sum(sample, Weights.AsSpan(unit * (Inputs + 1))));
        return Sigmoid(Sum(units, Weights.AsSpan(OutputStart)));
    }

    /// <summary>
    /// A row of the Jacobian, in factors: its part for a hidden unit is the sample times the derivative by that unit's sum.
    /// </summary>
    internal sealed record Slopes(double Output, ReadOnlyMemory<float> Sample, float[] BySum, float[] ByOutputWeight)
    {
        public float Dot(float[] vector)
        {
            ReadOnlySpan<float> sample = Sample.Span;
            float sum = TensorPrimitives.Dot(ByOutputWeight, vector.AsSpan(^ByOutputWeight.Length));
            for (int unit = 0; unit < BySum.Length; unit++)
                sum += BySum[unit] * Sum(sample, vector.AsSpan(unit * (sample.Length + 1)));
            return sum;
        }

        public void AddTo(float[] vector, float times)
        {
            ReadOnlySpan<float> sample = Sample.Span;
            for (int unit = 0; unit < BySum.Length; unit++)
            {
                Span<float> own = vector.AsSpan(unit * (sample.Length + 1), sample.Length + 1);
                TensorPrimitives.MultiplyAdd(sample, times * BySum[unit], own[..^1], own[..^1]);
                own[^1] += times * BySum[unit];
            }

            Span<float> output = vector.AsSpan(^ByOutputWeight.Length);
            TensorPrimitives.MultiplyAdd(ByOutputWeight, times, output, output);
        }
    }
}
