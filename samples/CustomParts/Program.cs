using System.Numerics.Tensors;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Models;
using Eeg.Signal;

Recipe recipe = Recipes.OfFeatures("alpha-over-beta", [new AlphaOverBeta()], new Standardise().Then(new NearestSample()));
Console.WriteLine(Study.Of(new Simulation().Generate()).LabelledBy(EmotionScheme.Valence).Using(recipe).Run());

// A feature describes one window, and learns nothing.
internal sealed record AlphaOverBeta : IFeature
{
    public IEnumerable<FeatureValue> Measure(Recording window) =>
        from channel in window.Channels
        let spectrum = channel.Welch(segment: 1)
        select new FeatureValue(
            $"{channel.StandardName}.alpha-over-beta", Math.Log(spectrum.Power(Band.Alpha) / spectrum.Power(Band.Beta)));
}

// A learner sees only the training fold, and returns a separate model.
internal sealed record NearestSample : ILearner
{
    public IModel Fit(SampleSet training, FitContext? context = null) => new Model(training);

    private sealed class Model(SampleSet training) : IModel
    {
        public float[][] Predict(SampleSet samples) => [.. samples.Select(sample =>
        {
            float[] scores = new float[training.Classes.Count];
            scores[training.MinBy(known => TensorPrimitives.Distance(known.Values.Span, sample.Values.Span))!.Label] = 1;
            return scores;
        })];
    }
}
