namespace Eeg.Models.Tests;

public sealed class ClassicalTests
{
    private static readonly Dictionary<string, ILearner> Learners = new()
    {
        ["knn"] = new Knn { Neighbours = 7 },
        ["lda-0"] = new Lda { Shrinkage = 0 },
        ["lda-0.3"] = new Lda { Shrinkage = 0.3 },
        ["lda-auto"] = new Lda(),
        ["qda-0"] = new Qda { Shrinkage = 0 },
        ["qda-0.3"] = new Qda { Shrinkage = 0.3 },
        ["qda-auto"] = new Qda(),
    };

    public static TheoryData<string> Names => [.. Learners.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Scores_match_scikit_learn(string name) =>
        Approx.Equal(Sklearn.Expected(name), Learners[name].Fit(Sklearn.Training).Scores(), 1e-6);

    [Fact]
    public void Features_that_sum_to_one_need_shrinkage_and_get_it_by_default()
    {
        SampleSet shares = Sklearn.Set(
            Sklearn.Noise(40, 2, 2, seed: 1).Select(sample => sample.Values.ToArray())
                .Select(row => new[] { row[0], row[1], 1 - row[0] - row[1] }),
            row => row % 2);
        Assert.Contains("Shrinkage", Assert.Throws<EegException>(() => new Lda { Shrinkage = 0 }.Fit(shares)).Message);
        Assert.Contains("Class a", Assert.Throws<EegException>(() => new Qda { Shrinkage = 0 }.Fit(shares)).Message);
        Assert.Equal(1, new Lda().Fit(shares).Accuracy(shares));
        Assert.Equal(1, new Qda().Fit(shares).Accuracy(shares));
    }

    [Fact]
    public void Of_equally_near_neighbours_the_earlier_votes()
    {
        IModel model = new Knn { Neighbours = 2 }.Fit(Sklearn.Set([[1], [-1], [0], [1]], row => row % 3));
        Assert.Equal([0.5f, 0, 0.5f], model.Predict(Sklearn.Set([[0]], _ => 0))[0]);
    }

    [Fact]
    public void More_neighbours_than_samples_draw_a_warning() =>
        Assert.Contains("all 2 training samples", Assert.Single(new Knn().Fit(Sklearn.Noise(2, 3, 1, seed: 1)).Report.Warnings));

    [Fact]
    public void A_sample_too_large_to_score_is_named() => Assert.Contains(
        "trial t0",
        Assert.Throws<EegException>(() => new Knn().Fit(Sklearn.Noise(8, 1, 1, seed: 1)).Predict(Sklearn.Set([[1e30f]], _ => 0))).Message);
}
