using System.Numerics.Tensors;
using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>
/// Maps samples of [bands, channels, channels] covariances to the tangent space at their log-Euclidean mean.
/// Fitted in the training fold it is the plain method; fitted for each person it recentres them.
/// </summary>
internal sealed record TangentSpaceStep : IStep
{
    public ITransform Fit(SampleSet samples) => new Projection(InParallel.Map(
        [.. Enumerable.Range(0, samples.Shape[0])],
        band => TangentSpace.AtMeanOf(samples.Select(sample => (ReadOnlyMemory<double>)Covariance(sample, band, samples.Shape[0])))));

    public ITransform Load(ModelState state) => new Projection(
        [.. Enumerable.Range(0, state.Get<int>("bands", 1)[0]).Select(band =>
            new TangentSpace(state.Get<double>(Invariant($"reference{band}"))))]);

    private static double[] Covariance(Sample sample, int band, int bands)
    {
        double[] matrix = new double[sample.Values.Length / bands];
        TensorPrimitives.ConvertChecked<float, double>(sample.Values.Span.Slice(band * matrix.Length, matrix.Length), matrix);
        return matrix;
    }

    private sealed class Projection(TangentSpace[] spaces) : ITransform
    {
        public SampleSet Apply(SampleSet samples) =>
            samples.WithValues(InParallel.Map(samples, Project), [spaces.Length * spaces[0].Dimension]);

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
