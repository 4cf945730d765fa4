using System.Text.Json;

namespace Eeg.Evaluation.Tests;

public class ConcernTests
{
    [Fact]
    public void A_sound_study_has_none() => Assert.Empty(Run(Toy.Data(), "loso").Concerns);

    [Theory]
    [InlineData("loso", "stimulus")]
    [InlineData("hold-out", "stimulus")]
    [InlineData("trials", "stimulus")]
    [InlineData("leave-one-stimulus-out", "")]
    [InlineData("subjects-and-stimuli", "")]
    public void A_stimulus_that_gives_the_label_is_flagged_where_it_is_on_both_sides(string protocol, string expected) =>
        Assert.Equal(expected, Kinds(Toy.Data(people: 10, trials: 12) with { HasInertStimuli = false }, protocol));

    [Fact]
    public void A_stimulus_that_people_label_differently_is_not() =>
        Assert.Empty(Kinds(Changed((trial, person, place) => trial with { Stimulus = $"clip{(place + person) % 8}" }), "loso"));

    [Fact]
    public void A_concern_leads_the_verdict_the_report_and_the_json()
    {
        using var folder = new TempFolder();
        StudyResult result = Run(Toy.Data() with { HasInertStimuli = false }, "loso");
        result.Save(folder.Path);
        JsonElement concern = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(folder["results.json"])).GetProperty("concerns")[0];
        string page = File.ReadAllText(folder["report.html"]);

        Assert.True(result.Chance.IsAboveChance);
        Assert.StartsWith("In doubt: above chance, with concerns (stimulus).\nConcern (stimulus): ", result.Verdict);
        Assert.Equal("stimulus", concern.GetProperty("kind").GetString());
        Assert.Contains("subjects-and-stimuli", concern.GetProperty("text").GetString());
        Assert.InRange(page.IndexOf("Concern (stimulus)", StringComparison.Ordinal), 0, page.IndexOf("<h2>", StringComparison.Ordinal));
        Assert.DoesNotContain("verdict good", page);
        Assert.Equal(result.Concerns, StudyResult.Load(folder["results.json"]).Concerns);
    }

    // Each string gives the minute of its file at which each of a person's trials was recorded. The classes alternate as listed.
    [Theory]
    [InlineData("04152637", "04152637", "loso", "order")]
    [InlineData("04152637", "40516273", "loso", "")]
    [InlineData("04152637", "40516273", "within-subject:4", "order")]
    [InlineData("01234567", "01234567", "loso", "")]
    [InlineData("01324576", "10236754", "within-subject:4", "")]
    public void A_label_that_follows_the_time_within_a_file_is_flagged(string even, string odd, string protocol, string expected)
    {
        Dataset data = Changed((trial, person, place) =>
            trial with { Source = new($"/{person}.edf", new(60 * ((person % 2 == 0 ? even : odd)[place] - '0'), 10)) });

        Assert.Equal(expected, Kinds(data, protocol));
    }

    [Theory]
    [InlineData("trials", "order")]
    [InlineData("loso", "")]
    public void So_are_trials_of_one_class_from_one_file_however_far_apart(string protocol, string expected) => Assert.Equal(
        expected,
        Kinds(Changed((trial, person, place) => trial with { Source = new($"/{person}{trial.Label}", new(900 * place, 10)) }), protocol));

    [Fact]
    public void So_is_a_label_that_follows_the_run_or_the_session()
    {
        Dataset dates = Changed((trial, person, place) => trial with { Session = $"2026-{person + 1}-{9 + (place % 2)}" });
        Dataset counterbalanced = Changed((trial, person, place) => trial with { Session = $"{(person + place) % 2}" });

        Assert.Equal("order", Kinds(Changed((trial, _, place) => trial with { Run = $"{place % 2}" }), "loso"));
        Assert.Equal("order", Kinds(dates, "loso"));
        Assert.Equal(("", "order"), (Kinds(counterbalanced, "loso"), Kinds(counterbalanced, "trials")));
        Assert.Empty(Kinds(Changed((trial, _, place) => trial with { Session = $"{place / 4}", Run = $"{place / 2}" }), "trials"));
    }

    [Theory]
    [InlineData(6, "design", "This design cannot tell")]
    [InlineData(8, "", "Better than chance")]
    public void Too_few_trials_to_ever_pass_are_called_that(int people, string kinds, string headline)
    {
        Assert.Equal(kinds, Kinds(Toy.Data(people, trials: 2), "loso"));
        Assert.StartsWith(headline, Run(Toy.Data(people, trials: 2), "loso").Verdict);
    }

    [Fact]
    public void People_of_one_class_are_evidence_beside_one_who_has_both_and_only_when_held_out()
    {
        Dataset all = Toy.Data(people: 20);
        Dataset data = all.Where(trial => trial.Label == ClassOf(trial) || trial is { Subject: "s0", Id: "t1" });

        Assert.True(Run(data, "loso") is { Chance.PValue: < 0.001, Concerns: [] });
        Assert.True(Run(data, "trials") is { Chance.IsAboveChance: false, Concerns: [.., { Kind: ConcernKind.Design } concern] }
            && concern.Text.Contains("The person alone"));
    }

    [Fact]
    public void Testing_a_person_on_the_class_that_they_did_not_teach_is_flagged() =>
        Assert.Contains("hold only other classes", Assert.Single(Run(Toy.Data(people: 12, trials: 2), "trials").Concerns).Text);

    [Fact]
    public void People_who_were_calibrated_mostly_on_one_class_are_named()
    {
        Dataset data = Toy.Data()
            .Where(trial => trial.Subject is not ("s1" or "s4") || trial.Label == "calm" || trial is { Subject: "s4", Id: "t1" });

        Concern concern = Assert.Single(Study.Of(data).Using(new ToyRecipe { Calibration = new Standardise() }).Run().Concerns);

        Assert.Equal(ConcernKind.Calibration, concern.Kind);
        Assert.Contains("subjects s1, s4.", concern.Text);
        Assert.Empty(Run(data, "loso").Concerns);
    }

    [Fact]
    public void Shuffling_trials_of_one_sample_leaks_only_if_they_overlap()
    {
        Dataset single = Toy.Data().Map(recording => recording.Crop(0, 1));
        Dataset overlapping = single with
        {
            Trials = [.. single.Trials.Select((trial, index) => trial with { Source = new("/all.edf", new(index, 2)), Stimulus = null })],
        };

        Assert.True(Run(single, "shuffled-windows") is { Setup.Leaks: false, Concerns: [], Warnings: [_, _] });
        Assert.True(Run(overlapping, "shuffled-windows") is { Setup.Leaks: true, Concerns: [{ Kind: ConcernKind.Leak }] });
        Assert.Equal("leak", Kinds(Toy.Data(), "shuffled-windows"));
    }

    [Fact]
    public void Comparisons_and_audits_pass_on_the_concerns_of_their_results()
    {
        Study study = Study.Of(Toy.Data() with { HasInertStimuli = false }).Using(new ToyRecipe());

        Outcome[] outcomes =
            [study.Using(new ToyRecipe(), new ToyRecipe { Noise = "1" }).Compare(), study.WithAuditPermutations(1).Audit()];

        Assert.All(outcomes, outcome => Assert.StartsWith("Concern (stimulus): The stimulus alone", outcome.Verdict));
    }

    private static string ClassOf(Trial trial) => trial.Subject[^1] % 2 == 0 ? "calm" : "tense";

    private static Dataset Changed(Func<Trial, int, int, Trial> change) =>
        new("changed", Toy.Data(people: 8).Trials.Select((trial, index) => change(trial with { Stimulus = null }, index / 8, index % 8)));

    private static StudyResult Run(Dataset data, string protocol) =>
        Study.Of(data).Using(new ToyRecipe()).ValidatedBy(Protocol.Parse(protocol)).Run();

    private static string Kinds(Dataset data, string protocol) =>
        string.Join(" ", Run(data, protocol).Concerns.Select(concern => concern.KindName).Distinct());
}
