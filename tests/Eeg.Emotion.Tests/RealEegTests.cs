namespace Eeg.Emotion.Tests;

/// <summary>Rest against mental arithmetic, in 18 people. The bounds come from an independent implementation in Python.</summary>
public class RealEegTests
{
    // Read once, since reading takes longer than most of these studies.
    private static readonly Lazy<Dataset> InMemory = new(() =>
    {
        Dataset data = Datasets.Open(TestFiles.Shared("data/eegmat/trials.csv"));
        return data with { Trials = [.. data.Trials.AsParallel().AsOrdered().Select(Resampled)] };
    });

    private static Study Eegmat => Study.Of(InMemory.Value);

    [SharedFact("data/eegmat")]
    public void The_calibrated_tangent_space_holds_up_on_new_people()
    {
        StudyResult result = Eegmat.Using(Recipes.TangentSpace()).Run();

        Assert.True(result.SampleAccuracy >= 0.83 && result.Chance.IsAboveChance, result.Verdict);
    }

    [SharedFact("data/eegmat")]
    public void Permuted_labels_score_highly_when_windows_are_shuffled_and_at_chance_on_new_people()
    {
        Recipe recipe = Recipes.TangentSpace() with { Calibration = Calibration.None, Regions = [Region.Frontal, Region.Parietal] };

        Audit audit = Eegmat.Using(recipe).ValidatedBy(Protocol.SubjectFolds(6)).Audit();

        Assert.True(audit.Results[3].SampleAccuracy > 0.85, audit.Verdict);
        Assert.InRange(audit.Results[5].SampleAccuracy, 0.5 - (2 * 0.08), 0.5 + (2 * 0.08));
    }

    private static Trial Resampled(Trial trial)
    {
        Recording signal = trial.Read().Signal.Pick(ChannelKind.Eeg).Resample(128);
        return new Trial(trial.Subject, trial.Id, signal) { Label = trial.Label, Source = trial.Source };
    }
}
