using System.Numerics.Tensors;
using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>
/// Maps samples of [bands, channels, channels] covariances to the tangent space at their log-Euclidean mean.
/// Fitted in the training fold it is the plain method; fitted for each person it recentres them.
/// </summary>
[StoredName("TangentSpaceStep")]
internal sealed record TangentSpaceStep : IStep
{
    public ITransform Fit(SampleSet samples)
    {
        int bands = samples.Shape[0];
        TangentSpace AtMeanOf(int band) =>
            TangentSpace.AtMeanOf(samples.Select(sample => (ReadOnlyMemory<double>)Covariance(sample, band, bands)));

        return new Projection(InParallel.Map([.. Enumerable.Range(0, bands)], AtMeanOf));
    }

    public ITransform Load(ModelState state)
    {
        int bands = state.Get<int>("bands", length: 1)[0];
        IEnumerable<double[]> references = Enumerable.Range(0, bands).Select(band => state.Get<double>(Invariant($"reference{band}")));
        return new Projection([.. references.Select(reference => new TangentSpace(reference))]);
    }

    private static double[] Covariance(Sample sample, int band, int bands)
    {
        double[] matrix = new double[sample.Values.Length / bands];
        TensorPrimitives.ConvertChecked<float, double>(sample.Values.Span.Slice(band * matrix.Length, matrix.Length), matrix);
        return matrix;
    }

    private sealed class Projection(TangentSpace[] spaces) : ITransform
    {
        public SampleSet Apply(SampleSet samples)
        {
            int side = samples.Shape[^1];
            string[]? upperTriangles = samples.FeatureNames?.Where((_, cell) => cell % side >= cell / side % side).ToArray();
            return samples.WithValues(InParallel.Map(samples, Project), [spaces.Length * spaces[0].Dimension], upperTriangles);
        }

        public void Save(ModelState state)
        {
            state.Set("bands", spaces.Length);
            foreach (var (band, space) in spaces.Index())
                state.Set(Invariant($"reference{band}"), space.Reference.Span);
        }

        private float[] Project(Sample sample)
        {
            int dimension = spaces[0].Dimension;
            double[] vector = new double[spaces.Length * dimension];
            foreach (var (band, space) in spaces.Index())
                space.Project(Covariance(sample, band, spaces.Length), vector.AsSpan(band * dimension, dimension));
            return Array.ConvertAll(vector, value => (float)value);
        }
    }
}
