namespace Eeg.Models.Tests;

public sealed class StepTests
{
    [Fact]
    public void Standardising_matches_scikit_learn() =>
        Approx.Equal(Sklearn.Expected("standardised"), new Standardise().Fit(Sklearn.Training).Apply(Sklearn.Shown).Values(), 1e-6);

    [Fact]
    public void A_constant_feature_is_only_centred_and_names_are_kept()
    {
        static SampleSet Named(params float[] values) => new(values.Select(value => new Sample(new[] { value }, "s", "t")), [1], [], ["x"]);
        SampleSet result = new Standardise().Fit(Named(0.1f, 0.1f, 0.1f)).Apply(Named(2.1f));
        Approx.Equal([2], result.Values(), 1e-6);
        Assert.Equal(["x"], result.FeatureNames);
    }

    [Theory]
    [InlineData("pca", 240, 4)]
    [InlineData("pca-wide", 12, 4)]
    [InlineData("pca-share", 240, null)]
    public void Principal_components_match_scikit_learn(string name, int samples, int? components)
    {
        ITransform pca = new Pca { Components = components, Variance = 0.8 }.Fit(Sklearn.Training.Subset(Enumerable.Range(0, samples)));
        Approx.Equal(Sklearn.Expected(name), pca.Apply(Sklearn.Shown).Values(), 1e-5);
        Assert.Equal("pc2", pca.Apply(Sklearn.Shown).FeatureNames![1]);
    }

    [Fact]
    public void More_components_than_the_samples_span_are_refused() => Assert.Contains(
        "only 4 axes", Assert.Throws<EegException>(() => new Pca { Components = 5 }.Fit(Sklearn.Training.Subset([0, 1, 2, 3, 4]))).Message);

    [Fact]
    public void A_chain_hides_labels_from_its_steps_and_passes_on_the_report_and_disposal()
    {
        Spy first = new(), second = new(), last = new();
        IModel model = ((IStep)first).Then((IStep)second).Then((ILearner)last).Fit(Sklearn.Training);
        ((IDisposable)model).Dispose();
        Assert.Equal(["spied"], model.Report.Warnings);
        Assert.Equal([false, false, true], [first.SawLabels, second.SawLabels, last.SawLabels]);
        Assert.True(first.Disposed && second.Disposed && last.Disposed);
    }

    [Fact]
    public void A_chain_that_fails_releases_its_step()
    {
        var step = new Spy();
        Assert.Throws<EegException>(() => step.Then(new Pca { Components = 99 }).Fit(Sklearn.Training));
        Assert.True(step.Disposed);
    }

    private sealed class Spy : IStep, ITransform, ILearner, IModel, IDisposable
    {
        public bool SawLabels { get; private set; }

        public bool Disposed { get; private set; }

        public FitReport Report => new([], ["spied"]);

        public ITransform Fit(SampleSet samples)
        {
            SawLabels = samples.Any(sample => sample.Label != Sample.Unlabelled);
            return this;
        }

        public IModel Fit(SampleSet training, FitContext? context = null) => (IModel)Fit(samples: training);

        public SampleSet Apply(SampleSet samples) => samples;

        public float[][] Predict(SampleSet samples) => [];

        public void Dispose() => Disposed = true;
    }
}
