using Microsoft.ML.Trainers.FastTree;

namespace Eeg.Models;

/// <summary>A regression tree as plain numbers. A child is a later split, or else the complement of a leaf's index.</summary>
internal sealed record DecisionTree(DecisionTree.Split[] Splits, double[] Leaves)
{
    public static DecisionTree Of(RegressionTreeBase tree) => new(
        [.. Enumerable.Range(0, tree.NumberOfNodes).Select(node =>
            new Split(tree.NumericalSplitFeatureIndexes[node], tree.NumericalSplitThresholds[node],
                tree.LeftChild[node], tree.RightChild[node]))],
        [.. tree.LeafValues]);

    public static DecisionTree Load(ModelState state, int width)
    {
        Split[] splits = state.Get<Split>("splits");
        double[] leaves = state.GetFinite<double>("leaves", splits.Length + 1);

        // Children must lie further on, or a damaged tree could loop.
        bool Valid(int child, int parent) => child < 0 ? ~child < leaves.Length : child > parent && child < splits.Length;
        foreach (var (index, (feature, threshold, atMost, above)) in splits.Index())
        {
            Stored.Require(feature >= 0 && feature < width && !float.IsNaN(threshold)
                && Valid(atMost, index) && Valid(above, index), "splits");
        }
        Stored.Require(leaves.All(leaf => leaf >= 0), "leaves");
        return new(splits, leaves);
    }

    public double Output(ReadOnlySpan<float> sample)
    {
        int node = Splits.Length == 0 ? ~0 : 0;
        while (node >= 0)
            node = sample[Splits[node].Feature] <= Splits[node].Threshold ? Splits[node].AtMost : Splits[node].Above;
        return Leaves[~node];
    }

    public void Save(ModelState state)
    {
        state.Set<Split>("splits", Splits);
        state.Set<double>("leaves", Leaves);
    }

    internal readonly record struct Split(int Feature, float Threshold, int AtMost, int Above);
}
