namespace Eeg.Models;

/// <summary>Lets any model be taught, by the logarithms of its scores.</summary>
internal sealed class TeachableByScores(IModel model) : ITeachable
{
    // Votes can be 0, and a few such windows must not decide the shift.
    private const float Floor = 1e-3f;

    public Reading[] Read(SampleSet samples) => Array.ConvertAll(model.Predict(samples), ReadingOf);

    public double[] EvidenceOf(float[] digest) => Array.ConvertAll(digest, value => (double)value);

    public Func<float[], double[]>? LearnFrom(IReadOnlyList<Example> examples) => null;

    private static Reading ReadingOf(float[] scores) =>
        new(scores, Array.ConvertAll(scores, score => MathF.Log(Math.Max(0, score) + Floor)));
}
