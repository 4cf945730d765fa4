namespace Eeg.Emotion.Tests;

public sealed class RestCalibrationTests : IDisposable
{
    private static readonly string[] Few = ["F3", "F4", "P3", "P4"];

    /// <summary>Seven simulated people, so that inner folds must group some, each with eight baselines of 3 s.</summary>
    private static readonly Dataset WithBaselines = Small.InMemory(new Simulation { Subjects = 7 }.Generate().Map(all => all.Pick(Few)));

    /// <summary>The same, with each person's first two trials set aside.</summary>
    private static readonly Dataset WithRows = WithBaselines.Where(trial => trial.Id is not ("T01" or "T02")) with
    {
        Calibrations = [.. WithBaselines.Trials.Where(trial => trial.Id is "T01" or "T02")],
    };

    private static readonly Lazy<Recogniser> Trained = new(() => Valence(WithBaselines).Using(Recipes.Ensemble()).Train());

    private readonly TempFolder folder = new();

    private static Recording Stream => Small.Newcomer.Pick(Few);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ensemble", true, "all")]
    [InlineData("ensemble", false, "10")]
    [InlineData("tangent-space", true, "15")]
    [InlineData("wavelet-energy", false, "all")]
    public void A_saved_recogniser_gives_a_new_person_the_scores_that_the_study_did(string name, bool hasRows, string seconds)
    {
        Recipe recipe = Recipes.Named(name).With("calibration", "rest").With("calibration-seconds", seconds);
        Dataset data = hasRows ? WithRows : WithBaselines;
        TrialSignals[] own = [.. data.Trials.Where(trial => trial.Subject == "S01").Select(trial => trial.Read())];
        IEnumerable<Recording> rest = hasRows
            ? data.Calibrations.Where(trial => trial.Subject == "S01").Select(trial => trial.Read().Signal)
            : own.Select(signals => signals.Baseline!);
        StudyResult result = Valence(data).Using(recipe).Run();

        using (Recogniser trained = Valence(data.Where(trial => trial.Subject != "S01")).Using(recipe).Train())
            trained.Save(folder["model"]);
        using Recogniser loaded = Recogniser.Load(folder["model"]);
        Recogniser personal = loaded.CalibratedOn([.. rest]);

        float[] expected = [.. result.Folds[0].Trials.SelectMany(trial => trial.Samples).SelectMany(sample => sample.Scores)];
        Approx.Equal(expected, own.SelectMany(signals => personal.Predict(signals.Signal).Windows).AllScores(), 1e-5);
        Assert.Equal(data.Trials.Count, result.Trials.Count);
        Assert.Contains("each person's own rest", result.Verdict);
        Assert.Equal(seconds != "all", result.Warnings.Any(warning => warning.Contains($"Calibration has only {seconds} s")));
    }

    [Theory]
    [InlineData("loso")]
    [InlineData("trials:2")]
    [InlineData("shuffled-windows:2")]
    public void Everyone_is_centred_on_their_own_rest_and_on_nothing_else(string protocol)
    {
        var first = new Feature(window => window.Channels[0].Samples.Span[0]);
        static Recording Ramp(float from) => Recording.FromSamples(["Cz"], 128, [.. Enumerable.Range(0, 1024).Select(at => from + at)]);
        Trial[] trials = [.. Enumerable.Range(0, 8).Select(index =>
            new Trial($"{index / 4}", $"{index}", Ramp((index / 4 * 50_000) + (index * 2000))) { Label = $"{index % 2}" })];
        var data = new Dataset("ramps", trials) { Calibrations = [new("0", "rest", Ramp(-256)), new("1", "rest", Ramp(49_744))] };
        var spy = new Spy();
        Recipe recipe = Recipes.OfFeatures("first sample", [first], spy) with { PassBand = null, Calibration = Calibration.Rest };

        Study.Of(data).Using(recipe).ValidatedBy(Protocol.Parse(protocol)).Run();

        // The windows of the rest start at 256 below and above each person's level.
        Assert.Equal(2 * 16, spy.Seen.Count);
        Assert.All(spy.Seen, sample => Assert.Equal(((sample.Trial[0] - '0') * 2000) + (128 * sample.Time.Start), sample.Values.Span[0]));
    }

    [Fact]
    public void Rest_that_is_lacking_is_refused_at_once_or_by_default_done_without()
    {
        Dataset lacking = WithRows with
        {
            Trials = [.. WithRows.Trials.Select(trial => new Trial(trial.Subject, trial.Id, trial.Read().Signal) { Label = trial.Label })],
            Calibrations = [.. WithRows.Calibrations.Where(trial => trial.Subject != "S03")],
        };
        Study study = Valence(lacking).ValidatedBy(Protocol.HoldOut());
        var log = new ProgressLog();

        var error = Assert.Throws<EegException>(() => study.Using(Recipes.Ensemble() with { Calibration = Calibration.Rest }).Run(log));
        StudyResult result = study.Using(Recipes.Ensemble()).Run();

        Assert.Contains("none of subject S03", error.Message);
        Assert.Empty(log.FittedJobs);
        Assert.Equal("none", result.Setup.Settings["calibration"]);
        Assert.Contains(result.Warnings, warning => warning.Contains("nobody is calibrated"));
    }

    [Fact]
    public void Rest_that_is_also_scored_is_a_leak_and_other_rest_is_another_study()
    {
        Study Of(Dataset data) =>
            Valence(data).Using(Recipes.WaveletEnergy() with { Calibration = Calibration.Rest }).StoredIn(folder.Path);

        StudyResult result = Of(WithBaselines with { Calibrations = WithRows.Calibrations }).Run();

        Assert.True(result.Setup.Leaks);
        Assert.Contains("is also scored", result.Concerns[0].Text);
        Assert.Contains("its data is not the same", Assert.Throws<EegException>(() => Of(WithBaselines).Run()).Message);
    }

    [Fact]
    public void A_manifest_sets_rows_aside_and_rest_from_the_file_of_one_class_is_a_concern()
    {
        List<string> rows = ["file,subject,label,start,duration,Use"];
        foreach (Trial trial in WithBaselines.Trials.Where(trial => trial.Id is "T01" or "T02"))
        {
            trial.Read().Signal.SaveEdf(folder[$"{trial.Subject}{trial.Id}.edf"]);
            rows.Add($"{trial.Subject}{trial.Id}.edf,{trial.Subject},{trial.Id},6,6,");
            if (trial.Id == "T01")
                rows.Add($"{trial.Subject}{trial.Id}.edf,{trial.Subject},,0,5,Calibration");
        }

        File.WriteAllLines(folder["trials.csv"], rows);
        Dataset data = Datasets.Open(folder.Path);
        StudyResult result = Study.Of(data).Using(Recipes.StatisticsSvm() with { Calibration = Calibration.Rest }).Run();

        Assert.Equal((14, 7), (data.Trials.Count, data.Calibrations.Count));
        Assert.Contains(result.Concerns, concern => concern.Kind == ConcernKind.Order && concern.Text.Contains("shares its file"));
        Assert.Contains(Study.Of(data).Using(Recipes.StatisticsSvm()).Run().Warnings, warning => warning.Contains("were not used"));
    }

    [Fact]
    public void Calibration_that_is_short_poor_or_the_predicted_recording_is_warned_of()
    {
        Recogniser recogniser = Trained.Value;
        Recording loudAtFirst = Spoilt.Each(Stream, (own, at, _) => own.Samples.Span[at] * (at < 1000 ? 1000 : 1));
        string Warnings(Recording rest) => string.Join(" ", recogniser.CalibratedOn(rest).Predict(Stream.Crop(21)).Warnings);
        string Refusal(Recording rest) => Assert.Throws<EegException>(() => recogniser.CalibratedOn(rest)).Message;

        Assert.DoesNotContain("alibrat", Warnings(Stream.Crop(0, 21)));
        Assert.Contains("has only 8 s", Warnings(Stream.Crop(0, 8)));
        Assert.Contains("of the calibration is poor, and was left out", Warnings(loudAtFirst));
        Assert.Contains("also in the calibration", Warnings(Stream.Crop(3, 25)));
        Assert.Contains("needs 6 s", Refusal(Stream.Crop(0, 5)));
        Assert.Contains("too large", Refusal(Spoilt.Kinds["EEG times 1000"](Stream)));
    }

    [Theory]
    [InlineData(false, 8)]
    [InlineData(true, 16)]
    public void A_stream_calibrates_on_its_first_usable_stretch_however_it_is_cut(bool opensWithNaN, double end)
    {
        Recording stream = Spoilt.Each(Stream, (own, at, _) => opensWithNaN && at is >= 500 and < 700 ? double.NaN : own.Samples.Span[at]);
        Prediction[] Predictions(int chunk) => Trained.Value.CalibrateAndListen(Few, 200, restSeconds: 8).PushAll(stream, chunk);
        Prediction[] offline = [.. Trained.Value.CalibratedOn(Stream.Crop(end - 8, end)).Predict(Stream).Windows];

        Prediction[] live = Predictions(int.MaxValue);

        Assert.All(live, prediction => Assert.Equal(prediction.Time.Start < end, prediction.Fault?.Contains("is calibrating") ?? false));
        Assert.Equal(opensWithNaN, live[4].Fault?.Contains("has missing samples") ?? false);
        Approx.Equal(offline[(int)(end / 2)..live.Length].AllScores(), live.AllScores(), 1e-4);
        Assert.Equal(live.Select(prediction => $"{prediction}"), Predictions(70).Select(prediction => $"{prediction}"));
    }

    private static Study Valence(Dataset data) => Study.Of(data).LabelledBy(EmotionScheme.Valence);

    private sealed class Feature(Func<Recording, double> measure) : IFeature
    {
        public IEnumerable<FeatureValue> Measure(Recording window) => [new FeatureValue("value", measure(window))];
    }

    private sealed class Spy : ILearner, IModel
    {
        internal List<Sample> Seen { get; } = [];

        public IModel Fit(SampleSet training, FitContext? context = null)
        {
            Seen.AddRange(training);
            return this;
        }

        public float[][] Predict(SampleSet samples)
        {
            Seen.AddRange(samples);
            return [.. samples.Select(_ => new float[] { 1, 0 })];
        }
    }
}
