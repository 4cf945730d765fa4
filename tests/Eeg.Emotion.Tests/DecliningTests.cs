using System.Text.Json;

namespace Eeg.Emotion.Tests;

public sealed class DecliningTests : IDisposable
{
    private static readonly Recording Good = Small.Newcomer.Pick(ChannelKind.Eeg).Crop(0, 16);

    private readonly TempFolder folder = new();

    public static TheoryData<string> Kinds => [.. Spoilt.Kinds.Keys.Where(kind => !kind.StartsWith("EEG under", StringComparison.Ordinal))];

    private static Recogniser Trained => Small.Of("wavelet-energy");

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void What_is_not_EEG_is_declined_offline_live_and_by_a_file_of_the_first_release(string kind)
    {
        Recording spoilt = Spoilt.Kinds[kind](Good);
        using Recogniser old = Recogniser.Load(TestFiles.Fixture("format-1/tangent-space.eegmodel"));

        Assert.All([Trained, old], recogniser =>
        {
            Assert.StartsWith("No window can be used: ", Assert.Throws<EegException>(() => recogniser.Predict(spoilt)).Message);
            Prediction[] live = Listen(recogniser).PushAll(spoilt, 300);
            Assert.NotEmpty(live);
            Assert.All(live, prediction => Assert.True(prediction is { Label: null, Fault: not null, Quality.Fault: not null }));
        });
    }

    [Fact]
    public void Only_the_bad_windows_are_declined_and_the_checks_can_be_turned_off()
    {
        Recording loose = LooseAtP3(from: 6);

        Prediction[] checkedWindows = [.. Trained.Predict(loose).Windows];
        Prediction[] all = [.. Trained.WithoutQualityChecks().Predict(loose).Windows];

        Assert.Equal([4, 6], checkedWindows.Where(window => window.Fault is not null).Select(window => window.Time.Start));
        Assert.StartsWith("the signal at P3 is too large for EEG", checkedWindows[2].Fault);
        Assert.Equal(["P3"], checkedWindows[2].Quality!.Channels.Where(own => own.Faults.Count > 0).Select(own => own.Name));
        Assert.All(all, window => Assert.True(window is { Fault: null, Quality: null }));
        Assert.Equal(all.Where(window => window.Time.Start is not (4 or 6)).AllScores(), checkedWindows.AllScores());
        Assert.Equal(checkedWindows[2].Fault, Listen(Trained).PushAll(loose, 50)[2].Fault);
    }

    [Fact]
    public void A_saved_recogniser_declines_what_could_be_EEG_but_is_far_from_its_training()
    {
        Trained.Save(folder["model"]);
        using Recogniser loaded = Recogniser.Load(folder["model"]);
        Recording faint = Spoilt.Each(Good, (own, at, _) => own.Samples.Span[at] / 10);
        Recording oneFaint = Spoilt.Each(Good, (own, at, _) => own.Samples.Span[at] / (own.Name == "Fz" ? 15 : 1));

        Assert.All(faint.JudgeQuality(), window => Assert.Null(window.Fault));
        Assert.Contains("far smaller than in training", Assert.Throws<EegException>(() => loaded.Predict(faint)).Message);
        Assert.Contains("at Fz is far smaller", Assert.Throws<EegException>(() => loaded.Predict(oneFaint)).Message);
    }

    [Fact]
    public void A_fault_that_was_usual_in_training_is_tolerated_with_a_warning()
    {
        // In training only one electrode hums.
        Func<Recording, Recording> hum = Spoilt.Kinds["EEG under 100 µV of 50 Hz"];
        Dataset data = new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate()
            .Map(all => all.WithChannels([hum(all.Pick("F3"))["F3"], all["P4"]]));

        using Recogniser recogniser = Study.Of(data).Using(Recipes.WaveletEnergy()).Train();

        Assert.Contains(recogniser.Warnings, warning => warning.Contains("usual in training") && warning.Contains("mains hum"));
        Assert.All(recogniser.Predict(hum(Good)).Windows, window => Assert.Null(window.Fault));
        Assert.Throws<EegException>(() => recogniser.Predict(Spoilt.Kinds["50 Hz alone"](Good)));
    }

    [Fact]
    public void The_Workbench_shows_faults_and_ends_with_code_2_if_no_window_is_usable()
    {
        Trained.Save(folder["model"]);
        LooseAtP3(from: 0).SaveCsv(folder["loose.csv"]);
        Spoilt.Kinds["white noise of 15 µV"](Good).SaveCsv(folder["noise.csv"]);

        var (_, output, notes) = Workbench.Run("predict", "--model", folder["model"], folder["loose.csv"], "--json");
        var (exitCode, _, error) = Workbench.Run("predict", "--model", folder["model"], folder["noise.csv"], "--json");
        JsonElement channels = JsonElement.Parse(Workbench.Succeed("inspect", folder["loose.csv"], "--json")).GetProperty("channels");

        Assert.Contains("P3 is too large", JsonElement.Parse(output).GetProperty("windows")[0].GetProperty("fault").GetString());
        Assert.Contains("not probabilities", notes);
        Assert.True(exitCode == 2 && error.Contains("is noise"), error);
        IEnumerable<JsonElement> quality = channels.EnumerateArray().Select(channel => channel.GetProperty("quality"));
        Assert.Equal([1, 1, 0.75, 1, 1, 1], quality.Select(own => own.GetProperty("good").GetDouble()));
    }

    [Fact]
    public void Smoothing_follows_its_formula_and_a_threshold_needs_probabilities()
    {
        Recogniser plain = Small.Of("ensemble");
        float[] raw = [.. plain.Predict(Good).Windows.Select(window => window.Scores["HVHA"])];
        Recogniser smoothed = plain.SmoothedOver(4);
        Prediction[] offline = [.. smoothed.Predict(Good).Windows];
        double threshold = offline.Average(window => window.Scores.Values.Max());

        // The definition of an exponentially weighted mean, as pandas has it in ewm(adjust=True). Windows are 2 s apart.
        double MeanUpTo(int last)
        {
            double[] weights = [.. Enumerable.Range(0, last + 1).Select(window => Math.Exp(-2.0 * (last - window) / 4))];
            return weights.Zip(raw, (weight, score) => weight * score).Sum() / weights.Sum();
        }

        double[] expected = [.. Enumerable.Range(0, raw.Length).Select(MeanUpTo)];
        Approx.Equal(expected, [.. offline.Select(window => window.Scores["HVHA"])], 1e-6);

        Prediction[] live = Listen(smoothed.UnsureBelow(threshold)).PushAll(Small.Newcomer.Pick(ChannelKind.Eeg), 100);
        Approx.Equal(offline[..3].AllScores(), live[..3].AllScores(), 1e-4);
        Assert.Equal(2, live.DistinctBy(prediction => prediction.IsUnsure).Count());
        Assert.All(live, own => Assert.Equal((own.Scores.Values.Max() < threshold, own.IsUnsure), (own.IsUnsure, own.Label is null)));
        Assert.Contains("not probabilities", Assert.Throws<EegException>(() => Trained.UnsureBelow(0.6)).Message);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(15)]
    [InlineData(1000)]
    public void Smoothing_leaves_the_answer_for_a_whole_recording_alone(double seconds)
    {
        Recogniser plain = Small.Of("ensemble");

        Recognition expected = plain.Predict(Good);
        Recognition smoothed = plain.SmoothedOver(seconds).Predict(Good);

        Assert.Equal(expected.Scores, smoothed.Scores);
        Assert.NotEqual(expected.Windows[^1].Scores["HVHA"], smoothed.Windows[^1].Scores["HVHA"]);
    }

    /// <summary>Two seconds of P3 are 500 times too large.</summary>
    private static Recording LooseAtP3(int from) =>
        Spoilt.Each(Good, (own, at, _) => own.Samples.Span[at] * (own.Name == "P3" && at / 400 == from / 2 ? 500 : 1));

    private static LiveRecogniser Listen(Recogniser recogniser) => recogniser.Listen([.. Good.Channels.Select(own => own.Name)], 200);
}
