using System.Diagnostics;

namespace Eeg.Emotion.Tests;

/// <summary>Studies of synthetic files that each follow a public report.</summary>
public sealed class FileCaseStudyTests : IDisposable
{
    private const string Cases = "cases/files";
    private const string BadSpans = "bad-spans-scored";
    private const string CommonReference = "common-reference-names";

    private static readonly Recipe Statistics = Recipes.Named("statistics-svm").With("window", "1").With("step", "1");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SharedFact(Cases)]
    public void Bad_spans_give_the_windows_that_MNE_keeps_and_no_score()
    {
        StudyResult result = StudyOf(BadSpans).Run();

        Assert.Equal([48, 16], result.Trials.GroupBy(trial => trial.Actual).Select(own => own.Sum(trial => trial.Samples.Count)));
        Assert.DoesNotContain("Better than chance", result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("marks as bad"));
    }

    [SharedFact(Cases)]
    public void A_trial_stops_at_the_end_of_its_epoch()
    {
        StudyResult result = StudyOf("trial-overruns-epoch").Run();

        Assert.Equal((18, 1), (result.Trials.Count, result.SampleAccuracy));
    }

    [SharedFact(Cases)]
    public void A_table_of_many_people_is_studied_as_it_is()
    {
        Workbench.Succeed("run", "--data", PathOf("many-people-table/all.csv"), "--rate", "128", "--recipe", "statistics-svm",
            "--set", "window=1", "--set", "step=1", "--out", folder.Path);
        StudyResult result = StudyResult.Load(folder["results.json"]);

        Assert.Equal((3, 6), (result.Trials.DistinctBy(trial => trial.Subject).Count(), result.Trials.Count));
    }

    [SharedFact(Cases)]
    public void Channels_that_share_a_reference_have_regions_offline_and_live()
    {
        using Recogniser trained = StudyOf(CommonReference).Using(Statistics with { Regions = [Region.Frontal] }).Train();
        Recogniser frontal = trained.WithoutQualityChecks();
        Recording signal = EegFile.Read(PathOf($"{CommonReference}/p0-low.edf"));

        Prediction live = frontal.Listen([.. signal.Channels.Select(own => own.Name)], signal.Rate).Push(signal.ToArray())[^1];

        Assert.Equal(["EEG F3-CPz@F3", "EEG F4-CPz@F4"], frontal.Channels);
        Prediction offline = frontal.Predict(signal).Windows.Single(window => window.Time == live.Time);
        Approx.Equal([.. offline.Scores.Values], [.. live.Scores.Values], 1e-3);
    }

    [SharedFact(Cases)]
    public void A_recogniser_that_did_not_know_their_places_gives_its_recorded_scores()
    {
        using Recogniser stored = Recogniser.Load(TestFiles.Fixture("format-2-cases/common-reference.eegmodel"));
        Recording signal = EegFile.Read(PathOf($"{CommonReference}/p0-low.edf"));
        double[] expected = [.. TestFiles.Json("format-2-cases/common-reference.json").GetProperty("windows").EnumerateArray()
            .SelectMany(window => window.GetProperty("scores").EnumerateObject().Select(score => score.Value.GetDouble()))];

        Approx.Equal(expected, stored.Predict(signal).Windows.AllScores(), 1e-4);
        Assert.NotEmpty(stored.Listen([.. signal.Channels.Select(own => own.Name)], signal.Rate).Push(signal.ToArray()));
    }

    [SharedTheory(Cases)]
    [InlineData(BadSpans, "had scored spans marked as bad")]
    [InlineData(CommonReference, "the channels lie were computed again")]
    public void A_stored_run_that_misread_its_files_is_computed_again_and_says_so(string name, string expected)
    {
        folder.CopyFrom(TestFiles.Fixture($"format-2-cases/{name}"));

        StudyResult resumed = StudyOf(name).StoredIn(folder.Path).Run();

        Assert.Contains(resumed.Warnings, warning => warning.Contains(expected));
        Assert.Equal(StudyOf(name).Run().Trials.SelectMany(trial => trial.Scores), resumed.Trials.SelectMany(trial => trial.Scores));
    }

    [SharedFact(Cases)]
    public void A_run_is_shared_between_machines_with_and_without_ICU()
    {
        string[] run = ["run", "--data", PathOf("bids-unpadded-ids"), "--recipe", "statistics-svm", "--set", "window=1", "--set", "step=1",
            "--protocol", "subjects:3", "--out"];
        ProcessStartInfo withoutIcu = Workbench.StartInfo([.. run, folder["shared"], "--shard", "1/2"]);
        withoutIcu.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        using Process shard = Process.Start(withoutIcu)!;
        shard.WaitForExit();

        Workbench.Succeed([.. run, folder["shared"]]);
        Workbench.Succeed([.. run, folder["alone"]]);

        Assert.Equal(0, shard.ExitCode);
        Assert.Equal(File.ReadAllText(folder["alone/predictions.csv"]), File.ReadAllText(folder["shared/predictions.csv"]));
    }

    [Fact]
    public void Escape_codes_in_a_file_reach_the_terminal_as_text()
    {
        const string Escape = "\u001b[31m";
        IEnumerable<string> rows = Enumerable.Range(0, 300).Select(at => $"{at % 7},{at % 11},{(at == 9 ? Escape + "go" : "")}");
        File.WriteAllLines(folder["a.csv"], rows.Prepend($"Fz,odd{Escape},Marker"));

        var (exitCode, output, error) = Workbench.Run("inspect", folder["a.csv"], "--rate", "100");

        Assert.Equal(0, exitCode);
        Assert.DoesNotContain('\u001b', output + error);
        Assert.Contains(@"\u001B[31mgo", output, StringComparison.OrdinalIgnoreCase);
    }

    private static string PathOf(string name) => TestFiles.Shared($"{Cases}/{name}");

    private static Study StudyOf(string name) => Study.Of(Datasets.Open(PathOf(name))).Using(Statistics);
}
