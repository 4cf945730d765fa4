using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// What a report shows of the samples themselves. There is a mean for each class if they are readable matrices; an empty class has an
/// empty one.
/// </summary>
internal sealed record SampleSummary(
    int Count, IReadOnlyList<int> Shape, MatrixAxes? Axes, IReadOnlyList<IReadOnlyList<float>> ClassMeans, IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<ScalpMap> BandPower { get; init; } = [];

    public Examination? Examination { get; init; }

    public double Bytes => Shape.Aggregate((double)sizeof(float) * Count, (bytes, size) => bytes * size);

    public static SampleSummary Of(SamplesWithWarnings represented, LabelledData labels, MatrixAxes? axes)
    {
        SampleSet samples = represented.Samples;
        var summary = new SampleSummary(samples.Count, samples.Shape, Axes: null, ClassMeans: [], represented.Warnings);
        if (axes is null || samples.Shape.Count != 2 || labels.IsPermuted)
            return summary;

        var byClass = labels.Label(samples).ToLookup(sample => sample.Label);
        return summary with { Axes = axes, ClassMeans = [.. labels.Classes.Select((_, label) => Mean([.. byClass[label]]))] };
    }

    private static float[] Mean(Sample[] samples)
    {
        float[] mean = new float[samples.Length == 0 ? 0 : samples[0].Values.Length];
        foreach (Sample sample in samples)
            TensorPrimitives.MultiplyAdd(sample.Values.Span, 1f / samples.Length, mean, mean);
        return mean;
    }
}
