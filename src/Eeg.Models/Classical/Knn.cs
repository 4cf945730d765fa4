namespace Eeg.Models;

/// <summary>
/// k nearest neighbours by Euclidean distance. A class scores its share of the neighbours; of equally distant samples, the earlier counts.
/// Put <see cref="Standardise"/> before it unless the features share a unit.
/// </summary>
public sealed record Knn : ILearner
{
    /// <summary>How many training samples vote; by default 5.</summary>
    public int Neighbours { get; init => field = Ensure.Positive(value); } = 5;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, data =>
        new Votes(data.Rows, data.Labels, data.ClassCount, Math.Min(Neighbours, data.Rows.Length))
        {
            Report = Neighbours < data.Rows.Length
                ? FitReport.Empty
                : new([], [$"With {Neighbours} neighbours, all {data.Rows.Length} training samples vote on every prediction. "
                    + "Ask for fewer."]),
        });

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) =>
    {
        ReadOnlyMemory<float>[] known = state.GetRows("samples", width);
        return new Votes(known, state.GetIndices("labels", classes, known.Length), classes, state.GetCount("neighbours", known.Length));
    });

    private sealed class Votes(ReadOnlyMemory<float>[] known, int[] labels, int classes, int neighbours) : Scorer
    {
        public override double[][] Score(ReadOnlyMemory<float>[] samples)
        {
            double[] distances = new double[samples.Length * known.Length];
            Pairwise<float>.Compute(PairMeasure.SquaredDistance, samples, known, distances);
            return [.. samples.Select((_, row) => Count(distances.AsSpan(row * known.Length, known.Length)))];
        }

        public override void Save(ModelState state)
        {
            state.SetRows("samples", known);
            state.Set<int>("labels", labels);
            state.Set("neighbours", neighbours);
        }

        private double[] Count(ReadOnlySpan<double> distances)
        {
            // Negated, so that the farthest of those kept is the first to go.
            var nearest = new PriorityQueue<int, (double, int)>(neighbours + 1);
            double farthest = double.PositiveInfinity;
            for (int index = 0; index < distances.Length; index++)
            {
                if (!(distances[index] < farthest))
                    continue;
                nearest.Enqueue(index, (-distances[index], -index));
                if (nearest.Count > neighbours)
                    nearest.Dequeue();
                if (nearest.Count == neighbours)
                    farthest = distances[nearest.Peek()];
            }

            // With every distance overflowed this gives NaN, which the classifier reports.
            double[] votes = new double[classes];
            foreach (var (index, _) in nearest.UnorderedItems)
                votes[labels[index]]++;
            return Array.ConvertAll(votes, count => count / nearest.Count);
        }
    }
}
