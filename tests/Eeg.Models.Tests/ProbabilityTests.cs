namespace Eeg.Models.Tests;

/// <summary>For Gaussian classes at -1 and 1 with SD 1, Bayes's rule gives the second the log odds 2x + log(prior odds).</summary>
public class ProbabilityTests
{
    [Theory]
    [InlineData(8, 0, 2)]
    [InlineData(0.3, 0, 2)]
    [InlineData(3, 2, 2)]
    [InlineData(1, 0, 5)]
    public void Scores_that_are_too_sure_too_shy_or_lean_become_those_of_Bayes(double slope, double lean, int oneIn)
    {
        var random = new Random(1);
        SampleSet training = Samples(Enumerable.Range(0, 4000).Select(index =>
        {
            int label = index % oneIn == 0 ? 1 : 0;
            return new Sample(new[] { (float)((2 * label) - 1 + Spoilt.Gaussian(random)) }, $"s{index / 200}", $"t{index}", label);
        }));
        float[] probes = [-1.5f, -0.5f, 0, 0.5f, 1.5f];

        IModel model = new Fixed(slope, lean).WithProbabilities().Fit(training);
        float[][] scores = model.Predict(Samples(probes.Select(x => new Sample(new[] { x }, "new", "t"))));

        Approx.Equal([.. probes.Select(x => 1 / (1 + ((oneIn - 1) * Math.Exp(-2 * x))))], [.. scores.Select(row => row[1])], 0.04);
    }

    [Fact]
    public void No_person_is_scored_by_a_model_that_learned_from_them()
    {
        List<string> scored = [];
        var spy = new Fixed(1, 0, (learned, tested) =>
        {
            Assert.Empty(tested.IntersectBy(learned.Select(sample => sample.Subject), sample => sample.Subject));
            scored.AddRange(tested.Select(sample => sample.Trial));
        });

        var twoEach = Enumerable.Range(0, 24).Select(at => new Sample(new float[] { at }, $"{at / 2}", $"{at}", at % 2));

        spy.WithProbabilities().Fit(Samples(twoEach));

        Assert.Equal(Enumerable.Range(0, 24), scored.Select(int.Parse).Order());
    }

    [Fact]
    public void With_nothing_to_hold_out_the_model_says_so()
    {
        SampleSet two = Samples(Enumerable.Range(0, 2).Select(label => new Sample(new float[] { label }, "one", $"{label}", label)));

        Assert.Contains("not probabilities", Assert.Single(new Fixed(1, 0).WithProbabilities().Fit(two).Report.Warnings));
    }

    private static SampleSet Samples(IEnumerable<Sample> samples) => new(samples, [1], ["a", "b"]);

    private sealed record Fixed(double Slope, double Lean, Action<SampleSet, SampleSet>? OnPredict = null) : ILearner, IModel
    {
        private SampleSet? Learned { get; init; }

        public IModel Fit(SampleSet training, FitContext? context = null) => this with { Learned = training };

        public float[][] Predict(SampleSet samples)
        {
            OnPredict?.Invoke(Learned!, samples);
            return [.. samples.Select(sample => Math.Exp((Slope * sample.Values.Span[0]) + Lean))
                .Select(odds => new[] { (float)(1 / (1 + odds)), (float)(odds / (1 + odds)) })];
        }
    }
}
