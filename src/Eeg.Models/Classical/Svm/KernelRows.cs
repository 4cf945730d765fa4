namespace Eeg.Models;

/// <summary>The rows of a kernel matrix: all of them where they fit, else those used most recently. For one solver at a time.</summary>
internal sealed class KernelRows
{
    private const int Stretch = 1024;

    private readonly KernelFunction kernel;
    private readonly ReadOnlyMemory<float>[] samples;
    private readonly float[]?[] rows;
    private readonly long capacity;
    private readonly LinkedList<int> byLastUse = [];
    private readonly LinkedListNode<int>[]? nodes;

    public KernelRows(KernelFunction kernel, ReadOnlyMemory<float>[] samples, long budget, CancellationToken token)
    {
        (this.kernel, this.samples) = (kernel, samples);
        Diagonal = new float[samples.Length];
        Span<double> measured = stackalloc double[1];
        for (int index = 0; index < samples.Length; index++)
        {
            if (kernel.Measure == PairMeasure.Product)
                Pairwise<float>.Compute(kernel.Measure, [samples[index]], [samples[index]], measured);
            Diagonal[index] = kernel.Finish(measured[0]);
        }

        if (!Array.TrueForAll(Diagonal, float.IsFinite))
            throw new EegException("The features are too large for the SVM's kernel. Standardise them first.");

        if (Fits(samples, budget))
        {
            rows = Pairwise<float>.Matrix(kernel.Measure, samples, kernel.Finish, token);
            return;
        }

        rows = new float[samples.Length][];
        nodes = [.. samples.Select((_, index) => new LinkedListNode<int>(index))];
        capacity = Math.Max(2, budget / sizeof(float) / samples.Length);
    }

    public float[] Diagonal { get; }

    /// <summary>A row, which stays valid while one more is asked for.</summary>
    public float[] this[int index]
    {
        get
        {
            if (nodes is null)
                return rows[index]!;
            if (rows[index] is null)
                rows[index] = Compute(index, byLastUse.Count < capacity ? new float[samples.Length] : Evict());
            else
                byLastUse.Remove(nodes[index]);
            byLastUse.AddLast(nodes[index]);
            return rows[index]!;
        }
    }

    public static bool Fits(ReadOnlyMemory<float>[] samples, long budget) =>
        samples.Length <= samples[0].Length || (long)samples.Length * samples.Length * sizeof(float) <= budget;

    private float[] Evict()
    {
        int oldest = byLastUse.First!.Value;
        byLastUse.RemoveFirst();
        float[] row = rows[oldest]!;
        rows[oldest] = null;
        return row;
    }

    private float[] Compute(int index, float[] row)
    {
        Parallel.For(0, (samples.Length + Stretch - 1) / Stretch, stretch =>
        {
            int first = stretch * Stretch, count = Math.Min(Stretch, samples.Length - first);
            Span<double> measured = stackalloc double[Stretch];
            Pairwise<float>.Compute(kernel.Measure, samples.AsSpan(index, 1), samples.AsSpan(first, count), measured);
            for (int other = 0; other < count; other++)
                row[first + other] = kernel.Finish(measured[other]);
        });
        return row;
    }
}
