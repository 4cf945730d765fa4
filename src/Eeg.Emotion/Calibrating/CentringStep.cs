using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Subtracts each feature's mean. A short rest shows a person's level, but too little of their spread to scale by.</summary>
[StoredName("CentringStep")]
internal sealed record CentringStep : IStep
{
    public ITransform Fit(SampleSet samples) =>
        new Shift([.. Enumerable.Range(0, samples.Width).Select(index => samples.Average(sample => sample.Values.Span[index]))]);

    public ITransform Load(ModelState state) => new Shift(state.Get<float>("means"));

    private sealed class Shift(float[] means) : ITransform
    {
        public SampleSet Apply(SampleSet samples) => samples.WithValues([.. samples.Select(Centred)], samples.Shape, samples.FeatureNames);

        public void Save(ModelState state) => state.Set<float>("means", means);

        private float[] Centred(Sample sample)
        {
            float[] centred = new float[means.Length];
            TensorPrimitives.Subtract(sample.Values.Span, means, centred);
            return centred;
        }
    }
}
