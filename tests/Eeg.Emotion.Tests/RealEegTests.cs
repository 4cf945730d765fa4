namespace Eeg.Emotion.Tests;

/// <summary>Rest against mental arithmetic, in 18 people. The bounds come from an independent implementation in Python.</summary>
public class RealEegTests
{
    private static Study Eegmat => Study.Of(Datasets.Open(TestFiles.Shared("data/eegmat/trials.csv")));

    [SharedFact("data/eegmat")]
    public void The_calibrated_tangent_space_holds_up_on_new_people()
    {
        StudyResult result = Eegmat.Using(Recipes.TangentSpace()).Run();

        Assert.True(result.SampleAccuracy >= 0.83 && result.Chance.IsAboveChance, result.Verdict);
    }

    [SharedFact("data/eegmat")]
    public void Permuted_labels_score_highly_when_windows_are_shuffled_and_at_chance_on_new_people()
    {
        Audit audit = Eegmat.Using(Recipes.TangentSpace() with { Calibration = Calibration.None })
            .ValidatedBy(Protocol.SubjectFolds(6)).Audit();

        Assert.True(audit.Results[3].SampleAccuracy > 0.85, audit.Verdict);
        Assert.InRange(audit.Results[5].SampleAccuracy, 0.5 - (2 * 0.08), 0.5 + (2 * 0.08));
    }
}
