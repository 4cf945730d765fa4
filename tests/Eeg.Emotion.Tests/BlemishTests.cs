namespace Eeg.Emotion.Tests;

/// <summary>Three simulated people with four trials of 12 s each, which give five windows.</summary>
public class BlemishTests
{
    private static readonly Dataset Whole =
        Small.InMemory(new Simulation { Subjects = 3, TrialsPerSubject = 4 }.Generate().Map(all => all.Pick("F3", "P4", "O1")));

    [Fact]
    public void Lost_samples_cost_their_windows_unless_the_electrode_is_not_read()
    {
        Recording Losing(Recording eeg, string name) =>
            Spoilt.Each(eeg, (own, at, _) => own.Name == name && at is >= 650 and < 662 ? double.NaN : own.Samples.Span[at]);
        Study study = Blemished(index => index switch { 0 => eeg => Losing(eeg, "F3"), 1 => eeg => Losing(eeg, "O1"), _ => null });

        StudyResult result = study.Run();
        using Recogniser recogniser = study.Train();

        Assert.Equal([0, 6, 8], result.Trials[0].Samples.Select(sample => sample.Start));
        Assert.Equal(5, result.Trials[1].Samples.Count);
        Assert.All([result.Warnings, recogniser.Warnings], warnings =>
            Assert.Contains(warnings, warning => warning.Contains("trial T01: Left out 1 s with lost samples")));
        Assert.Contains("trial T01: Left out 1 s with lost samples", Assert.Throws<EegException>(() => study.Strictly().Run()).Message);
    }

    [Fact]
    public void Unusable_trials_are_skipped_and_listed_once_unless_the_study_is_strict()
    {
        Study study = Blemished(index => index switch
        {
            1 => eeg => eeg.Crop(0, 3),
            6 => eeg => Spoilt.Each(eeg, (own, at, _) => own.Name == "P4" ? 0 : own.Samples.Span[at]),
            _ => null,
        });

        StudyResult result = study.Run();
        using Recogniser recogniser = study.Train();

        string listed = Assert.Single(result.Warnings, warning => warning.Contains("Skipped 2 trials of 12"));
        Assert.Equal(10, result.Trials.Count);
        Assert.Contains("Subject S01, trial T02: A window of 4 s does not fit", listed);
        Assert.Contains("Subject S02, trial T03: Channel P4 is flat", listed);
        Assert.Contains(listed, recogniser.Warnings);
        Assert.StartsWith("Subject S01, trial T02", Assert.Throws<EegException>(() => study.Strictly().Run()).Message);
    }

    [Fact]
    public void A_study_stops_where_too_little_is_left()
    {
        Study study = Blemished(index => index % 3 == 0 ? eeg => eeg.Crop(0, 3) : null);

        Assert.Contains("A window of 4 s does not fit", Assert.Throws<EegException>(() => study.Run()).Message);
    }

    [Fact]
    public void A_person_with_nothing_usable_costs_only_their_fold_in_searches_and_stored_runs_too()
    {
        using var folder = new TempFolder();
        Dataset five = new Simulation { Subjects = 5, TrialsPerSubject = 4, Duration = 9 }.Generate().Map(all => all.Pick("F3", "P4"));
        Trial[] trials = [.. five.Trials.Select(trial => trial.Subject == "S02" ? trial.Map(eeg => eeg.Crop(0, 2)) : trial)];
        Study study = Study.Of(five with { Trials = trials }).Using(Recipes.WaveletEnergy().With("classifier", "svm"))
            .Searching(Search.Over(SettingGrid.Of("c", "1", "10")) with { Folds = 4 });

        StudyResult result = study.StoredIn(folder.Path).Run();

        Assert.Equal(["S01", "S03", "S04", "S05"], result.Folds.Select(fold => fold.Name));
        Assert.Equal(16, result.Trials.Count);
        Assert.Equal(result.Warnings, study.StoredIn(folder.Path).Run().Warnings);
        Assert.Equal(result.Verdict, StudyResult.Load(folder["results.json"]).Verdict);
    }

    private static Study Blemished(Func<int, Func<Recording, Recording>?> blemishOf)
    {
        Trial[] trials = [.. Whole.Trials.Select((trial, index) => blemishOf(index) is { } blemish ? trial.Map(blemish) : trial)];
        return Study.Of(Whole with { Trials = trials }).Using(Recipes.WaveletEnergy() with { Channels = ["F3", "P4"] });
    }
}
