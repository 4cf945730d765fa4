using System.Numerics.Tensors;

namespace Eeg.Networks.Tests;

/// <summary>The simplest of heads, which also shows what it was given.</summary>
internal sealed class NearestMean : ILearner
{
    public SampleSet? FittedOn { get; private set; }

    public List<int> PredictedCounts { get; } = [];

    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        FittedOn = training;
        float[] means = new float[training.Classes.Count * training.Width];
        foreach (Sample sample in training)
        {
            Span<float> mean = means.AsSpan(sample.Label * training.Width, training.Width);
            TensorPrimitives.MultiplyAdd(sample.Values.Span, 1f / training.Count(other => other.Label == sample.Label), mean, mean);
        }

        return new Model(this, means);
    }

    public IModel Load(ModelState state) => new Model(this, state.Get<float>("means"));

    private sealed class Model(NearestMean learner, float[] means) : IModel
    {
        public float[][] Predict(SampleSet samples)
        {
            learner.PredictedCounts.Add(samples.Count);
            float[][] centres = [.. means.Chunk(samples.Width)];
            return [.. samples.Select(sample =>
                Shares([.. centres.Select(mean => 1 / (1 + TensorPrimitives.Distance(mean, sample.Values.Span)))]))];
        }

        public void Save(ModelState state) => state.Set<float>("means", means);

        private static float[] Shares(float[] values) => [.. values.Select(value => value / values.Sum())];
    }
}
