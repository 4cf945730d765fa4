namespace Eeg.Models;

/// <summary>
/// Gives each feature mean 0 and standard deviation 1 (divided by N), as scikit-learn's <c>StandardScaler</c> does.
/// A feature that is constant in the fitted samples is only centred. Shape and names are kept.
/// </summary>
public sealed record Standardise : IStep
{
    /// <inheritdoc/>
    public ITransform Fit(SampleSet samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        if (samples.Count == 0)
            throw new EegException("There are no samples to standardise by.");
        return Fit(samples.Rows());
    }

    /// <inheritdoc/>
    public ITransform Load(ModelState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        double[] means = state.GetFinite<double>("means");
        return new Scaling(means, state.GetFinite<double>("factors", means.Length));
    }

    /// <summary>Fits to a table's rows, and standardises them where they are.</summary>
    internal static ITransform InPlace(FloatTable table, CancellationToken cancellationToken)
    {
        Scaling scaling = Fit(table.Rows);
        table.ForEachRow(row => scaling.Scale(table[row], table[row]), cancellationToken);
        return scaling;
    }

    private static Scaling Fit(ReadOnlyMemory<float>[] rows)
    {
        double[] means = Columns.Means(rows);
        return new Scaling(means, Array.ConvertAll(Columns.Variances(rows, means), variance => variance > 0 ? 1 / Math.Sqrt(variance) : 1));
    }

    private sealed class Scaling(double[] means, double[] factors) : ITransform, IOnnxPart
    {
        public SampleSet Apply(SampleSet samples)
        {
            ArgumentNullException.ThrowIfNull(samples);
            samples.RequireWidth(means.Length);
            return samples.WithValues([.. samples.Select(sample => Scale(sample.Values.Span))], samples.Shape, samples.FeatureNames);
        }

        public void Save(ModelState state)
        {
            state.Set<double>("means", means);
            state.Set<double>("factors", factors);
        }

        public void WriteTo(OnnxGraph graph)
        {
            string scaled = graph.Add("Mul", [graph.TakeCentred(means), graph.Constant<double>(factors, factors.Length)]);
            graph.Latest = (graph.Cast<float>(scaled), [means.Length]);
        }

        public void Scale(ReadOnlySpan<float> values, Span<float> scaled) => Columns.Scale(values, means, factors, scaled);

        private float[] Scale(ReadOnlySpan<float> values)
        {
            float[] scaled = new float[values.Length];
            Scale(values, scaled);
            return scaled;
        }
    }
}
