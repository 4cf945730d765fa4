using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// What a report shows of the samples themselves. There is a mean for each class if they are readable matrices; an empty class has an
/// empty one.
/// </summary>
internal sealed record SampleSummary(
    int Count, IReadOnlyList<int> Shape, MatrixAxes? Axes, IReadOnlyList<IReadOnlyList<float>> ClassMeans, IReadOnlyList<string> Warnings)
{
    public static SampleSummary Of(Represented represented, LabelledData labels, MatrixAxes? axes)
    {
        SampleSet samples = represented.Samples;
        if (axes is null || samples.Shape.Count != 2 || labels.IsPermuted)
            return new(samples.Count, samples.Shape, null, [], represented.Warnings);

        var byClass = SampleSource.Label(samples, labels).ToLookup(sample => sample.Label);
        return new(
            samples.Count, samples.Shape, axes, [.. labels.Classes.Select((_, label) => Mean([.. byClass[label]]))], represented.Warnings);
    }

    private static float[] Mean(Sample[] samples)
    {
        float[] mean = new float[samples.Length == 0 ? 0 : samples[0].Values.Length];
        foreach (Sample sample in samples)
            TensorPrimitives.MultiplyAdd(sample.Values.Span, 1f / samples.Length, mean, mean);
        return mean;
    }
}
