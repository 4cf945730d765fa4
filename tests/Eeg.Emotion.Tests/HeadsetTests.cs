using System.Diagnostics.Metrics;
using System.Text.Json;

namespace Eeg.Emotion.Tests;

/// <summary>What real devices send: hum, lost packets, pauses and dead electrodes, here on simulated EEG.</summary>
public sealed class HeadsetTests
{
    private const double Rate = 200;

    private static readonly string[] Names = ["F3", "F4", "Fz", "P3", "P4"];
    private static readonly Recording Clean = Small.Newcomer.Pick(Names);

    private static Recogniser Trained => Small.Of("ensemble");

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Hum_that_the_filters_remove_costs_no_window_and_is_worth_a_word(double hertz)
    {
        Recording humming = Spoilt.WithHum(Clean, 300, hertz, new Random(1));
        using Recogniser old = Recogniser.Load(TestFiles.Fixture("format-1/tangent-space.eegmodel"));
        static float[] InnerScores(Recording eeg) => Trained.Predict(eeg).Windows.Take(2..^2).AllScores();

        Recognition result = Trained.CalibratedOn(humming).Predict(humming);

        Assert.All(result.Windows, window => Assert.True(window.Fault is null && window.Advice!.Contains("mains hum")));
        Assert.Contains(result.Warnings, warning => warning.Contains("mains hum"));
        Approx.Equal(InnerScores(Clean), InnerScores(humming), 0.02);
        Assert.All(old.Predict(Spoilt.WithHum(Small.Newcomer, 300, hertz, new Random(1))).Windows, window => Assert.Null(window.Fault));
    }

    [Fact]
    public void Hum_off_its_nominal_frequency_is_bridged_in_phase()
    {
        static Recording Lossy(Recording eeg) => Spoilt.WithLostPackets(eeg, 10, 0.02, new Random(2));
        static float[] InnerScores(Recording eeg) => Trained.Predict(Lossy(eeg)).Windows.Take(2..^2).AllScores();

        Approx.Equal(InnerScores(Clean), InnerScores(Spoilt.WithHum(Clean, 300, 50.3, new Random(1))), 0.05);
    }

    [Fact]
    public void An_electrode_that_keeps_dropping_out_is_named_and_can_be_estimated()
    {
        Recording patchy = Spoilt.Each(Clean, (own, at, _) => own.Name == "Fz" && at % 100 < 35 ? double.NaN : own.Samples.Span[at]);

        Assert.All(Trained.Listen(Names, Rate).PushAll(patchy, 99), window => Assert.Equal(["Fz"], window.FaultElectrodes));
        Assert.All(Trained.EstimatingBadElectrodes().Predict(patchy).Windows, window => Assert.Equal(["Fz"], window.EstimatedElectrodes));
    }

    [Fact]
    public void A_long_loss_is_still_one_after_saving_as_EDF()
    {
        using var folder = new TempFolder();
        Recording lossy =
            Spoilt.Each(Clean, (own, at, _) => own.Name == "P3" && at is >= 2000 and < 2200 ? double.NaN : own.Samples.Span[at]);
        lossy.SaveEdf(folder["lossy.edf"]);

        FaultKind?[] faults = [.. Trained.Predict(EegFile.Read(folder["lossy.edf"])).Windows.Select(window => window.FaultKind)];

        Assert.Contains(FaultKind.LostSamples, faults);
        Assert.Equal(Trained.Predict(lossy).Windows.Select(window => window.FaultKind), faults);
        Assert.Equal(
            FaultKind.LostSamples, Trained.Predict(EegFile.Read(folder["lossy.edf"], new() { Start = 10.5 })).Windows[0].FaultKind);
    }

    [Fact]
    public void Hum_that_reaches_the_recipe_is_declined()
    {
        Recipe unfiltered = Recipes.WaveletEnergy() with { Channels = Names, PassBand = null, Notch = true, Mains = 50 };
        using Recogniser recogniser = Study.Of(new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate()).Using(unfiltered).Train();
        Prediction[] Under(double hertz) => recogniser.Listen(Names, Rate).PushAll(Spoilt.WithHum(Clean, 300, hertz, new Random(1)), 99);

        Assert.Equal([null], Under(50).Select(window => window.FaultKind).Distinct());
        Assert.Equal([FaultKind.Hum], Under(60).Select(window => window.FaultKind).Distinct());
    }

    [Fact]
    public void With_any_losses_gaps_and_chunks_a_stream_gives_the_offline_predictions()
    {
        HashSet<string> seen = [];
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            Recogniser recogniser = Small.Of(seed % 3 == 0 ? "wavelet-energy" : "ensemble");
            recogniser = seed % 2 == 0 ? recogniser.EstimatingBadElectrodes() : recogniser;
            Recording lossy = WithRandomLosses(Spoilt.WithHum(Clean, random.Next(2) * 100, 50, random), random);
            var (gapStart, gapEnd) = (random.Next(1400, 2000), random.Next(2100, 2600));
            Recording paused = Without(lossy, gapStart, gapEnd);

            IReadOnlyList<Prediction> offline = recogniser.Predict(paused).Windows;
            Prediction[] Streamed(int largest) => Stamped(recogniser, lossy, largest, isSent: at => at < gapStart || at >= gapEnd);
            Prediction[] live = Streamed(random.Next(1, 300));

            Assert.Equal(offline.Select(Facts), live.Select(Facts));
            Approx.Equal(offline.AllScores(), live.AllScores(), 2e-4);
            Assert.Equal(live.AllScores(), Streamed(5000).AllScores());
            seen.UnionWith(live.Select(window => $"{window.FaultKind}{window.EstimatedElectrodes.Count}{window.BridgedSeconds > 0}"));
        }

        Assert.Superset(new HashSet<string> { "0True", "1True", "LostSamples0True" }, seen);
    }

    [Fact]
    public void Packets_that_are_left_out_are_bridged_as_those_sent_as_NaN_are_and_counted()
    {
        static bool IsSent(int at) => at / 12 % 40 != 17;
        Recording lossy = Spoilt.Each(Clean, (own, at, _) => IsSent(at) ? own.Samples.Span[at] : double.NaN);
        Recognition offline = Trained.Predict(lossy);

        Prediction[] live = Stamped(Trained, Clean, 50, IsSent);

        Assert.Equal(offline.Windows.Select(Facts), live.Select(Facts));
        Approx.Equal(offline.Windows.AllScores(), live.AllScores(), 2e-4);
        Assert.Contains($"Bridged {13 * 12 / Rate} s of lost samples.", offline.Warnings);
    }

    [Fact]
    public void A_bridge_carries_the_drift_and_the_hum_across_and_EDF_marks_every_loss()
    {
        using var folder = new TempFolder();
        static float Sample(int at) => (float)((0.01 * at) + (300 * Math.Sin((Math.Tau * 60 * at / Rate) + 1)));
        float[] whole = [.. Enumerable.Range(0, 2000).Select(Sample)];
        float[] lossy = [.. whole.Select((sample, at) => at is (>= 400 and < 450) or (>= 1000 and < 1200) ? float.NaN : sample)];

        Recording.FromSamples(["Cz"], Rate, lossy).SaveEdf(folder["lossy.edf"]);
        Recording read = EegFile.Read(folder["lossy.edf"]);

        Approx.Equal(whole[..1000], read["Cz"].Samples[..1000].ToArray(), 0.05);
        Assert.Equal([new(2, "bridged", 0.25), new(5, "BAD_lost", 1)], read.Events);
    }

    [Fact]
    public void A_study_bridges_the_trials_of_a_link_that_keeps_dropping_packets()
    {
        Dataset data = new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate().Map(all => all.Pick(Names));
        Study Of(Dataset own) => Study.Of(own).Using(Recipes.Ensemble());

        StudyResult result = Of(data.Map(eeg => Spoilt.WithLostPackets(eeg, 4, 0.05, new Random(1)))).Run();

        Assert.Equal(Of(data).Samples().Count, result.Trials.Sum(trial => trial.Samples.Count));
        Assert.Contains(result.Warnings, warning => warning.Contains("trials: Bridged"));
    }

    [Fact]
    public void A_stream_goes_on_after_a_stated_gap_with_its_calibration()
    {
        LiveRecogniser live = Trained.CalibrateAndListen(Names, Rate, restSeconds: 10);
        live.PushAll(Clean.Crop(0, 4), 100);
        live.MarkGap(2);
        live.PushAll(Clean.Crop(6, 14), 100);
        live.MarkGap(100);

        Prediction[] later = [.. live.PushAll(Clean.Crop(14), 100), .. live.MarkGap()];

        Assert.False(live.Recogniser.NeedsCalibration);
        Assert.Equal([114, 116, 118, 120, 122, 124], later.Select(window => window.Time.Start));
        Approx.Equal(live.Recogniser.Predict(Clean.Crop(14)).Windows.AllScores(), later.AllScores(), 1e-4);
    }

    [Fact]
    public void A_dead_electrode_is_named_and_can_be_done_without_but_two_of_five_cannot()
    {
        Recording Dead(params string[] names) => Spoilt.Each(Clean, (own, at, _) => names.Contains(own.Name) ? 7 : own.Samples.Span[at]);
        Recogniser estimating = Trained.EstimatingBadElectrodes().CalibratedOn(Dead("F4"));
        Prediction[] Live(Recogniser recogniser, Recording eeg) => recogniser.Listen(Names, Rate).PushAll(eeg, 100);

        Assert.All(Live(Trained, Dead("F4")), own => Assert.True(own is { FaultKind: FaultKind.PoorContact, FaultElectrodes: ["F4"] }));
        Assert.All(Live(estimating, Dead("F4")), own => Assert.True(own is { Label: not null, EstimatedElectrodes: ["F4"] }));
        Assert.All(Live(estimating, Dead("F4", "P3")), own => Assert.Equal(["F4", "P3"], own.FaultElectrodes));
        Assert.Contains(estimating.Warnings, warning => warning.Contains("F4 had to be estimated"));
        Approx.Equal(Live(Trained, Clean).AllScores(), Live(Trained.EstimatingBadElectrodes(), Clean).AllScores(), 1e-4);
    }

    [Fact]
    public void Rest_is_taken_again_unless_most_is_good_and_is_fitted_on_the_good_part()
    {
        static Recording LoudUntil(double end, double size) =>
            Spoilt.Each(Clean, (own, at, random) => own.Samples.Span[at] + (at < end * Rate ? size * Spoilt.Gaussian(random) : 0));
        float[] ScoresAfter(Recording rest) => Trained.CalibratedOn(rest).Predict(Clean).Windows.AllScores();

        Assert.Contains("of the calibration cannot be used", Assert.Throws<EegException>(() => ScoresAfter(LoudUntil(24, 400))).Message);
        Approx.Equal(ScoresAfter(Clean.Crop(8)), ScoresAfter(LoudUntil(8, 1000)), 0.1);
    }

    [Fact]
    public async Task Rows_of_a_table_and_interleaved_chunks_serve_asynchronously_too()
    {
        double[,] table = new double[7, Clean.Length];
        for (int at = 0; at < Clean.Length; at++)
        {
            table[0, at] = 1.7e9 + (at / Rate);
            foreach (var (row, channel) in Clean.Channels.Index())
                table[6 - row, at] = channel.Samples.Span[at];
        }

        Prediction[] expected = Trained.Listen(Names, Rate).PushAll(Clean, 100);
        SampleChunk[] chunks = [SampleChunk.Interleaved(Frames(Clean, 0, 1000)), SampleChunk.Interleaved(Frames(Clean, 1000, 5000))];

        IReadOnlyList<Prediction> ofRows = Trained.Listen(Names, Rate).Push(SampleChunk.FromRows(table, [6, 5, 4, 3, 2], stampRow: 0));
        Prediction[] interleaved = await Trained.Listen(Names, Rate).PredictAsync(chunks.ToAsyncEnumerable()).ToArrayAsync();

        Assert.Equal(expected.AllScores(), ofRows.AllScores());
        Assert.Equal(expected.AllScores(), interleaved.AllScores());
        Assert.Equal(1.7e9 + 2, ofRows[1].Time.Start, 1e-5);
        Assert.Throws<ArgumentException>(() => Trained.Listen(Names, Rate).Push(SampleChunk.FromRows(table, [1, 2])));
    }

    [Fact]
    public void Stamps_that_show_another_rate_are_a_fault()
    {
        double[] stamps = [.. Enumerable.Range(0, Clean.Length).Select(at => at / 250.0)];

        IReadOnlyList<Prediction> windows = Trained.Listen(Names, Rate).Push(SampleChunk.ByChannel(Clean.ToArray()).At(stamps));

        Assert.True(windows[^1].FaultKind == FaultKind.Misfed && windows[^1].Fault!.Contains("show 250 Hz, not 200 Hz"), windows[^1].Fault);
    }

    [Fact]
    public void A_prediction_can_be_made_by_hand_and_read_back_from_either_JSON()
    {
        Prediction[] predictions =
        [
            Trained.Predict(Spoilt.WithLostPackets(Spoilt.WithHum(Clean, 300, 50, new Random(1)), 9, 0.05, new Random(1))).Windows[0],
            Prediction.Scored(new TimeRange(1, 2), new Dictionary<string, float> { ["calm"] = 0.4f, ["tense"] = 0.6f }, isUnsure: true),
            Prediction.Declined(new TimeRange(1, 2), FaultKind.PoorContact, "T7 is \"loose\"", "T7"),
        ];

        Assert.All(predictions, own => Assert.Equal(own.ToJson(), Prediction.FromJson(own.ToJson()).ToJson()));
        Assert.Equal(
            predictions.Select(own => own.ToJson()),
            JsonSerializer.Deserialize<Prediction[]>(JsonSerializer.Serialize(predictions))!.Select(own => own.ToJson()));
        Assert.Equal("poor-contact", JsonElement.Parse(predictions[2].ToJson()).GetProperty("faultKind").GetString());
        Assert.Throws<JsonException>(() => Prediction.FromJson("{}"));
    }

    [Fact]
    public void Windows_faults_and_latency_are_published()
    {
        int thread = Environment.CurrentManagedThreadId;
        List<string> measured = [];
        void Take<T>(Instrument instrument, T value, ReadOnlySpan<KeyValuePair<string, object?>> tags, object? state)
        {
            if (Environment.CurrentManagedThreadId == thread)
                measured.Add($"{instrument.Name}{(tags.IsEmpty ? "" : $" {tags[0].Value}")}");
        }

        using var listener = new MeterListener { InstrumentPublished = (instrument, own) => own.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>(Take);
        listener.SetMeasurementEventCallback<double>(Take);
        listener.Start();

        Prediction[] windows = Trained.CalibrateAndListen(Names, Rate, restSeconds: 8).PushAll(Clean, 100);

        int CountOf(string name) => measured.Count(own => own == $"eeg.live.{name}");
        Assert.Equal((windows.Length, windows.Length, 4), (CountOf("windows"), CountOf("latency"), CountOf("faults calibrating")));
    }

    private static string Facts(Prediction window) =>
        $"{window.Time.Start:0.0000} {window.Fault} {string.Join('+', window.EstimatedElectrodes)} {window.BridgedSeconds:0.0000}";

    private static float[] Frames(Recording eeg, int first, int count) =>
        [.. Enumerable.Range(first, count).SelectMany(at => eeg.Channels.Select(channel => channel.Samples.Span[at]))];

    /// <summary>Short losses of all channels and of single ones, and one long loss of a single channel late on.</summary>
    private static Recording WithRandomLosses(Recording eeg, Random random)
    {
        Recording packets = Spoilt.WithLostPackets(eeg, random.Next(1, 30), 0.03, random);
        var (channel, start, length) = (random.GetItems(Names, 1)[0], random.Next(4000, 5900), random.Next(60, 400));
        double Sample(Channel own, int at, Random noise) =>
            (own.Name == channel && at >= start && at < start + length) || noise.Next(3000) == 0 ? double.NaN : own.Samples.Span[at];
        return Spoilt.Each(packets, Sample);
    }

    private static Recording Without(Recording eeg, int start, int end)
    {
        Channel Cut(Channel own) => own.WithSamples((float[])[.. own.Samples.Span[..start], .. own.Samples.Span[end..]]);
        return new Recording(eeg.Channels.Select(Cut), segments: [new(0, start / Rate), new(end / Rate, (eeg.Length - end) / Rate)]);
    }

    /// <summary>Sends some instants with their stamps, in chunks of random sizes, and ends the stream.</summary>
    private static Prediction[] Stamped(Recogniser recogniser, Recording eeg, int largestChunk, Func<int, bool> isSent)
    {
        LiveRecogniser live = recogniser.Listen(Names, Rate);
        int[] sent = [.. Enumerable.Range(0, eeg.Length).Where(isSent)];
        var random = new Random(1);
        List<Prediction> predictions = [];
        for (int first = 0, size; first < sent.Length; first += size)
        {
            size = Math.Min(sent.Length - first, random.Next(largestChunk + 1));
            int[] instants = sent[first..(first + size)];
            float[] frames = [.. instants.SelectMany(at => Frames(eeg, at, 1))];
            predictions.AddRange(live.Push(SampleChunk.Interleaved(frames).At(Array.ConvertAll(instants, at => at / Rate))));
        }

        return [.. predictions, .. live.MarkGap()];
    }
}
