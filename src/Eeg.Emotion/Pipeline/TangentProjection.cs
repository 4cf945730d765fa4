using System.Buffers;
using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>A fitted <see cref="TangentSpaceStep"/>: a tangent space for each band.</summary>
internal sealed class TangentProjection(TangentSpace[] spaces) : ITransform
{
    // Their matrices fill whole vectors of any width, whatever the number of bands.
    private const int SamplesAtOnce = 8;

    private const int SamplesInAStretch = 16 * SamplesAtOnce;

    private readonly AlignedMatrix[] roots = Array.ConvertAll(spaces, space => space.InverseRoot);

    public delegate void Receiver(int sample, ReadOnlySpan<float> vector);

    private delegate void BatchWork(int firstSample, ReadOnlySpan<float> covariances);

    /// <summary>The width of a projection of samples of a shape.</summary>
    public static int WidthFor(IReadOnlyList<int> shape) => shape[0] * shape[1] * (shape[1] + 1) / 2;

    public static TangentProjection AtMeanOf(SampleSet samples, CancellationToken cancellationToken)
    {
        if (samples.Count == 0)
            throw new EegException("There are no samples to take the mean covariance of.");

        var (bands, channels) = (samples.Shape[0], samples.Shape[1]);
        AlignedMatrix[] Zeros() => [.. Enumerable.Range(0, bands).Select(_ => new AlignedMatrix(channels, channels))];
        AlignedMatrix[] SumsOf(Range stretch) => LogarithmSums.Of(samples, stretch, () =>
        {
            AlignedMatrix[] sums = Zeros();
            ForEachBatch(samples, stretch, (_, covariances) => TangentBatch.AddLogarithms(sums, covariances), cancellationToken);
            return sums;
        });

        AlignedMatrix[] totals = Zeros();
        AlignedMatrix[][] byStretch = InParallel.Map(Stretches(samples), SumsOf, cancellationToken);
        foreach (var (sum, part) in byStretch.SelectMany(own => totals.Zip(own)))
            sum.Add(part);
        return new(Array.ConvertAll(totals, sum => TangentSpace.AtMean(sum, samples.Count)));
    }

    public static TangentProjection Load(ModelState state)
    {
        int bands = state.Get<int>("bands", length: 1)[0];
        IEnumerable<double[]> references = Enumerable.Range(0, bands).Select(band => state.Get<double>(Invariant($"reference{band}")));
        return new([.. references.Select(reference => new TangentSpace(reference))]);
    }

    public SampleSet Apply(SampleSet samples)
    {
        int side = samples.Shape[^1];
        string[]? upperTriangles = samples.FeatureNames?.Where((_, cell) => cell % side >= cell / side % side).ToArray();
        float[][] vectors = new float[samples.Count][];
        Project(samples, (sample, vector) => vectors[sample] = [.. vector], CancellationToken.None);
        return samples.WithValues(vectors, [spaces.Length * spaces[0].Dimension], upperTriangles);
    }

    /// <summary>Hands over the projection of each sample, on all cores.</summary>
    public void Project(SampleSet samples, Receiver receive, CancellationToken cancellationToken)
    {
        samples.RequireWidth(spaces.Length * spaces[0].Reference.Length);
        int width = spaces.Length * spaces[0].Dimension;
        bool ProjectStretch(Range stretch)
        {
            using IMemoryOwner<float> vectors = MemoryPool<float>.Shared.Rent(SamplesAtOnce * width);
            ForEachBatch(samples, stretch, (first, covariances) =>
            {
                TangentBatch.Project(roots, covariances, vectors.Memory.Span);
                for (int index = 0; index < covariances.Length / samples.Width; index++)
                    receive(first + index, vectors.Memory.Span.Slice(index * width, width));
            }, cancellationToken);
            return true;
        }

        InParallel.Map(Stretches(samples), ProjectStretch, cancellationToken);
    }

    public void Save(ModelState state)
    {
        state.Set("bands", spaces.Length);
        foreach (var (band, space) in spaces.Index())
            state.Set(Invariant($"reference{band}"), space.Reference.Span);
    }

    /// <summary>Each is of one person, and so is the same in every fold that learns from them, on any number of threads.</summary>
    private static List<Range> Stretches(SampleSet samples)
    {
        List<Range> stretches = [];
        for (int start = 0, end = 1; end <= samples.Count; end++)
        {
            if (end < samples.Count && end - start < SamplesInAStretch && samples[end].Subject == samples[start].Subject)
                continue;
            stretches.Add(start..end);
            start = end;
        }

        return stretches;
    }

    private static void ForEachBatch(SampleSet samples, Range stretch, BatchWork work, CancellationToken cancellationToken)
    {
        using IMemoryOwner<float> batch = MemoryPool<float>.Shared.Rent(SamplesAtOnce * samples.Width);
        for (int first = stretch.Start.Value; first < stretch.End.Value; first += SamplesAtOnce)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = Math.Min(SamplesAtOnce, stretch.End.Value - first);
            for (int index = 0; index < count; index++)
                IStoredValues.Copy(samples[first + index].Values, batch.Memory.Span[(index * samples.Width)..]);
            work(first, batch.Memory.Span[..(count * samples.Width)]);
        }
    }
}
