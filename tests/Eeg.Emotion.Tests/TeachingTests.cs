using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Emotion.Tests;

/// <summary>Teaching a recogniser to one person, on simulated EEG.</summary>
public sealed class TeachingTests : IDisposable
{
    private static readonly string[] Names = ["F3", "F4", "Fz", "P3", "P4"];

    private static readonly Dataset People =
        Small.InMemory(new Simulation { Subjects = 4, Duration = 16, Baseline = 0, Effect = 0.4 }.Generate().Map(all => all.Pick(Names)));

    private static readonly Lazy<Recogniser> Trained = new(() =>
        Study.Of(People.Where(trial => trial.Subject != "S04")).LabelledBy(EmotionScheme.Valence).Using(Recipes.Ensemble()).Train());

    private readonly TempFolder folder = new();

    private static Recording High => Own("high", 0);

    private static Recording Low => Own("low", 0);

    private static Recording Later => Own("high", 1);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_personal_ridge_is_weighted_least_squares_on_its_own_z_scores()
    {
        var random = new Random(1);
        int[] labels = [0, 0, 0, 0, 0, 2, 2];
        var x = Matrix<double>.Build.Dense(labels.Length, 5, (_, column) => column + ((1 + column) * random.NextDouble()));
        var shares = Vector<double>.Build.Dense([.. labels.Select(label => label == 0 ? 0.1 : 0.25)]);
        Vector<double> mean = shares * x;
        Matrix<double> centred = x.MapIndexed((_, column, value) => value - mean[column]);
        Vector<double> spread = (shares * centred.PointwisePower(2)).PointwiseSqrt();
        Matrix<double> z = centred.MapIndexed((_, column, value) => value / spread[column]);
        Matrix<double> weighed = z.Transpose() * Matrix<double>.Build.DenseOfDiagonalVector(shares * labels.Length);
        var targets = Vector<double>.Build.Dense([.. labels.Select(label => label == 0 ? 0.5 : -0.5)]);
        Vector<double> fitted = z * ((weighed * z) + (5 * Matrix<double>.Build.DenseIdentity(5))).Solve(weighed * targets);
        Vector<double> expected = 0.3 * fitted / Math.Sqrt(shares * fitted.PointwisePower(2));

        float[][] rows = [.. x.EnumerateRows().Select(row => row.Select(value => (float)value).ToArray())];
        var ridge = new PersonalRidge([.. rows.Select(row => (ReadOnlyMemory<float>)row)], labels, classes: 3, size: 0.3);

        foreach (var (row, due) in rows.Zip(expected))
        {
            double[] evidence = new double[3];
            ridge.AddEvidence(row, evidence);
            Approx.Equal([due, 0, -due], evidence, 1e-4);
        }
    }

    [Fact]
    public void Any_recipe_has_its_log_odds_shifted_until_the_examples_favour_no_class()
    {
        Recogniser untaught = Small.Of("wavelet-energy");
        Recording first = Small.Newcomer.Crop(0, 10), second = Small.Newcomer.Crop(10, 30);
        var (one, other) = (untaught.Classes[0], untaught.Classes[1]);
        double LogOdds(Prediction window) => Math.Log((window.Scores[one] + 1e-3) / (window.Scores[other] + 1e-3));
        double shift = (untaught.Predict(first).Windows.Average(LogOdds) + untaught.Predict(second).Windows.Average(LogOdds)) / 2;

        Recogniser taught = untaught.TaughtOn((one, first), (other, second));

        foreach (var (before, after) in untaught.Predict(Small.Newcomer).Windows.Zip(taught.Predict(Small.Newcomer).Windows))
        {
            Assert.Equal(LogOdds(before) - shift, Math.Log(after.Scores[one] / after.Scores[other]), 1e-3);
            Assert.Equal(before.Scores[untaught.Classes[2]], after.Scores[untaught.Classes[2]]);
            Assert.Equal(1, after.Scores.Values.Sum(), 1e-5);
        }

        Assert.Contains(taught.Warnings, warning => warning.Contains("There is no example of"));
    }

    [Fact]
    public void A_profile_keeps_the_examples_and_more_can_be_added_later()
    {
        Trained.Value.TaughtOn(("high", High), ("LOW", Low)).SaveProfile(folder["me"]);
        Trained.Value.Save(folder["model"]);
        using Recogniser loaded = Recogniser.Load(folder["model"]);

        Recogniser again = loaded.WithProfile(folder["me"]).TaughtOn(("low", Own("low", 1)));

        Recogniser atOnce = Trained.Value.TaughtOn(("high", High), ("low", Low), ("low", Own("low", 1)));
        Assert.Equal(ScoresOf(atOnce), ScoresOf(again));
        Assert.NotEqual(ScoresOf(Trained.Value), ScoresOf(again));
    }

    [Fact]
    public void What_cannot_teach_is_refused_or_warned_of_by_name()
    {
        static string Refusal(params (string, Recording)[] examples) =>
            Assert.Throws<EegException>(() => Trained.Value.TaughtOn(examples)).Message;
        static bool Doubts(string warning) => warning.Contains("may be swapped");

        Assert.Contains("one class only, high", Refusal(("high", High), ("high", Later)));
        Assert.Contains("no class 'calm'. It knows low, high", Refusal(("calm", High), ("low", Low)));
        Assert.Contains("given as both high and low", Refusal(("high", High), ("low", High.Crop(2, 12))));
        Assert.Contains("A recording of low cannot teach", Refusal(("high", High), ("low", Low.Crop(0, 3))));
        Recording noise = Spoilt.Each(Low, (_, _, random) => 300 * Spoilt.Gaussian(random));
        Assert.Contains("None of the teaching of low can be used", Refusal(("high", High), ("low", noise)));
        Assert.Contains(Trained.Value.TaughtOn(("low", High), ("high", Low)).Warnings, Doubts);

        Recogniser taught = Trained.Value.TaughtOn(("high", High), ("low", Low));
        Assert.DoesNotContain(taught.Warnings, Doubts);
        taught.SaveProfile(folder["me"]);
        Recogniser later = Trained.Value.WithProfile(folder["me"]);
        Assert.Contains(later.Predict(High).Warnings, warning => warning.Contains("also among the examples"));
        Assert.Contains("given as both", Assert.Throws<EegException>(() => later.TaughtOn(("low", High))).Message);
    }

    [Fact]
    public void Examples_from_before_any_calibration_do_not_meet_one()
    {
        Recogniser uncalibrated = Small.Of("ensemble");
        (string, Recording)[] examples = [("HVHA", Small.Newcomer.Crop(0, 15)), ("LVLA", Small.Newcomer.Crop(15, 30))];

        var error = Assert.Throws<EegException>(() => uncalibrated.TaughtOn(examples).CalibratedOn(Small.Newcomer));

        Assert.Contains("Calibrate first", error.Message);
        Assert.False(uncalibrated.CalibratedOn(Small.Newcomer).TaughtOn(examples).CalibratedOn(Small.Newcomer).NeedsCalibration);
    }

    [Fact]
    public void Teaching_live_gives_the_offline_scores_whatever_the_chunks_step_and_way_of_labelling()
    {
        float[] expected = ScoresOf(Trained.Value.TaughtOn(("high", High), ("low", Low)));
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            LiveRecogniser live = Trained.Value.Listen(Names, High.Rate, step: random.GetItems([0.5, 1, 2], 1)[0]);
            foreach (var (label, signal) in new[] { ("high", High), ("low", Low) })
            {
                bool isAnnounced = random.Next(2) == 0;
                LiveLabel? given = isAnnounced ? live.TeachFromNow(label) : null;
                live.PushAll(signal, random.Next(1, 500));
                live.StopTeaching();
                given ??= live.TeachLast(signal.Duration, label);
                live.MarkGap();
                Assert.Equal(6, given.Windows);
            }

            Prediction[] windows = [.. live.PushAll(Later, 50), .. live.MarkGap()];

            Approx.Equal(expected, windows.Where((_, index) => index % (int)(2 / live.Step) == 0).AllScores(), 1e-3);
            Approx.Equal(expected, ScoresOf(live.Recogniser), 1e-3);
        }
    }

    [Fact]
    public void A_label_can_be_corrected_and_taken_back_and_reaches_over_no_pause()
    {
        LiveRecogniser live = Trained.Value.Listen(Names, High.Rate);
        LiveLabel Teach(Recording signal, string label)
        {
            live.MarkGap(600);
            live.PushAll(signal, 100);
            live.MarkGap();
            return live.TeachLast(100, label);
        }

        LiveLabel high = Teach(High, "high");
        Assert.Contains(live.Warnings, warning => warning.Contains("Only one class, high"));
        LiveLabel low = Teach(Low, "low");
        float[] right = ScoresOf(live.Recogniser);

        LiveLabel mistake = live.TeachLast(10, "high");
        Assert.Equal((6, 3, 3), (high.Windows, low.Windows, mistake.Windows));
        Assert.NotEqual(right, ScoresOf(live.Recogniser));
        mistake.TakeBack();
        Assert.Equal(right, ScoresOf(live.Recogniser));
        low.TakeBack();
        Assert.Equal(ScoresOf(Trained.Value), ScoresOf(live.Recogniser));

        Assert.Equal(0, Teach(Spoilt.Each(Low, (_, _, random) => 300 * Spoilt.Gaussian(random)), "low").Windows);
        Assert.Contains(live.Warnings, warning => warning.Contains("6 of 6 windows labelled low teach nothing"));
        Assert.Throws<ArgumentException>(() => live.TeachLast(3, "low"));
    }

    [Fact]
    public void A_label_that_never_ends_keeps_only_its_latest_windows_and_revives_no_mistake()
    {
        LiveRecogniser live = Trained.Value.Listen(Names, High.Rate);
        LiveLabel mistake = live.TeachFromNow("low");
        live.PushAll(High, int.MaxValue);
        live.StopTeaching();
        live.MarkGap();
        LiveLabel correction = live.TeachLast(High.Duration, "high");
        LiveLabel label = correction;

        for (int repeat = 0; repeat < 60; repeat++)
        {
            label = repeat % 30 == 0 ? live.TeachFromNow("high") : label;
            live.PushAll(High, int.MaxValue);
        }

        Assert.Equal((200, 0, 0), (label.Windows, correction.Windows, mistake.Windows));
    }

    [Fact]
    public void Scores_of_quadrants_are_a_point_on_the_plane()
    {
        var scores = new Dictionary<string, float> { ["HVHA"] = 0.5f, ["LVHA"] = 0.125f, ["LVLA"] = 0.125f, ["HVLA"] = 0.25f };

        Prediction window = Prediction.Scored(new TimeRange(0, 6), scores);

        Assert.Equal((0.5, 0.25), (window.Affect!.Valence, window.Affect.Arousal));
        Assert.Contains("\"valence\":0.5", window.ToJson());
        Assert.Null(Trained.Value.Predict(Later).Affect);
    }

    private static Recording Own(string label, int place) => People.Trials
        .Where(trial => trial.Subject == "S04" && EmotionScheme.Valence.Classify(trial) == label).ElementAt(place).Read().Signal;

    private static float[] ScoresOf(Recogniser recogniser) => recogniser.Predict(Later).Windows.AllScores();
}
