namespace Eeg.Emotion.Tests;

/// <summary>Rest against mental arithmetic, in 18 people. The bounds come from an independent implementation in Python.</summary>
public class RealEegTests
{
    // Read once, since reading takes longer than most of these studies.
    private static readonly Lazy<Dataset> InMemory = new(() =>
        Small.InMemory(Datasets.Open(TestFiles.Shared("data/eegmat/trials.csv")).Map(all => all.Pick(ChannelKind.Eeg).Resample(128))));

    private static SpectralRecipe BandPowers => Recipes.SpectralDnn() with { Asymmetry = false, Channels = ["F3", "P4"] };

    private static Study Eegmat => Study.Of(InMemory.Value);

    [SharedFact("data/eegmat")]
    public void The_calibrated_tangent_space_holds_up_on_new_people_but_so_do_the_eyes()
    {
        StudyResult result = Eegmat.Using(Recipes.TangentSpace()).Run();

        Assert.True(result.SampleAccuracy >= 0.83 && result.Chance.IsAboveChance, result.Verdict);
        Assert.StartsWith("Slow waves at the eyes", Assert.Single(result.Concerns).Text);
    }

    [SharedFact("data/eegmat")]
    public void Permuted_labels_score_highly_when_windows_are_shuffled_and_at_chance_on_new_people()
    {
        Recipe recipe = Recipes.TangentSpace() with { Calibration = Calibration.None, Regions = [Region.Frontal, Region.Parietal] };

        Audit audit = Eegmat.Using(recipe).ValidatedBy(Protocol.SubjectFolds(6)).WithAuditPermutations(1).Audit();

        Assert.True(audit.Results[3].SampleAccuracy > 0.85, audit.Verdict);
        Assert.InRange(audit.Results[5].SampleAccuracy, 0.5 - (2 * 0.08), 0.5 + (2 * 0.08));
    }

    [SharedFact("cases/verdicts")]
    public void Labels_dealt_by_a_coin_stay_at_chance_with_calibration()
    {
        StudyResult result = Case("coin-labels").Using(Recipes.TangentSpace() with { Regions = [Region.Frontal, Region.Parietal] })
            .ValidatedBy(Protocol.TrialFolds()).Run();

        Assert.True(result is { SampleAccuracy: < 0.66, Chance.IsAboveChance: false }, result.Verdict);
    }

    [SharedTheory("cases/verdicts")]
    [InlineData("blocks-of-one-file", "within-subject")]
    [InlineData("early-against-late", "loso")]
    public void Labels_that_are_only_the_time_in_a_rest_file_are_flagged(string name, string protocol)
    {
        StudyResult result = Case(name).Using(BandPowers with { Classifier = Classifier.Lda }).ValidatedBy(Protocol.Parse(protocol)).Run();

        Assert.Contains(result.Concerns, concern => concern.Kind == ConcernKind.Order);
        Assert.DoesNotContain("Better than chance", result.Verdict);
    }

    [SharedFact("cases/verdicts")]
    public void A_constant_classifier_does_not_win_on_unequal_classes()
    {
        Comparison comparison = Case("imbalanced")
            .Using(SettingGrid.Of("c", 0.001, 10).Vary(BandPowers with { Classifier = Classifier.Svm }))
            .ValidatedBy(Protocol.SubjectFolds(3)).Compare();

        Assert.Equal(0.5, comparison.Results["c=0.001"].PerSample.Pooled.BalancedAccuracy);
        Assert.DoesNotContain("c=0.001 scored highest", comparison.Verdict);
        Assert.False(comparison.Pairs[0] is { Difference: > 0, PValue: <= 0.05 });
    }

    private static Study Case(string name) => Study.Of(Datasets.Open(
        TestFiles.Shared($"cases/verdicts/{name}.csv")).Map(recording => recording.Pick(Region.Frontal, Region.Parietal)));
}
