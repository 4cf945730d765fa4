using Eeg.Lsl;

namespace Eeg.Emotion.Tests;

/// <summary>The manual's code, kept here so that it compiles.</summary>
internal static class DocExamples
{
    public static void Signals(float[] samples)
    {
        Recording eeg = EegFile.Read("s01.bdf").Pick(ChannelKind.Eeg).BandPass(0.5, 45).Notch(50).Resample(128);
        Recording frontal = eeg.ReferenceToAverage().Pick(Region.Frontal).Crop(10, 70).ZScore();
        IReadOnlyList<SignalWindow> windows = frontal.Windows(length: 6, step: 1);

        Recording signal = Recording.FromSamples(["F3", "F4"], rate: 256, samples);
        var data = new Dataset("pilot", [new Trial("S01", "1", signal) { Ratings = new(Valence: 7, Arousal: 3) }]);
    }

    public static void Studies()
    {
        Study study = Study.Of(Datasets.Open("trials.csv")).Using(Recipes.TangentSpace());
        StudyResult result = study.ValidatedBy(Protocol.LeaveOneSubjectOut).Run();
        Console.WriteLine(result.Verdict);
        result.Save("out/tangent-space");

        StudyResult searched = study.Using(Recipes.ScalogramSvm())
            .Searching(Search.Over(SettingGrid.Of("tap", "res2a", "res3a").And("c", 1, 10)), Search.GreedyRegions)
            .Run();

        SettingGrid grid = SettingGrid.Of("band", Band.Theta, Band.Alpha).And("measure", "ddtf", "pdc");
        Comparison comparison = study.Using(grid.Vary(Recipes.ConnectivityCnn())).Compare();
    }

    public static void Settings()
    {
        Recipe typed = Recipes.ConnectivityCnn(Preset.Paper) with { Band = Band.Beta, Backbone = Backbone.AlexNet, Weights = "weights" };
        Recipe named = Recipes.Named("connectivity-cnn", Preset.Paper).With("band", "beta").With("regions", "frontal+parietal");
    }

    public static void Reproduce()
    {
        ReproductionResult result = Reproduction.Of(Paper.AlNafjan2017, Datasets.Open("deap")).OnlyTable("II").Run("out/5");
    }

    public static void NewPerson(Recogniser recogniser, string[] channels)
    {
        LiveRecogniser live = recogniser.UnsureBelow(0.7).SmoothedOver(seconds: 6).CalibrateAndListen(channels, rate: 128, restSeconds: 30);
    }

    public static void Headset(Recogniser recogniser, LiveRecogniser live, float[] chunk, double stamp, double[,] board)
    {
        live.Push(SampleChunk.Interleaved(chunk).At(stamp));
        live.Push(SampleChunk.FromRows(board, rows: [1, 2, 3, 4], stampRow: 22));
        live.Recogniser.SaveProfile("me.eegprofile");
        Recogniser personal = recogniser.WithProfile("me.eegprofile");
        Prediction calm = Prediction.Scored(new TimeRange(0, 6), new Dictionary<string, float> { ["calm"] = 0.8f, ["tense"] = 0.2f });
        Prediction loose = Prediction.Declined(new TimeRange(2, 6), FaultKind.PoorContact, "T7 is loose", "T7");
    }

    public static void Teach(Recogniser personal, LiveRecogniser live, Recording pleasant, Recording unpleasant)
    {
        Recogniser taught = personal.TaughtOn(("pleasant", pleasant), ("unpleasant", unpleasant));
        live.TeachFromNow("pleasant");
        live.StopTeaching();
        LiveLabel label = live.TeachLast(seconds: 20, "unpleasant");
        label.TakeBack();
    }

    public static async Task Lsl(Recogniser recogniser)
    {
        using LslSignal eeg = LslStream.Find("Muse").Open();
        await foreach (Prediction prediction in recogniser.Listen(eeg.ChannelNames, eeg.Rate).PredictAsync(eeg.ReadAsync()))
            Console.WriteLine(prediction);
    }

    public static void Send(Recogniser recogniser, Prediction prediction)
    {
        using LslOutlet game = LslOutlet.OfValues("Emotion", recogniser.Classes);
        game.Send(prediction.Scores, prediction.Time.End);
    }

    public static void Xdf(float[] chunk, double stamp)
    {
        using XdfWriter file = XdfWriter.Create("session.xdf");
        XdfSignal eeg = file.AddSignal("Headset", ["F3", "F4", "P3", "P4"], rate: 256);
        XdfMarkers markers = file.AddMarkers("Clips");
        eeg.Write(SampleChunk.Interleaved(chunk).At(stamp));
        markers.Write(stamp, "clip starts");
    }

    public static void Indices(float[] chunk)
    {
        LiveIndices indices = LiveIndices.Listen(["F3", "F4", "P3", "P4"], rate: 256);
        foreach (IndexReading reading in indices.Push(SampleChunk.Interleaved(chunk)))
            Console.WriteLine(reading);
    }

    public static void Live(Recogniser recogniser, float[] chunk)
    {
        LiveRecogniser live = recogniser.Listen(["F3", "F4", "P3", "P4"], rate: 256, step: 1);
        foreach (Prediction prediction in live.PushInterleaved(chunk))
            Console.WriteLine(prediction.Fault ?? prediction.Label);
    }
}
