using System.Text.Json;

namespace Eeg.Emotion.Tests;

public sealed class TaughtStudyTests : IDisposable
{
    private static readonly string[] Names = ["F3", "F4", "Fz", "P3"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ensemble", "rest")]
    [InlineData("tangent-space", "per-subject")]
    [InlineData("entropy-svm", "none")]
    public void Train_teach_and_predict_give_the_scores_of_the_study(string recipe, string calibration)
    {
        List<string> rows = [];
        foreach (Trial trial in People(3).Trials)
        {
            string file = $"{trial.Subject}-{trial.Id}.edf";
            trial.Read().Signal.SaveEdf(folder[file]);
            string row = FormattableString.Invariant($"{file},{trial.Subject},{trial.Ratings!.Valence},5");
            rows.Add($"{row},{(trial.Id is "T01" or "T02" ? "teach" : "")}");
            if (trial.Id == "T01")
                rows.Add($"{row},calibration");
        }

        string Manifest(string name, Func<string, bool> isListed)
        {
            File.WriteAllLines(folder[name], ["file,subject,valence,arousal,use", .. rows.Where(isListed)]);
            return folder[name];
        }

        string[] settings = ["--recipe", recipe, "--labels", "valence", "--set", $"calibration={calibration}"];
        Workbench.Succeed(["run", "--data", Manifest("all.csv", _ => true), "--out", folder["out"], .. settings]);
        Workbench.Succeed(
            ["train", "--data", Manifest("others.csv", row => !row.Contains("S03")), "--model", folder["model"], .. settings]);
        string own = Manifest("own.csv", row => row.Contains("S03") && !row.EndsWith(','));
        Workbench.Succeed("teach", "--model", folder["model"], "--data", own, "--profile", folder["me"]);
        string json = Workbench.Succeed("predict", "--model", folder["model"], "--profile", folder["me"], "--json", folder["S03-T05.edf"]);

        StudyResult study = StudyResult.Load(folder["out/results.json"]);
        var windows = JsonElement.Parse(json).GetProperty("windows").EnumerateArray().Select(own => Prediction.FromJson(own.GetRawText()));
        float[] expected = [.. study.Trials.Single(trial => trial.Trial == "S03-T05").Samples.SelectMany(sample => sample.Scores)];
        Approx.Equal(expected, windows.AllScores(), 1e-4);
        Assert.Equal(3 * 6, study.Trials.Count);
        Assert.DoesNotContain(study.Concerns, concern => concern.Kind is ConcernKind.Leak or ConcernKind.Duplicate or ConcernKind.Order);
        Assert.Contains("one person's",
            Workbench.Run("teach", "--model", folder["model"], "--data", folder["all.csv"], "--profile", folder["x"]).Error);
    }

    [Fact]
    public void The_first_trials_teach_and_the_score_is_given_against_their_number()
    {
        Study study = Study.Of(People(3)).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble());

        StudyResult taught = study.TaughtOnFirst(2).StoredIn(folder.Path).Run();

        Dataset later = People(3).Where(trial => string.CompareOrdinal(trial.Id, "T04") > 0);
        StudyResult untaught = Study.Of(later).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble()).Run();
        Assert.Equal(untaught.Trials.Select(trial => trial.Trial), taught.Trials.Select(trial => trial.Trial));
        Assert.Equal(3, taught.AccuracyByTeaching.Count);
        Assert.Equal(untaught.PerSample.Pooled.BalancedAccuracy, taught.AccuracyByTeaching[0], 1e-9);
        Assert.Equal(taught.PerSample.Pooled.BalancedAccuracy, taught.AccuracyByTeaching[2], 1e-9);
        Assert.Equal(taught.AccuracyByTeaching, StudyResult.Load(folder["results.json"]).AccuracyByTeaching);
        Assert.Contains("Untaught", File.ReadAllText(folder["report.html"]));
        Assert.Contains("another study", Assert.Throws<EegException>(() => study.TaughtOnFirst(1).StoredIn(folder.Path).Run()).Message);
        Assert.Contains("Teach on fewer", Assert.Throws<EegException>(() => study.TaughtOnFirst(4).Run()).Message);
    }

    [Theory]
    [InlineData("the same seconds of a file", ConcernKind.Leak)]
    [InlineData("a part", ConcernKind.Leak)]
    [InlineData("a rescaled copy", ConcernKind.Leak)]
    [InlineData("other seconds of a file", ConcernKind.Order)]
    [InlineData("nothing", null)]
    public void What_one_teaching_trial_shares_with_a_scored_one_is_a_concern(string shared, ConcernKind? expected)
    {
        Trial[] all = [.. People(4).Trials];
        Trial scored = all[4] with { Source = new TrialSource("a.edf", new TimeRange(0, 12)) };
        Trial Like(Recording signal) => new(scored.Subject, scored.Id, signal) { Ratings = scored.Ratings };
        all[4] = scored;
        Trial suspect = shared switch
        {
            "the same seconds of a file" => all[0] with { Source = new TrialSource("a.edf", new TimeRange(11, 12)) },
            "other seconds of a file" => all[0] with { Source = new TrialSource("a.edf", new TimeRange(60, 12)) },
            "a part" => Like(scored.Read().Signal.Crop(3, 11)),
            "a rescaled copy" => Like(Spoilt.Each(scored.Read().Signal, (own, at, _) => 1.1 * own.Samples.Span[at])),
            _ => all[0],
        };
        var data = new Dataset("taught", all.Where(trial => trial.Id is not ("T01" or "T02")))
        {
            Teaching = [suspect, .. all.Skip(1).Where(trial => trial.Id is "T01" or "T02")],
        };

        StudyResult result = Study.Of(data).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble()).Run();

        Assert.Equal(expected, result.Concerns.SingleOrDefault()?.Kind);
        Assert.All(result.Concerns, concern => Assert.Contains("subject S01 ", concern.Text));
    }

    [Fact]
    public void Teaching_that_a_recogniser_would_refuse_is_named()
    {
        Dataset data = People(2);
        Trial Teaching(int like, Recording signal) => new("S01", $"extra {like}", signal) { Ratings = data.Trials[like].Ratings };
        Recording noise = Spoilt.Each(data.Trials[0].Read().Signal, (_, _, random) => 20 * Spoilt.Gaussian(random));
        data = data with { Teaching = [Teaching(0, noise), Teaching(1, noise)] };

        StudyResult result = Study.Of(data).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble()).Run();

        Assert.Contains(result.Warnings, warning => warning.Contains("2 cannot pass for EEG, starting with subject S01"));
        Assert.Contains(result.Warnings, warning => warning.Contains("teach subject S01 two different classes"));
        Assert.Contains(result.Warnings, warning => warning.Contains("nothing to teach subject S02"));
    }

    [Fact]
    public void One_person_gets_a_protocol_that_fits_or_hears_what_to_record()
    {
        Dataset alone =
            Small.InMemory(new Simulation { Subjects = 1, TrialsPerSubject = 12, Baseline = 0 }.Generate().Map(all => all.Pick(Names)));
        static Study Of(Dataset data) => Study.Of(data).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble());
        Trial[] onTwoDays = [.. alone.Trials.Select((trial, place) => trial with { Session = place < 8 ? "a" : "b" })];
        Study few = Of(alone with { Trials = [.. alone.Trials.Take(3)] });

        StudyResult result = Of(alone).Run();

        Assert.StartsWith("Better than chance on new trials of this person", result.Verdict);
        Assert.Equal(["The EEG is simulated, so these scores say nothing about real people."], result.Warnings);
        Assert.Equal("leave-one-session-out", Of(alone with { Trials = onTwoDays }).Run().Setup.Protocol);
        foreach (Study study in (Study[])[few, few.ValidatedBy(Protocol.LeaveOneSubjectOut), few.ValidatedBy(Protocol.WithinSubject())])
            Assert.Contains("Record at least 1 more of high", Assert.Throws<EegException>(() => study.Run()).Message);
    }

    [SharedTheory("data/stress")]
    [InlineData("all", 0.80)]
    [InlineData("Fp1+Fp2+T7+T8", 0.75)]
    public void One_run_of_each_class_teaches_real_people(string channels, double least)
    {
        Dataset all = Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Label is "relax" or "arithmetic");
        var isFirst = all.Trials.Select(trial => trial with { Stimulus = null }).ToLookup(trial => trial.Id.EndsWith('1'));
        var data = new Dataset("stress", isFirst[false])
        {
            Teaching = [.. isFirst[true]],
            Calibrations = [.. isFirst[true].Where(trial => trial.Label == "relax")],
        };

        StudyResult result = Study.Of(data).Using(Recipes.Ensemble().With("channels", channels)).Run();

        Assert.InRange(result.SampleAccuracy, least, 1);
        Assert.InRange(result.PerSample.CalibrationError, 0, 0.08);
        Assert.StartsWith("Better than chance on new people, once taught", result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("one sitting"));
    }

    private static Dataset People(int count) =>
        Small.InMemory(new Simulation { Subjects = count, Baseline = 0, Effect = 0.3 }.Generate().Map(all => all.Pick(Names)));
}
