namespace Eeg.Models;

/// <summary>What a model shows of itself, so that one person can teach it. Evidence is a log probability, but for a constant.</summary>
internal interface ITeachable
{
    Reading[] Read(SampleSet samples);

    /// <summary>The evidence for each class from what the model learned of other people.</summary>
    double[] EvidenceOf(float[] digest);

    /// <summary>What gives further evidence for each class, from these examples alone; null if the model has no such part.</summary>
    Func<float[], double[]>? LearnFrom(IReadOnlyList<Example> examples);
}
