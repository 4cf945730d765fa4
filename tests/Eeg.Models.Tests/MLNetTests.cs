using Microsoft.ML;
using Microsoft.ML.Data;

namespace Eeg.Models.Tests;

public sealed class MLNetTests
{
    [Theory]
    [InlineData("logistic-1", 1)]
    [InlineData("logistic-0.01", 0.01)]
    public void Logistic_regression_gives_C_the_meaning_it_has_in_scikit_learn(string name, double c) =>
        Approx.Equal(Sklearn.Expected(name), new LogisticRegression { C = c }.Fit(Sklearn.Training).Scores(), 2e-3);

    [Fact]
    public void It_does_so_for_two_classes_too() => Approx.Equal(
        Sklearn.Expected("logistic-two"),
        new LogisticRegression { C = 0.01 }.Fit(Sklearn.Training.TwoClasses()).Predict(Sklearn.Shown).SelectMany(row => row[..2]).ToArray(),
        2e-3);

    [Fact]
    public void Accuracies_come_within_three_points_of_scikit_learn()
    {
        Assert.Equal(Sklearn.Expected("logistic-accuracy")[0], new LogisticRegression().Fit(Sklearn.Training).Accuracy(Sklearn.Test), 0.03);
        Assert.Equal(Sklearn.Expected("forest-accuracy")[0], new RandomForest().Fit(Sklearn.Training).Accuracy(Sklearn.Test), 0.03);
        Assert.Equal(
            Sklearn.Expected("forest-two-accuracy")[0],
            new RandomForest().Fit(Sklearn.Training.TwoClasses()).Accuracy(Sklearn.Test.TwoClasses()),
            0.03);
    }

    [Fact]
    public void Extracted_trees_predict_what_ML_NET_does()
    {
        var forest = new MLContext(0).Regression.Trainers.FastForest(numberOfTrees: 5).Fit(Sklearn.Training.ToIndicatorView(0));
        DecisionTree[] trees = [.. forest.Model.TrainedTreeEnsemble.Trees.Select(DecisionTree.Of)];
        Approx.Equal(
            forest.Transform(Sklearn.Test.ToDataView()).GetColumn<float>("Score").ToArray(),
            Sklearn.Test.Select(sample => trees.Average(tree => tree.Output(sample.Values.Span))).ToArray(),
            1e-6);
    }

    [Fact]
    public void A_forest_depends_on_its_seed_and_not_on_others_growing_beside_it()
    {
        static float[] Grown(int seed) => new RandomForest { Trees = 5 }.Fit(Sklearn.Training, new() { Seed = seed }).Scores();
        float[] expected = Grown(1);
        Parallel.For(0, 4, _ => Assert.Equal(expected, Grown(1)));
        Assert.NotEqual(expected, Grown(2));
    }

    [Fact]
    public void Constant_features_leave_the_classes_shares()
    {
        SampleSet same = Sklearn.Set(Enumerable.Repeat(new float[] { 1, 1 }, 8), row => row % 4 / 3);
        Approx.Equal([0.75, 0.25, 0], new RandomForest().Fit(same).Predict(same)[0], 1e-6);
        Approx.Equal([0.75, 0.25, 0], new LogisticRegression().Fit(same).Predict(same)[0], 1e-3);
    }

    [Fact]
    public void A_data_view_carries_names_classes_and_origins()
    {
        var samples = new SampleSet(
            [new(new float[] { 1, 2 }, "ann", "t1", 1), new(new float[] { 3, 4 }, "bob", "t2")],
            [2], ["low", "high"], ["F3.mean", "F3.sd"]);
        var ml = new MLContext(0);
        IDataView view = samples.ToDataView();
        VBuffer<ReadOnlyMemory<char>> slots = default;
        view.Schema["Features"].GetSlotNames(ref slots);
        Assert.Equal(["F3.mean", "F3.sd"], slots.DenseValues().Select(slot => slot.ToString()));
        Assert.Equal([[1, 2], [3, 4]], view.GetColumn<float[]>("Features"));
        Assert.Equal(["high", ""], ml.Transforms.Conversion.MapKeyToValue("Label").Fit(view).Transform(view).GetColumn<string>("Label"));
        Assert.Equal(["ann", "bob", "t1", "t2"], view.GetColumn<string>("Subject").Concat(view.GetColumn<string>("Trial")));
        Assert.Null(new SampleSet([], [2], []).ToDataView().Schema.GetColumnOrNull("Label"));
    }

    [Fact]
    public void ML_NET_can_split_a_view_by_person_and_train_on_it_shuffled()
    {
        var ml = new MLContext(0);
        var split = ml.Data.TrainTestSplit(Sklearn.Noise(140, 4, 2, seed: 1).ToDataView(), 0.5, samplingKeyColumnName: "Subject");
        Assert.Empty(split.TrainSet.GetColumn<string>("Subject").Intersect(split.TestSet.GetColumn<string>("Subject")));
        var model = ml.MulticlassClassification.Trainers.SdcaMaximumEntropy(maximumNumberOfIterations: 10).Fit(split.TrainSet);
        Assert.Equal(1, ml.MulticlassClassification.Evaluate(model.Transform(split.TestSet)).MicroAccuracy);
    }

    [Fact]
    public void A_wrapped_trainer_keeps_its_probabilities()
    {
        var wrapped = new MLNetLearner(ml =>
            ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(l1Regularization: 0, l2Regularization: 100));
        Approx.Equal(Sklearn.Expected("logistic-0.01"), wrapped.Fit(Sklearn.Training).Scores(), 0.01);
    }

    [Fact]
    public void An_estimator_that_scores_no_classes_is_refused() => Assert.Contains("multiclass trainer", Assert.Throws<EegException>(
        () => new MLNetLearner(ml => ml.Transforms.NormalizeMinMax("Features")).Fit(Sklearn.Training)).Message);
}
