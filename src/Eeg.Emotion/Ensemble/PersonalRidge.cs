using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// One view's ridge regression on one person's examples, standardised by themselves. Every class weighs the same, and the evidence on the
/// examples has a given size.
/// </summary>
internal sealed class PersonalRidge
{
    private const float Penalty = 1;

    private readonly float[][] weights;
    private readonly double[] offsets;

    /// <param name="rows">The features of each example.</param>
    /// <param name="labels">Their classes, of which there are at least two.</param>
    /// <param name="classes">The number of all classes. One without examples gets no evidence.</param>
    /// <param name="size">The root mean square of the evidence on the examples.</param>
    public PersonalRidge(ReadOnlyMemory<float>[] rows, int[] labels, int classes, double size)
    {
        Dictionary<int, int> counts = labels.CountBy(label => label).ToDictionary();
        float[] shares = Array.ConvertAll(labels, label => 1f / (counts.Count * counts[label]));
        var (means, factors) = Scales(rows, shares);

        // Least squares weighs a row by the square of what it is multiplied by.
        float[] roots = Array.ConvertAll(shares, share => MathF.Sqrt(share * rows.Length));
        using var weighed = new FloatTable(rows.Length, means.Length);
        for (int row = 0; row < rows.Length; row++)
            Standardise(rows[row].Span, means, factors, roots[row], weighed[row]);

        float?[] TargetsOf(int own) => counts.ContainsKey(own)
            ? [.. labels.Zip(roots, (label, root) => root * ((label == own ? 1 : 0) - (1f / counts.Count)))]
            : new float?[rows.Length];

        weights = Ridge.Solve(weighed, [.. Enumerable.Range(0, classes).Select(TargetsOf)], Penalty * means.Length, CancellationToken.None);
        double squares = weighed.Rows.Sum(row => weights.Sum(own => Math.Pow(TensorPrimitives.Dot(own, row.Span), 2)));
        double spread = Math.Sqrt(squares / (rows.Length * counts.Count));
        foreach (float[] own in weights)
        {
            TensorPrimitives.Multiply(own, factors, own);
            TensorPrimitives.Multiply(own, spread > 0 ? (float)(size / spread) : 0, own);
        }

        offsets = Array.ConvertAll(weights, own => (double)-TensorPrimitives.Dot<float>(own, means));
    }

    public void AddEvidence(ReadOnlySpan<float> features, Span<double> evidence)
    {
        for (int own = 0; own < weights.Length; own++)
            evidence[own] += TensorPrimitives.Dot(weights[own], features) + offsets[own];
    }

    private static (float[] Means, float[] Factors) Scales(ReadOnlyMemory<float>[] rows, float[] shares)
    {
        // Features come standardised by the training people, so this is a spread that only rounding gives.
        const float LeastVariance = 1e-10f;

        float[] means = new float[rows[0].Length];
        foreach (var (row, share) in rows.Zip(shares))
            TensorPrimitives.MultiplyAdd(row.Span, share, means, means);

        float[] variances = new float[means.Length];
        float[] squares = new float[means.Length];
        foreach (var (row, share) in rows.Zip(shares))
        {
            TensorPrimitives.Subtract(row.Span, means, squares);
            TensorPrimitives.Multiply<float>(squares, squares, squares);
            TensorPrimitives.MultiplyAdd(squares, share, variances, variances);
        }

        return (means, Array.ConvertAll(variances, variance => variance > LeastVariance ? 1 / MathF.Sqrt(variance) : 0));
    }

    private static void Standardise(ReadOnlySpan<float> row, float[] means, float[] factors, float weight, Span<float> scaled)
    {
        TensorPrimitives.Subtract(row, means, scaled);
        TensorPrimitives.Multiply<float>(scaled, factors, scaled);
        TensorPrimitives.Multiply(scaled, weight, scaled);
    }
}
