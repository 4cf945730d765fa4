using System.Text.Json;
using Eeg.Benchmarks;

namespace Eeg.Emotion.Tests;

/// <summary>What else could give a score, on simulated EEG without an effect, to which something is added in one class.</summary>
public sealed class ControlTests : IDisposable
{
    private static readonly string[] Sites = ["Fp1", "Fp2", "F3", "F4", "T7", "T8", "C3", "O1"];

    private static readonly Trial[] Plain =
    [
        .. new Simulation { Subjects = 8, TrialsPerSubject = 4, Effect = 0, Baseline = 14 }.Generate().Map(all => all.Pick(Sites)).Trials
            .Select((trial, place) => Remade(trial, trial.Read().Signal) with { Label = (place + (place / 4)) % 2 == 0 ? "a" : "b" }),
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("eyes", ConcernKind.Artefact)]
    [InlineData("muscle", ConcernKind.Artefact)]
    [InlineData("size", ConcernKind.Artefact)]
    [InlineData("electrodes", ConcernKind.Artefact)]
    [InlineData("recording", ConcernKind.Equipment)]
    public void A_control_that_explains_the_score_is_a_concern(string control, ConcernKind kind)
    {
        StudyResult result = Study.Of(With(control)).Using(Recipes.TangentSpace()).StoredIn(folder.Path).Run();

        Assert.True(result.Chance.IsAboveChance && result.Concerns.Any(concern => concern.Kind == kind), result.ToString());
        var stored = JsonElement.Parse(File.ReadAllText(folder["results.json"])).GetProperty("controls").EnumerateArray();
        Assert.InRange(
            stored.Single(own => own.GetProperty("name").GetString() == control).GetProperty("balancedAccuracy").GetDouble(), 0.9, 1);
        Assert.Equal(result.Verdict, StudyResult.Load(folder["results.json"]).Verdict);
        Assert.Contains("bar control", File.ReadAllText(folder["report.html"]));
    }

    [Fact]
    public void Alpha_is_no_artefact_and_hum_that_no_recipe_sees_is_only_reported()
    {
        StudyResult alpha = Study.Of(With("alpha")).Using(Recipes.TangentSpace()).Run();
        StudyResult hum = Study.Of(With("hum")).Using(Recipes.TangentSpace()).Run();

        Assert.StartsWith("Better than chance", alpha.ToString());
        Assert.Equal(1, hum.Controls.Single(control => control.Name == "hum").BalancedAccuracy);
        Assert.True(hum is { Chance.IsAboveChance: false, Concerns: [] }, hum.Verdict);
    }

    [Theory]
    [InlineData("tone", "hum")]
    [InlineData("bridge", "electrodes")]
    public void A_fault_that_no_control_is_named_for_is_seen_too(string fault, string control)
    {
        StudyResult result = Study.Of(With(fault)).Using(Recipes.TangentSpace()).Run();

        Assert.InRange(result.Controls.Single(own => own.Name == control).BalancedAccuracy, 0.9, 1);
        Assert.NotEmpty(result.Concerns);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1.8)]
    public void A_blink_is_seen_in_the_last_part_of_a_second(double seconds)
    {
        double Blink(string site, double time) => site[..2] == "Fp" ? 150 * Math.Exp(-100 * Math.Pow(time - seconds + 0.4, 2)) : 0;
        Trial Short(Trial trial) => Remade(trial, Spoilt.Each(trial.Read().Signal.Crop(0, seconds), (own, at, _) =>
            own.Samples.Span[at] + (trial.Label == "b" ? Blink(own.Name, at / own.Rate) : 0)));

        var data = new Dataset("short", Plain.Select(Short));

        StudyResult result = Study.Of(data).Using(Recipes.WaveletEnergy() with { Window = 0.75 }).Run();

        Assert.InRange(result.Controls.Single(own => own.Name == "eyes").BalancedAccuracy, 0.9, 1);
    }

    [Fact]
    public void The_remedy_for_the_eyes_settles_their_concern()
    {
        Study study = Study.Of(new Dataset("both", With("alpha").Trials.Select(trial =>
            trial.Label == "a" ? trial : Remade(trial, Added("eyes", trial.Read().Signal)))));
        Recipe remedied = Recipes.TangentSpace() with { PassBand = new Band(8, 45), Regions = [Region.Central, Region.Occipital] };

        Assert.StartsWith("Slow waves at the eyes", Assert.Single(study.Using(Recipes.TangentSpace()).Run().Concerns).Text);
        Assert.Empty(study.Using(remedied).Run().Concerns);
    }

    [Fact]
    public void Labels_do_not_decide_where_a_person_is_centred()
    {
        Trial Epoch(string file, int index, string label) =>
            Plain[0] with { Id = $"{file}{index}", Label = label, Source = new TrialSource(file, new TimeRange(10 * index, 10)) };
        Trial[] trials =
            [.. Enumerable.Range(0, 4).SelectMany(index => new[] { Epoch("rest", index, "c"), Epoch("mixed", index, $"{index % 2}") })];
        var samples = new SampleSet(trials.Select(trial => new Sample(new float[1], trial.Subject, trial.Id)), [1], []);

        Assert.Equal([4, 4], new EqualShares(trials).Of(samples).CountBy(sample => sample.Trial[0]).Select(count => count.Value));
    }

    [Fact]
    public void One_fit_for_a_session_leaves_no_stamp_and_says_what_it_took_from_each_class()
    {
        Recipe recipe = Recipes.TangentSpace() with { RemoveEyes = EyeRemoval.Regression, Regions = [Region.Frontal, Region.Central] };
        Study study = Study.Of(With("eyes")).CachedIn(folder.Path);

        StudyResult alone = study.Using(recipe with { EyeFit = EyeFit.Recording }).Run();
        StudyResult together = study.Using(recipe).Run();

        Assert.True(alone.Chance.IsAboveChance && !together.Chance.IsAboveChance, $"{alone.Verdict}\n{together.Verdict}");
        Assert.Contains(alone.Warnings, warning => warning.Contains("stamps it"));
        Assert.Contains(together.Warnings, warning => warning.Contains("removing the eyes took") && warning.Contains("% in b"));
    }

    [Theory]
    [InlineData(EyeRemoval.Regression)]
    [InlineData(EyeRemoval.Ica)]
    public void Cleaning_by_the_calibration_scores_alike_in_a_study_from_a_profile_and_live(EyeRemoval method)
    {
        Trial[] rest = [.. Plain.Where(trial => trial.Id == "T01").Select(trial => Remade(trial, Added("eyes", trial.Read().Signal)))];
        Dataset data = With("eyes").Where(trial => trial.Id != "T01") with { Calibrations = rest };
        Recipe recipe = Recipes.Ensemble() with { RemoveEyes = method, EyeFit = EyeFit.Calibration };
        using Recogniser trained = Study.Of(data.Where(trial => trial.Subject != "S01")).Using(recipe).Train();
        trained.CalibratedOn(rest[0].Read().Signal).SaveProfile(folder["me"]);
        Recogniser personal = trained.WithProfile(folder["me"]);
        Recording eeg = data.Trials[0].Read().Signal;
        LiveRecogniser live = personal.Listen(Sites, eeg.Rate);

        float[] expected = [.. Study.Of(data).Using(recipe).Run().Trials[0].Samples.SelectMany(sample => sample.Scores)];

        Approx.Equal(expected, personal.Predict(eeg).Windows.AllScores(), 1e-4);
        Approx.Equal(expected, live.PushAll(eeg, 50).Concat(live.MarkGap()).AllScores(), 1e-3);
        Assert.Contains(personal.Predict(eeg).Warnings, warning => warning.Contains("Removing the eyes took"));
    }

    [Fact]
    public void A_copy_is_found_although_it_is_rescaled_and_starts_at_any_other_sample()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            Trial original = Plain[random.Next(Plain.Length)];
            Recording shifted = original.Read().Signal.Crop(random.Next(1, 500) / 128.0);
            Trial copy = Remade(original, Spoilt.Each(shifted, (own, at, _) => 7 + (1.3 * own.Samples.Span[at]))) with
            {
                Subject = "other",
            };

            StudyResult result = Study.Of(new Dataset("copied", [.. Plain, copy])).Using(Recipes.WaveletEnergy()).Run();

            Assert.Contains(result.Concerns, concern => concern.Kind == ConcernKind.Duplicate && !concern.Text.Contains("loso"));
        }
    }

    [SharedFact("data/stress")]
    public void Leads_that_are_swapped_or_upside_down_in_one_class_are_seen()
    {
        Dataset rests = Small.InMemory(Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Label == "relax"));
        Trial[] labelled = [.. rests.Trials.Select((trial, place) => trial with { Label = place % 2 == 0 ? "a" : "b" })];
        double ControlOf(Func<Recording, Recording> miswire)
        {
            IEnumerable<Trial> trials = labelled.Select(own => own.Label == "a" ? own : Remade(own, miswire(own.Read().Signal)));
            StudyResult result =
                Study.Of(new Dataset("wired", trials)).Using(Recipes.WaveletEnergy()).ValidatedBy(Protocol.SubjectFolds(5)).Run();
            return result.Controls.Single(control => control.Name == "electrodes").BalancedAccuracy;
        }

        static Recording Swapped(Recording eeg, string one, string other) => Spoilt.Each(eeg, (own, at, _) =>
            (own.Name == one ? eeg[other] : own.Name == other ? eeg[one] : own).Samples.Span[at]);

        Assert.InRange(ControlOf(eeg => eeg), 0, 0.67);
        Assert.InRange(ControlOf(eeg => Swapped(eeg, "C3", "C4")), 0.8, 1);
        Assert.InRange(ControlOf(eeg => Spoilt.Each(eeg, (own, at, _) => (own.Name == "P3" ? -1 : 1) * own.Samples.Span[at])), 0.8, 1);
    }

    [SharedFact("data/stress")]
    public void Real_people_are_known_again_under_other_ids_and_only_then()
    {
        Dataset rests = Small.InMemory(Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Label == "relax"));
        Trial[] labelled = [.. rests.Trials.Select((trial, place) => trial with { Label = place / 3 % 2 == 0 ? "a" : "b" })];
        static bool IsRaised(IEnumerable<Trial> trials) => Study.Of(new Dataset("rests", trials)).Using(Recipes.WaveletEnergy())
            .ValidatedBy(Protocol.SubjectFolds(3)).Run().Concerns.Any(concern => concern.Kind == ConcernKind.Identity);

        Assert.False(IsRaised(labelled));
        Assert.True(IsRaised(labelled.Select(trial => trial with { Subject = trial.Subject + trial.Id })));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Epochs_of_one_recording_are_no_more_evidence_than_that_recording(bool hasAFileForEach)
    {
        Trial[] whole = [.. With("alpha").Trials.Where(trial => trial.Id is "T01" or "T02").Take(8)];
        IEnumerable<Trial> Epochs(Trial trial) => trial.Read().Signal.Windows(4).Select(epoch => Remade(trial, epoch.Signal) with
        {
            Id = $"{trial.Id} {epoch.Time}",
            Run = hasAFileForEach ? trial.Id : null,
            Source = new TrialSource(hasAFileForEach ? $"{trial} {epoch.Time}.edf" : $"{trial}.edf", epoch.Time),
        });

        Recipe alpha = Recipes.WaveletEnergy() with { Window = 4, Channels = ["O1", "C3"] };
        StudyResult result = Study.Of(new Dataset("epochs", whole.SelectMany(Epochs))).Using(alpha).Run();

        // Four people with two recordings each can be labelled in 16 ways.
        Assert.Equal(1, result.TrialAccuracy);
        Assert.Equal(1 / 16.0, result.Chance.PValue, 0.012);
    }

    [Fact]
    public void A_row_of_a_comparison_allows_for_the_others_in_its_own_report_too()
    {
        Study study = Study.Of(new Dataset("plain", Plain));
        Recipe[] recipes = [.. Sites.Select(site => Recipes.WaveletEnergy() with { Channels = [site] })];

        StudyResult[] rows = [.. study.Using(recipes).StoredIn(folder.Path).Compare().Results.Values];

        // For n unrelated rows, Šidák's 1 - (1 - p)^n.
        int best = rows.Index().MinBy(row => row.Item.Chance.PValue).Index;
        double alone = study.Using(recipes[best]).Run().Chance.PValue;
        Assert.Equal(1 - Math.Pow(1 - alone, rows.Length), rows[best].Chance.PValue, 0.2);
        Assert.InRange(rows[best].Chance.PValue, 2 * alone, 1);
        Assert.Equal(rows[best].Verdict, StudyResult.Load(folder[$"runs/{best + 1}/results.json"]).Verdict);
    }

    [Fact]
    public void One_person_who_lost_trials_is_a_warning_and_not_a_doubt()
    {
        Dataset lost = With("alpha").Where(trial => trial is not { Subject: "S01", Label: "b" });

        StudyResult result = Study.Of(lost).Using(Recipes.TangentSpace()).Run();

        Assert.Empty(result.Concerns);
        Assert.Contains(result.Warnings, warning => warning.Contains("Too little to explain the score (calibration)"));
    }

    [Fact]
    public void Random_designs_are_seldom_green_without_an_effect_and_seldom_doubted_with_one()
    {
        // At true rates of 3% and 5%, more would happen less than once in a hundred.
        Assert.InRange(RandomDesigns.Run(60, hasEffect: false).Count(own => RandomDesigns.IsGreen(own.Result)), 0, 5);
        Assert.InRange(RandomDesigns.Run(20, hasEffect: true).Count(own => own.Result.Concerns.Count > 0), 0, 4);
    }

    private static Trial Remade(Trial trial, Recording signal) => new(trial.Subject, trial.Id, signal) { Label = trial.Label };

    private static Dataset With(string addition) =>
        new(addition, Plain.Select(trial => trial.Label == "a" ? trial : Remade(trial, Added(addition, trial.Read().Signal))));

    private static Recording Added(string addition, Recording eeg)
    {
        var random = new Random(BitConverter.SingleToInt32Bits(eeg.Channels[0].Samples.Span[0]));
        double[] blinks = [.. Enumerable.Range(0, 5).Select(blink => (2.2 * blink) + 0.5 + random.NextDouble())];
        double Lids(int at) => blinks.Sum(blink => 150 * Math.Exp(-100 * Math.Pow((at / eeg.Rate) - blink, 2)));
        Recording Plus(Func<string, int, double> added) => Spoilt.Each(eeg, (own, at, _) => own.Samples.Span[at] + added(own.Name, at));
        double hertz = 9.5 + random.NextDouble();
        return addition switch
        {
            "eyes" => Plus((site, at) => Lids(at) * site switch { "Fp1" or "Fp2" => 1, "F3" or "F4" => 0.35, _ => 0.1 }),
            "muscle" => Plus((site, _) => site[0] == 'T' ? 12 * Spoilt.Gaussian(random) : 0),
            "electrodes" => Plus((site, _) => site == "F3" ? 20 * Spoilt.Gaussian(random) : 0),
            "alpha" => Plus((site, at) => site is "O1" or "C3" ? 20 * Math.Sin(Math.Tau * hertz * at / eeg.Rate) : 0),
            "tone" => Plus((_, at) => 8 * Math.Sin(Math.Tau * 16.7 * at / eeg.Rate)),
            "bridge" => Spoilt.Each(eeg, (own, at, _) => (own.Name == "C3" ? eeg["F3"] : own).Samples.Span[at]),
            "size" => Spoilt.Each(eeg, (own, at, _) => 1.6 * own.Samples.Span[at]),
            "hum" => Spoilt.WithHum(eeg, 10, 60, random),
            _ => eeg.LowPass(30).Resample(200),
        };
    }
}
