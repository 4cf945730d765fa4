using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Models;

/// <summary>
/// Projects centred samples on their principal axes, the strongest first, as features <c>pc1</c>, <c>pc2</c> and so on.
/// Each axis has unit length, and its largest entry is positive. The cost grows with the cube of the smaller of samples and features.
/// </summary>
public sealed record Pca : IStep
{
    /// <summary>How many axes to keep. Null, the default, leaves that to <see cref="Variance"/>.</summary>
    public int? Components { get; init => field = Ensure.Positive(value); }

    /// <summary>
    /// The share of the variance that the kept axes must explain, unless <see cref="Components"/> is set; by default 0.95.
    /// </summary>
    public double Variance { get; init => field = Ensure.That(value, value is > 0 and <= 1, "above 0 and at most 1"); } = 0.95;

    /// <inheritdoc/>
    /// <exception cref="EegException">The samples vary along fewer axes than were asked for.</exception>
    public ITransform Fit(SampleSet samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        if (samples.Count < 2)
            throw new EegException($"PCA needs at least two samples, but has {samples.Count}.");
        ReadOnlyMemory<float>[] rows = samples.Rows();
        double[] means = Columns.Means(rows);

        // With more features than samples, the products between samples are the smaller matrix with the same eigenvalues.
        bool wide = samples.Width > samples.Count;
        double[][] matrix = wide ? CentredProducts(rows) : Columns.Covariance(rows, means, CancellationToken.None);
        if (!matrix.All(row => row.All(double.IsFinite)))
            throw new EegException("The features are too large for PCA. Standardise them first.");
        var eigen = Matrix<double>.Build.DenseOfRowArrays(matrix).Evd(Symmetricity.Symmetric);
        int count = Count([.. eigen.EigenValues.Select(value => value.Real).Reverse()], noise: wide ? 1e-7 : 1e-13);

        var axes = new ReadOnlyMemory<float>[count];
        Parallel.For(0, count, index =>
        {
            double[] vector = eigen.EigenVectors.Column(matrix.Length - 1 - index).ToArray();
            double[] axis = wide ? Combine(rows, means, vector) : vector;
            double scale = Math.CopySign(1 / TensorPrimitives.Norm<double>(axis), TensorPrimitives.MaxMagnitude<double>(axis));
            axes[index] = Array.ConvertAll(axis, value => (float)(value * scale));
        });
        return new Projection(means, axes);
    }

    /// <inheritdoc/>
    public ITransform Load(ModelState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        double[] means = state.GetFinite<double>("means");
        Stored.Require(means.Length > 0, "means");
        return new Projection(means, state.GetRows("axes", means.Length));
    }

    // Centring the squared distances both ways gives the products without a centred copy of the samples.
    private static double[][] CentredProducts(ReadOnlyMemory<float>[] rows)
    {
        double[][] halves = Pairwise<float>.Matrix(PairMeasure.SquaredDistance, rows, distance => distance / 2, CancellationToken.None);
        double[] means = [.. halves.Select(row => row.Average())];
        double overall = means.Average();
        return [.. halves.Select((row, i) => row.Select((half, j) => means[i] + means[j] - overall - half).ToArray())];
    }

    private static double[] Combine(ReadOnlyMemory<float>[] rows, double[] means, double[] weights)
    {
        double[] sum = new double[means.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<float> values = rows[row].Span;
            for (int index = 0; index < sum.Length; index++)
                sum[index] += weights[row] * (values[index] - means[index]);
        }

        return sum;
    }

    private int Count(double[] variances, double noise)
    {
        int rank = variances.Count(variance => variance > Math.Max(0, noise * variances[0]));
        if (rank < (Components ?? 1))
        {
            throw new EegException(
                $"PCA cannot keep {Components ?? 1} components: the samples vary along only {rank} axes. Ask for fewer.");
        }
        int count = 0;
        for (double missing = Variance * variances.Sum(); missing > 0 && count < rank; count++)
            missing -= variances[count];
        return Components ?? count;
    }

    private sealed class Projection(double[] means, ReadOnlyMemory<float>[] axes) : ITransform, IOnnxPart
    {
        private readonly string[] names = [.. axes.Select((_, index) => Invariant($"pc{index + 1}"))];

        public SampleSet Apply(SampleSet samples)
        {
            ArgumentNullException.ThrowIfNull(samples);
            samples.RequireWidth(means.Length);
            float[][] projected = [.. InParallel.Map([.. samples.Rows().Chunk(Pairwise<float>.Block)], Project).SelectMany(rows => rows)];
            return samples.WithValues(projected, [axes.Length], names);
        }

        public void Save(ModelState state)
        {
            state.Set<double>("means", means);
            state.SetRows("axes", axes);
        }

        public void WriteTo(OnnxGraph graph) =>
            graph.Latest = (graph.Cast<float>(graph.Products(graph.TakeCentred(means), axes)), [axes.Length]);

        private IEnumerable<float[]> Project(ReadOnlyMemory<float>[] rows)
        {
            double[] products = new double[rows.Length * axes.Length];
            Pairwise<float>.Compute(PairMeasure.Product, Columns.Centred(rows, means), axes, products);
            return products.Select(product => (float)product).Chunk(axes.Length);
        }
    }
}
