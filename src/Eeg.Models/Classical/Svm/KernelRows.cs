namespace Eeg.Models;

/// <summary>The rows of a kernel matrix: all of them where they fit, else those used most recently. For one solver at a time.</summary>
internal sealed class KernelRows : IDisposable
{
    private const int Stretch = 1024;

    private readonly KernelFunction kernel;
    private readonly ReadOnlyMemory<float>[] samples;
    private readonly FloatTable table;
    private readonly int?[]? places;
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

        int count = samples.Length;
        if (Fits(samples, budget))
        {
            table = new FloatTable(count, count).HandTo(whole =>
            {
                Pairwise<float>.Fill(row => whole[row], kernel.Measure, samples, kernel.Finish, token);
                return whole;
            });
            return;
        }

        places = new int?[count];
        nodes = [.. samples.Select((_, index) => new LinkedListNode<int>(index))];
        table = new FloatTable((int)Math.Clamp(budget / sizeof(float) / count, 2, count), count);
    }

    public float[] Diagonal { get; }

    /// <summary>A row, which stays valid while one more is asked for.</summary>
    public ReadOnlySpan<float> this[int index]
    {
        get
        {
            if (places is null || nodes is null)
                return table[index];
            if (places[index] is null)
                places[index] = Compute(index, byLastUse.Count < table.Count ? byLastUse.Count : Evict(places));
            else
                byLastUse.Remove(nodes[index]);
            byLastUse.AddLast(nodes[index]);
            return table[places[index]!.Value];
        }
    }

    public static bool Fits(ReadOnlyMemory<float>[] samples, long budget) =>
        samples.Length <= samples[0].Length || (long)samples.Length * samples.Length * sizeof(float) <= budget;

    public void Dispose() => table.Dispose();

    private int Evict(int?[] placesOfRows)
    {
        int oldest = byLastUse.First!.Value;
        byLastUse.RemoveFirst();
        int place = placesOfRows[oldest]!.Value;
        placesOfRows[oldest] = null;
        return place;
    }

    private int Compute(int index, int place)
    {
        Parallel.For(0, (samples.Length + Stretch - 1) / Stretch, stretch =>
        {
            int first = stretch * Stretch, count = Math.Min(Stretch, samples.Length - first);
            Span<double> measured = stackalloc double[Stretch];
            Pairwise<float>.Compute(kernel.Measure, samples.AsSpan(index, 1), samples.AsSpan(first, count), measured);
            Span<float> row = table[place];
            for (int other = 0; other < count; other++)
                row[first + other] = kernel.Finish(measured[other]);
        });
        return place;
    }
}
