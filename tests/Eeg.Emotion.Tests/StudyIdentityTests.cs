using Microsoft.ML;
using Microsoft.ML.Trainers;

namespace Eeg.Emotion.Tests;

/// <summary>A folder takes the same study again, and refuses one that differs in anything that could change a fold.</summary>
public sealed class StudyIdentityTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_lambda_counts_by_what_it_captured()
    {
        Stored(StoredStudies.RegressionWithPenalty(1)).Run();
        var log = new ProgressLog();

        Stored(StoredStudies.RegressionWithPenalty(1)).Run(log);

        Assert.Empty(log.FittedJobs);
        Assert.Contains("penalty = 2", Assert.Throws<EegException>(() => Stored(StoredStudies.RegressionWithPenalty(2)).Run()).Message);
        Assert.DoesNotContain("b__", File.ReadAllText(folder["out/study.json"]));
    }

    [Fact]
    public void A_lambda_counts_by_its_code_and_not_by_its_place()
    {
        MLNetLearner first = new(ml => ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(l2Regularization: 3));
        MLNetLearner twin = new(ml => ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(l2Regularization: 3));
        MLNetLearner smoother = new(ml => ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(l2Regularization: 4));
        MLNetLearner other = new(ml => ml.MulticlassClassification.Trainers.NaiveBayes());

        Assert.Equal(Text(first), Text(twin));
        Assert.Distinct([Text(first), Text(smoother), Text(other)]);
    }

    [Fact]
    public void Captured_options_count_and_counters_or_other_lambdas_captures_do_not()
    {
        var options = new LbfgsMaximumEntropyMulticlassTrainer.Options();
        int fits = 0;
        int shard = 0;
        List<int> seen = [];
        Func<int> neighbour = () => shard;
        var learner = new MLNetLearner(ml =>
        {
            seen.Add(Interlocked.Increment(ref fits));
            return ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(options);
        });
        string before = Text(learner);

        learner.Trainer(new MLContext());
        shard = neighbour() + 1;
        Assert.Equal(before, Text(learner));
        options.L2Regularization = 7;
        Assert.NotEqual(before, Text(learner));
    }

    [Fact]
    public void A_plain_class_counts_by_what_it_was_built_with()
    {
        var learner = new CountingLearner(shrinkage: 0.1);
        Stored(learner).Run();
        Stored(learner).Run();

        Assert.Equal(1, learner.Fits);
        Assert.Contains("shrinkage = 0.2", Assert.Throws<EegException>(() => Stored(new CountingLearner(shrinkage: 0.2)).Run()).Message);
    }

    [Theory]
    [InlineData("file")]
    [InlineData("folder")]
    [InlineData("search")]
    [InlineData("own")]
    public void Weights_count_by_their_content(string given)
    {
        Study With(string place, string content)
        {
            Directory.CreateDirectory(folder[place]);
            string file = folder[$"{place}/alexnet.pth"];
            File.WriteAllText(file, content);
            ScalogramRecipe recipe = Recipes.ScalogramSvm() with { Channels = ["Fz"], Backbone = Backbone.AlexNet, Weights = file };
            IRecipe chosen = given switch
            {
                "folder" => recipe with { Weights = folder[place] },
                "search" => recipe with { Weights = folder[place], Backbone = Backbone.ResNet18 },
                "own" => new CustomRecipe("own", ((IRecipe)recipe).Representation, ((IRecipe)recipe).Learner),
                _ => recipe,
            };
            Study study = Stored(new Lda()).Using(chosen);
            return given == "search" ? study.Searching(Search.Over(SettingGrid.Of("backbone", "alexnet"))) : study;
        }

        // The study has one fold, so the second shard only plans it, and these files need not be real weights.
        With("here", "first").RunShard(new Shard(1, 2));
        With("moved", "first").RunShard(new Shard(1, 2));

        Assert.Contains("holds another study", Assert.Throws<EegException>(() => With("here", "second").RunShard(new Shard(1, 2))).Message);
    }

    private static string Text(ILearner learner) => Recipes.OfFeatures("own", [new Hjorth()], learner).Settings["learner"];

    private Study Stored(ILearner learner) => Study.Of(new Simulation { Subjects = 2, TrialsPerSubject = 8, Duration = 8 }.Generate())
        .Using(Recipes.OfFeatures("own", [new Hjorth()], learner) with { Channels = ["Fz"] })
        .ValidatedBy(Protocol.HoldOut())
        .StoredIn(folder["out"]);

    private sealed class CountingLearner(double shrinkage) : ILearner
    {
        public int Fits { get; set; }

        public IModel Fit(SampleSet training, FitContext? context = null)
        {
            Fits++;
            return new Lda { Shrinkage = shrinkage }.Fit(training, context);
        }
    }
}
