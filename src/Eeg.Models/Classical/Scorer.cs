namespace Eeg.Models;

/// <summary>The part of a <see cref="Classifier"/> that differs between learners. It knows only the classes that had samples.</summary>
internal abstract class Scorer
{
    public FitReport Report { get; init; } = FitReport.Empty;

    public virtual int LargestBatch => Pairwise<float>.Block;

    /// <summary>A row that sums to 1 for each sample, which must not depend on the others.</summary>
    public abstract double[][] Score(ReadOnlyMemory<float>[] samples);

    public abstract void Save(ModelState state);

    protected static double[] Softmax(double[] logits) => PlattScaling.Softmax(logits);

    /// <summary>Each weight over their sum; equal shares if that is 0.</summary>
    protected static double[] Shares(double[] weights)
    {
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => sum == 0 ? 1.0 / weights.Length : weight / sum);
    }
}
