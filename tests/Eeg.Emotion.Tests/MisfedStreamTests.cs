namespace Eeg.Emotion.Tests;

public class MisfedStreamTests
{
    private static readonly string[] Names = ["Fp1", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "Fp2"];

    [SharedFact("data/stress")]
    public void Real_people_are_answered_and_their_misfed_streams_are_not()
    {
        Dataset data = Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Id is "relax-1" or "arithmetic-1")
            .Map(all => all.Pick(Names));
        string[] heldOut = [.. data.Subjects.Take(8)];
        using Recogniser trained = Study.Of(data.Where(trial => !heldOut.Contains(trial.Subject))).Using(Recipes.Ensemble()).Train();
        var random = new Random(1);
        List<Prediction> right = [], shuffled = [], shifted = [], interleaved = [], byChannel = [];
        foreach (Recording eeg in data.Trials.Where(trial => heldOut.Contains(trial.Subject)).Select(trial => trial.Read().Signal))
        {
            string[] otherOrder = [.. Names];
            random.Shuffle(otherOrder);
            int size = (int)Math.Pow(2, 1 + (6.5 * random.NextDouble()));
            right.AddRange(Stream(trained, eeg, size, isInterleaved: true, isToldSo: true));
            right.AddRange(Stream(trained, eeg, size, isInterleaved: false, isToldSo: false));
            shuffled.AddRange(Stream(trained, eeg.Pick(otherOrder), size, isInterleaved: true, isToldSo: true));
            shifted.AddRange(Stream(trained, eeg.Pick([.. Names[1..], Names[0]]), size, isInterleaved: true, isToldSo: true));
            interleaved.AddRange(Stream(trained, eeg, size, isInterleaved: true, isToldSo: false));
            byChannel.AddRange(Stream(trained, eeg, size, isInterleaved: false, isToldSo: true));
        }

        static double ShareSaying(List<Prediction> windows, string words) =>
            windows.Average(window => window.FaultKind == FaultKind.Misfed && window.Fault!.Contains(words) ? 1.0 : 0);
        Assert.All(right, window => Assert.Null(window.Fault));
        Assert.InRange(ShareSaying(shuffled, "in another order"), 0.9, 1);
        Assert.InRange(shifted.Average(window => (window.Fault ?? window.Advice ?? "").Contains("order") ? 1.0 : 0), 0.5, 1);
        Assert.InRange(ShareSaying(interleaved, "use PushInterleaved"), 0.9, 1);
        Assert.InRange(ShareSaying(byChannel, "use Push,"), 0.9, 1);
    }

    [SharedFact("data/headsets")]
    public void The_real_Muse_and_Cyton_files_calibrate_and_are_answered()
    {
        Dataset data = Datasets.Open(TestFiles.Shared("data/stress.csv")).Where(trial => trial.Id is "relax-1" or "arithmetic-1");
        (string Folder, string Sites)[] devices = [("muse-lsl", "T7 Fp1 Fp2 T8"), ("openbci-gui", "Fp1 Fp2 C3 C4 P7 P8 O1 O2")];
        foreach (var (folder, sites) in devices)
        {
            string file = Directory.GetFiles(TestFiles.Shared($"data/headsets/{folder}")).Single(Path.HasExtension);
            Recording eeg = EegFile.Read(file).Pick(ChannelKind.Eeg);
            Recipe recipe = Recipes.TangentSpace() with { Channels = sites.Split(' ') };
            using Recogniser trained = Study.Of(data).Using(recipe).Train();

            Prediction[] windows = trained.CalibrateAndListen(sites.Split(' '), eeg.Rate).PushAll(eeg, 24);

            Assert.InRange(windows.Where(window => window.Time.Start >= 30).Average(window => window.Fault is null ? 1.0 : 0), 0.9, 1);
        }
    }

    [Fact]
    public void No_simulated_stream_is_called_misfed_whatever_its_chunks_and_other_channels()
    {
        Dataset data = new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate().Map(all => all.Pick(ChannelKind.Eeg));
        using Recogniser trained = Study.Of(data).Using(Recipes.WaveletEnergy()).Train();
        for (int seed = 1; seed <= 12; seed++)
        {
            var random = new Random(seed);
            Recording eeg = new Simulation { Seed = seed, Duration = 14 }.Generate().Trials[0].Read().Signal.Pick(ChannelKind.Eeg);
            Channel Idle(int number) => new($"Aux{number}", eeg.Rate, new float[eeg.Length]);
            Recording sent = eeg.WithChannels([.. eeg.Channels, .. Enumerable.Range(0, random.Next(9)).Select(Idle)]);
            int size = random.GetItems([2, 4, 12, 32, 128, 500], 1)[0];
            string[] names = [.. sent.Channels.Select(own => own.Name)];

            List<Prediction> windows = Stream(trained, sent, size, seed % 2 == 0, seed % 2 == 0, names);

            Assert.Equal([null], windows.Select(window => window.Fault).Distinct());
        }
    }

    private static List<Prediction> Stream(
        Recogniser recogniser, Recording eeg, int size, bool isInterleaved, bool isToldSo, string[]? names = null)
    {
        LiveRecogniser live = recogniser.Listen(names ?? Names, eeg.Rate);
        List<Prediction> predictions = [];
        foreach (int[] instants in Enumerable.Range(0, eeg.Length).Chunk(size))
        {
            float[] chunk = isInterleaved
                ? [.. instants.SelectMany(at => eeg.Channels.Select(channel => channel.Samples.Span[at]))]
                : [.. eeg.Channels.SelectMany(channel => instants.Select(at => channel.Samples.Span[at]))];
            predictions.AddRange(isToldSo ? live.PushInterleaved(chunk) : live.Push(chunk));
        }

        return predictions;
    }
}
