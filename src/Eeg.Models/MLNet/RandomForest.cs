using Microsoft.ML;
using Microsoft.ML.Trainers.FastTree;

namespace Eeg.Models;

/// <summary>
/// For each class a forest, grown by ML.NET's FastForest, that estimates the chance of that class. Each tree sees 70% of the samples
/// and about 4√d of the d features, in 32 bins each; each split chooses among about √d. A class scores its share of the estimates.
/// </summary>
public sealed record RandomForest : ILearner
{
    /// <summary>Trees in each forest; by default 100.</summary>
    public int Trees { get; init => field = Ensure.Positive(value); } = 100;

    /// <summary>The most leaves in a tree, at least 2; by default 128.</summary>
    public int Leaves { get; init => field = Ensure.AtLeast(value, 2); } = 128;

    /// <summary>The fewest training samples in a leaf; by default 1.</summary>
    public int SamplesPerLeaf { get; init => field = Ensure.Positive(value); } = 1;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, data =>
        new Forests([.. Enumerable.Range(0, Forests.CountFor(data.ClassCount)).Select(label => Grow(data, label))]));

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) =>
        new Forests([.. Enumerable.Range(0, Forests.CountFor(classes)).Select(label =>
        {
            ModelState part = state.Part(Invariant($"forest{label}"));
            List<DecisionTree> trees = [];
            for (int count = part.GetCount("trees"); trees.Count < count;)
                trees.Add(DecisionTree.Load(part.Part(Invariant($"{trees.Count}")), width));
            return trees.ToArray();
        })]));

    private DecisionTree[] Grow(TrainingData data, int label)
    {
        data.Token.ThrowIfCancellationRequested();
        int seed = Seeds.Derive(data.Context.Seed, Invariant($"forest {label}"));
        var context = new MLContext(seed);
        double perTree = Math.Min(1, 4 / Math.Sqrt(data.Width));
        var trainer = context.Regression.Trainers.FastForest(new FastForestRegressionTrainer.Options
        {
            NumberOfTrees = Trees,
            NumberOfLeaves = Math.Min(Leaves, data.Rows.Length),
            MinimumExampleCountPerLeaf = SamplesPerLeaf,

            // FastForest's time goes on every bin of every feature that a tree holds, whether or not a split may choose it.
            MaximumBinCountPerFeature = 32,
            FeatureFraction = perTree,
            FeatureFractionPerSplit = 1 / Math.Sqrt(data.Width) / perTree,
            Seed = seed,
            FeatureSelectionSeed = seed,

            // Given one thread, it hands every feature of every split to the thread pool and waits, which is several times slower.
            NumberOfThreads = Math.Max(2, Environment.ProcessorCount),
        });

        IDataView view = data.Samples.ToIndicatorView(data.Present[label]);
        DecisionTree[] trees = [.. trainer.Fit(view).Model.TrainedTreeEnsemble.Trees.Select(DecisionTree.Of)];
        return trees.Length > 0 ? trees : [new([], [(double)data.Counts[label] / data.Rows.Length])];
    }

    private sealed class Forests(DecisionTree[][] forests) : Scorer
    {
        // Of two classes, the second is whatever the first is not.
        public static int CountFor(int classes) => classes == 2 ? 1 : classes;

        public override double[][] Score(ReadOnlyMemory<float>[] samples) => Array.ConvertAll(samples, sample =>
        {
            double[] chances = Array.ConvertAll(forests, trees => Math.Clamp(trees.Average(tree => tree.Output(sample.Span)), 0, 1));
            return chances is [double first] ? [first, 1 - first] : Shares(chances);
        });

        public override void Save(ModelState state)
        {
            foreach (var (label, trees) in forests.Index())
            {
                ModelState part = state.Part(Invariant($"forest{label}"));
                part.Set("trees", trees.Length);
                foreach (var (index, tree) in trees.Index())
                    tree.Save(part.Part(Invariant($"{index}")));
            }
        }
    }
}
