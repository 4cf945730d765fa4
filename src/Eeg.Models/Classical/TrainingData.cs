namespace Eeg.Models;

/// <summary>A training fold, with the classes that it holds numbered from 0.</summary>
internal sealed class TrainingData
{
    public TrainingData(SampleSet samples, FitContext context)
    {
        (Samples, Context, Rows) = (samples, context, samples.Rows());
        Present = [.. samples.Select(sample => sample.Label).Distinct().Order()];
        Labels = LabelsOf(samples);
        Counts = [.. Present.Select((_, index) => Labels.AsSpan().Count(index))];
    }

    public SampleSet Samples { get; }

    public FitContext Context { get; }

    public ReadOnlyMemory<float>[] Rows { get; }

    /// <summary>The set's own label of each class here.</summary>
    public int[] Present { get; }

    public int[] Labels { get; }

    public int[] Counts { get; }

    public int ClassCount => Present.Length;

    public int Width => Samples.Width;

    public CancellationToken Token => Context.CancellationToken;

    public int[] LabelsOf(SampleSet part) => [.. part.Select(sample => Array.BinarySearch(Present, sample.Label))];
}
