using Eeg.Benchmarks;

namespace Eeg.Emotion.Tests;

/// <summary>A small, seeded form of the benchmarks' null studies, on simulated EEG.</summary>
public class NullStudyTests
{
    private static readonly Lazy<FeaturePool> Pool = new(() =>
        FeaturePool.Of("simulated", new Simulation { Subjects = 12, Effect = 0, Duration = 8, Baseline = 0 }.Generate(), windows: 2, 10));

    [Theory]
    [InlineData("loso", 4, true)]
    [InlineData("trials:4", 2, true)]
    [InlineData("trials:4", 8, false)]
    [InlineData("subjects-and-stimuli", 8, true)]
    public void With_nothing_to_learn_verdicts_intervals_and_paired_tests_are_seldom_wrong(string protocol, int trials, bool calibrated)
    {
        var design = new DealtStudy(Pool.Value.WithTrials(trials), Protocol.Parse(protocol), calibrated, Dealing.Balanced);

        ErrorRates rates = ErrorRates.Of(design, studies: 40)!;

        // At true rates of 5% and 8%, more than 5 and 7 of 40 would happen less than twice in a hundred.
        Assert.True(rates is { Positive: <= 5 / 40.0, MissesHalf: <= 7 / 40.0, Differ: <= 7 / 40.0 }, $"{rates}");
        Assert.InRange(rates.Mean, 0, 0.53);
    }

    [Theory]
    [InlineData("loso")]
    [InlineData("trials:4")]
    public void Calibration_on_baselines_finds_nothing_where_there_is_nothing(string protocol)
    {
        var design = new DealtStudy(Pool.Value, Protocol.Parse(protocol), IsCalibrated: true, Dealing.Balanced) { RestsInBaselines = true };

        ErrorRates rates = ErrorRates.Of(design, studies: 40)!;

        Assert.True(rates is { Positive: <= 5 / 40.0, MissesHalf: <= 7 / 40.0, Differ: <= 7 / 40.0 }, $"{rates}");
        Assert.InRange(rates.Mean, 0, 0.53);
    }

    [Theory]
    [InlineData("entropy-svm")]
    [InlineData("ensemble")]
    public void A_recipe_calibrated_on_clean_baselines_neither_scores_nor_raises_a_concern(string name)
    {
        Dataset data = new Simulation { Subjects = 8, Effect = 0, Duration = 8 }.Generate().Map(all => all.Pick("F3", "F4", "P3", "P4"));

        StudyResult result = Study.Of(data).LabelledBy(EmotionScheme.Valence).Using(Recipes.Named(name).With("calibration", "rest")).Run();

        Assert.True(result is { Setup.IsCalibratedOnRest: true, Chance.IsAboveChance: false, Concerns: [] }, result.Verdict);
    }

    [Fact]
    public void A_clear_effect_is_still_found()
    {
        var design = new DealtStudy(Pool.Value, Protocol.LeaveOneSubjectOut, IsCalibrated: true, Dealing.Balanced, Effect: 0.8);

        Assert.True(ErrorRates.Of(design, studies: 10) is { Positive: >= 0.9, MissesHalf: >= 0.9, Differ: >= 0.8 });
    }

    [Fact]
    public void The_calibrated_tangent_space_does_not_score_on_trials_without_an_effect()
    {
        Dataset data = new Simulation { Subjects = 20, TrialsPerSubject = 2, Effect = 0, Duration = 8, Baseline = 0 }.Generate();

        StudyResult result = Study.Of(data).Using(Recipes.TangentSpace() with { Regions = [Region.Frontal, Region.Parietal] })
            .ValidatedBy(Protocol.TrialFolds()).Run();

        Assert.True(result is { SampleAccuracy: < 0.66, Chance.IsAboveChance: false }, result.Verdict);
    }
}
