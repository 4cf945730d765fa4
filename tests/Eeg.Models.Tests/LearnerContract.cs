using System.Collections.Concurrent;

namespace Eeg.Models.Tests;

/// <summary>What every learner must do. Derive a class for each; this file needs nothing else from its project.</summary>
public abstract class LearnerContract
{
    private static readonly string[] Classes = ["a", "b", "c"];

    // Not in the order of the classes.
    private static readonly int[] All = [2, 0, 1];

    // Models are immutable, so the tests of one learner share them.
    private static readonly ConcurrentDictionary<(Type Contract, string Labels), IModel> Fitted = [];

    protected abstract ILearner Learner { get; }

    /// <summary>The shape of one sample.</summary>
    protected virtual int[] Shape => [6];

    /// <summary>Training samples in each class.</summary>
    protected virtual int SamplesPerClass => 24;

    /// <summary>How far a sample's scores may move with the batch that it is in.</summary>
    protected virtual double BatchTolerance => 0;

    [Fact]
    public void Scores_follow_the_class_order_and_sum_to_one() => WithModel(All, model => AssertRecognises(model, [1, 2, 0]));

    [Fact]
    public void A_class_absent_from_the_fold_scores_zero() => WithModel([2, 0], model =>
    {
        AssertRecognises(model, [0, 2]);
        Assert.All(model.Predict(Unseen([0, 1, 2])), row => Assert.Equal(0, row[1]));
    });

    [Fact]
    public void A_fold_with_a_single_class_predicts_that_class() => WithModel([1], model =>
    {
        Assert.All(model.Predict(Unseen([0, 1, 2])), row => Assert.Equal([0, 1, 0], row));
        AssertSurvivesSaving(model);
    });

    [Fact]
    public void The_same_seed_gives_the_same_model() => WithModel(All, first => Using(Fit(All), second =>
        Assert.Equal(first.Predict(Unseen([0, 1, 2])), second.Predict(Unseen([0, 1, 2])))));

    [Fact]
    public void A_loaded_model_gives_the_same_scores() => WithModel(All, AssertSurvivesSaving);

    [Fact]
    public void Scores_depend_neither_on_other_threads_nor_on_the_batch() => WithModel(All, model =>
    {
        SampleSet samples = Unseen([0, 1, 2]);
        float[][] expected = model.Predict(samples);
        Parallel.For(0, 4, _ => Assert.Equal(expected, model.Predict(samples)));
        Parallel.For(0, samples.Count, index => Approx.Equal(expected[index], model.Predict(samples.Subset([index]))[0], BatchTolerance));
        Assert.Empty(model.Predict(samples.Subset([])));
    });

    [Fact]
    public void The_wrong_number_of_features_is_refused() => WithModel([2, 0], model =>
    {
        SampleSet wider = Make([0], 1, [.. Shape[..^1], Shape[^1] + 1], seed: 3);
        Assert.Contains($"{wider.Width}", Assert.Throws<EegException>(() => model.Predict(wider)).Message);
    });

    [Fact]
    public void Samples_without_labels_cannot_be_learned_from()
    {
        Assert.Throws<EegException>(() => Learner.Fit(Unseen([0, 1]).WithoutLabels()));
        Assert.Throws<EegException>(() => Learner.Fit(Unseen([])));
    }

    [Fact]
    public void A_cancelled_fit_stops() => Assert.ThrowsAny<OperationCanceledException>(() =>
        Learner.Fit(Make([0, 1], SamplesPerClass, Shape, seed: 1), new FitContext { CancellationToken = new(canceled: true) }));

    [Fact]
    public void An_empty_state_is_refused() => Assert.Throws<InvalidDataException>(() => Learner.Load(new ModelState()));

    /// <summary>A sample's value before noise: a wave along its values, whose frequency and level tell the class.</summary>
    protected virtual double Pattern(int label, int index) => (2 * Math.Cos((0.4 + (0.9 * label)) * index)) + label - 1;

    private static void Using(IModel model, Action<IModel> check)
    {
        using (model as IDisposable)
            check(model);
    }

    private void WithModel(int[] labels, Action<IModel> check) =>
        check(Fitted.GetOrAdd((GetType(), string.Concat(labels)), _ => Fit(labels)));

    private IModel Fit(int[] labels) => Learner.Fit(Make(labels, SamplesPerClass, Shape, seed: 1), new FitContext { Seed = 7 });

    private void AssertRecognises(IModel model, int[] labels)
    {
        SampleSet samples = Unseen(labels);
        float[][] scores = model.Predict(samples.WithoutLabels());
        Assert.Equal(samples.Select(sample => sample.Label), scores.Select(row => Array.IndexOf(row, row.Max())));
        Assert.All(scores, row =>
        {
            Assert.Equal(Classes.Length, row.Length);
            Assert.Equal(1, row.Sum(), 1e-5);
            Assert.True(row.Min() >= 0);
        });
    }

    private void AssertSurvivesSaving(IModel model)
    {
        var state = new ModelState();
        model.Save(state.Part("learner"));
        using var stream = new MemoryStream();
        state.WriteTo(stream);
        stream.Position = 0;
        SampleSet samples = Unseen([0, 1, 2]);
        Using(Learner.Load(ModelState.ReadFrom(stream).Part("learner")), loaded =>
            Assert.Equal(model.Predict(samples), loaded.Predict(samples)));
    }

    private SampleSet Unseen(int[] labels) => Make(labels, 3, Shape, seed: 2);

    private SampleSet Make(int[] labels, int each, int[] shape, int seed)
    {
        var random = new Random(seed);
        int width = shape.Aggregate((product, size) => product * size);
        float[] Values(int label) =>
            [.. Enumerable.Range(0, width).Select(index => (float)(Pattern(label, index) + random.NextDouble() - 0.5))];
        return new(
            from repeat in Enumerable.Range(0, each)
            from label in labels
            select new Sample(Values(label), $"s{repeat % 6}", $"t{label}-{repeat}", label),
            shape,
            Classes);
    }
}
