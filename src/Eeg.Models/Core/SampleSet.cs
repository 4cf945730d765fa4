using System.Collections;
using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>Immutable samples of one shape, all finite. Subsets share the values instead of copying them.</summary>
public sealed class SampleSet : IReadOnlyList<Sample>
{
    private readonly Sample[] samples;

    /// <summary>Makes a set, and checks every sample.</summary>
    /// <param name="samples">The samples.</param>
    /// <param name="shape">The size of each dimension of one sample, such as [features] or [channels, time].</param>
    /// <param name="classes">The names that labels index; empty for unlabelled data.</param>
    /// <param name="featureNames">A name for each value of a sample, if they have names.</param>
    /// <exception cref="EegException">A sample has another size, an unknown label, or a value that is not finite.</exception>
    public SampleSet(
        IEnumerable<Sample> samples, IReadOnlyList<int> shape, IReadOnlyList<string> classes, IReadOnlyList<string>? featureNames = null)
    {
        ArgumentNullException.ThrowIfNull(shape);
        this.samples = [.. samples];
        (Shape, Classes, FeatureNames) = ([.. shape], [.. classes], featureNames is null ? null : [.. featureNames]);
        if (shape.Count == 0 || shape.Any(size => size < 1))
            throw new ArgumentException($"[{string.Join(", ", shape)}] is no shape: every size must be at least 1.", nameof(shape));
        Width = shape.Aggregate((product, size) => checked(product * size));
        if (featureNames is not null && featureNames.Count != Width)
            throw new ArgumentException($"There are {featureNames.Count} names for {Width} features.", nameof(featureNames));
        foreach (Sample sample in this.samples)
        {
            CheckForm(sample);
            CheckValues(sample);
        }
    }

    private SampleSet(SampleSet like, Sample[] samples) =>
        (this.samples, Shape, Width, Classes, FeatureNames) = (samples, like.Shape, like.Width, like.Classes, like.FeatureNames);

    /// <summary>The size of each dimension of one sample.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>The number of values in one sample.</summary>
    public int Width { get; }

    /// <summary>The class names. Labels and scores follow this order, whether or not a class has samples here.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>A name for each value of a sample, if they have names.</summary>
    public IReadOnlyList<string>? FeatureNames { get; }

    /// <inheritdoc/>
    public int Count => samples.Length;

    /// <inheritdoc/>
    public Sample this[int index] => samples[index];

    /// <summary>The samples that meet a condition.</summary>
    public SampleSet Subset(Func<Sample, bool> condition) => new(this, [.. samples.Where(condition)]);

    /// <summary>The samples at these positions.</summary>
    public SampleSet Subset(IEnumerable<int> indices) => new(this, [.. indices.Select(index => samples[index])]);

    /// <summary>The same samples with their labels withheld.</summary>
    public SampleSet WithoutLabels() => new(this, [.. samples.Select(sample => sample with { Label = Sample.Unlabelled })]);

    /// <summary>The same origins and labels with new values, one row for each sample, which are not copied.</summary>
    public SampleSet WithValues(IReadOnlyList<float[]> values, IReadOnlyList<int> shape, IReadOnlyList<string>? featureNames = null)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Count == Count
            ? new(samples.Select((sample, index) => sample with { Values = values[index] }), shape, Classes, featureNames)
            : throw new ArgumentException($"There are {values.Count} rows for {Count} samples.", nameof(values));
    }

    /// <inheritdoc/>
    public IEnumerator<Sample> GetEnumerator() => ((IEnumerable<Sample>)samples).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A set of values that came from other sets, and so need not be read to be checked again.</summary>
    internal static SampleSet OfChecked(
        IEnumerable<Sample> samples, IReadOnlyList<int> shape, IReadOnlyList<string> classes, IReadOnlyList<string>? featureNames = null)
    {
        var set = new SampleSet(new SampleSet([], shape, classes, featureNames), [.. samples]);
        foreach (Sample sample in set.samples)
            set.CheckForm(sample);
        return set;
    }

    /// <summary>The samples in order, in sets so small that a few copies of one cost little memory.</summary>
    internal IEnumerable<SampleSet> InPieces()
    {
        const int MostValues = 1 << 23;
        return samples.Chunk(Math.Max(1, MostValues / Width)).Select(piece => new SampleSet(this, piece));
    }

    /// <summary>What every model checks before it predicts.</summary>
    internal void RequireWidth(int width)
    {
        if (Width != width)
        {
            throw new EegException(
                $"The model was fitted on {width} features, but these samples have {Width}. Use the same channels and settings.");
        }
    }

    /// <summary>What every learner checks before it fits.</summary>
    internal void RequireLabels()
    {
        if (Count == 0)
            throw new EegException("There are no samples to learn from.");
        if (Array.Find(samples, sample => sample.Label == Sample.Unlabelled) is { } unlabelled)
            throw new EegException($"{Origin(unlabelled)} has no label, so it cannot be learned from.");
    }

    private static string Origin(Sample sample) =>
        $"Subject {sample.Subject}, trial {sample.Trial}{(sample.Channel is null ? "" : $", channel {sample.Channel}")}";

    private void CheckForm(Sample sample)
    {
        ReadOnlyMemory<float> values = sample.Values;
        if (values.Length != Width)
        {
            throw new EegException(
                $"{Origin(sample)} gives {values.Length} values where {Width} are expected. Use the same channels and length throughout.");
        }
        if (sample.Label < Sample.Unlabelled || sample.Label >= Classes.Count)
            throw new EegException($"{Origin(sample)} has label {sample.Label}, but there are {Classes.Count} classes.");
    }

    private void CheckValues(Sample sample)
    {
        ReadOnlySpan<float> values = sample.Values.Span;
        if (TensorPrimitives.IsFiniteAll(values))
            return;

        int bad = Array.FindIndex(values.ToArray(), value => !float.IsFinite(value));
        throw new EegException(
            Invariant($"{Origin(sample)}, {sample.Time}: {FeatureNames?[bad] ?? $"value {bad}"} is {values[bad]}. ")
            + "Look for a flat channel or a gap there.");
    }
}
