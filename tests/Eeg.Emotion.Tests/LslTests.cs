using System.Diagnostics;
using System.Text.Json;
using Eeg.Lsl;

namespace Eeg.Emotion.Tests;

public sealed class LslTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string name = $"test-{Guid.NewGuid():N}";
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromSeconds(90));

    public void Dispose()
    {
        folder.Dispose();
        deadline.Dispose();
    }

    [LslTheory]
    [InlineData("float", "microvolts", 1)]
    [InlineData("double", "V", 1e6)]
    [InlineData("int16", "mV", 1e3)]
    public async Task A_stream_and_its_recording_hold_every_sample_in_microvolts_with_markers_on_theirs(
        string format, string unit, float scale)
    {
        using var sender = new LslSender(name, samples: 300, format, unit);
        SampleChunk[] chunks;
        using (var recorder = LslRecorder.Start(LslStream.Find(name), folder["x.xdf"], new LslOptions { Duration = 3 }, IsOwn))
        {
            chunks = await recorder.Signal.ReadAsync(deadline.Token).ToArrayAsync();
            Assert.Equal([ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Ecg], recorder.Signal.Channels.Select(channel => channel.Kind));
        }

        Recording file = EegFile.Read(folder["x.xdf"]);

        float[] expected = [.. Enumerable.Range(0, 300).Select(sample => (sample + 1) * scale)];
        Assert.Equal(expected, chunks.SelectMany(chunk => chunk.Samples.ToArray()).Where((_, index) => index % 3 == 1));
        Assert.Equal(expected, file["F4"].Samples.ToArray());
        Assert.Equal(["at 50 é", "at 150 é", "at 250 é"], file.Events.Select(marker => marker.Text));
        Approx.Equal([0.5, 1.5, 2.5], [.. file.Events.Select(marker => marker.Onset)], 0.004);
    }

    [LslFact]
    public async Task A_user_names_the_channels_and_unit_of_a_bare_stream_and_reads_its_markers()
    {
        using var sender = new LslSender(name, samples: 100, labels: "");
        using LslMarkers markers = LslStream.Find($"{name}-markers").OpenMarkers();
        var options = new LslOptions { ChannelNames = ["Cz", "-", "Pz"], Unit = "mV", Duration = 1 };
        double[] stamps;
        using (var recorder = LslRecorder.Start(LslStream.Find(name), folder["x.xdf"], options, markers: _ => false))
        {
            Assert.Equal(["Cz", "Pz"], recorder.Signal.ChannelNames);
            stamps = await recorder.Signal.ReadAsync(deadline.Token).SelectMany(chunk => chunk.Stamps.ToArray()).ToArrayAsync();
        }

        RecordingEvent marker = await markers.ReadAsync(deadline.Token).FirstAsync();

        Assert.Equal(2, EegFile.Read(folder["x.xdf"]).Pick(ChannelKind.Eeg).Channels.Count);
        Assert.Equal(7000, EegFile.Read(folder["x.xdf"])["Pz"].Samples.Span[5]);
        Assert.Equal(stamps[50], marker.Onset, 0.004);
    }

    [LslTheory]
    [InlineData("")]
    [InlineData("serial-7")]
    public async Task A_sender_that_is_killed_and_returns_leaves_a_gap(string source)
    {
        using var first = new LslSender(name, samples: 200, source: source);
        LslSender? second = null;
        using (var recorder = LslRecorder.Start(LslStream.Find(name), folder["x.xdf"], new LslOptions { Duration = 4 }, IsOwn))
        {
            int instants = 0;
            await foreach (SampleChunk chunk in recorder.Signal.ReadAsync(deadline.Token))
            {
                instants += chunk.Stamps.Length;
                if (instants != 200)
                    continue;
                first.Dispose();
                await Task.Delay(1200);
                second = new LslSender(name, samples: 200, source: source, returns: true);
            }

            second?.Dispose();
            Assert.Contains("The sender stopped, and returned.", recorder.Signal.Warnings);
        }

        Recording file = EegFile.Read(folder["x.xdf"]);
        Assert.Equal([2.0, 2.0], file.Segments.Select(segment => Math.Round(segment.Duration, 6)));
        Assert.Equal([.. Enumerable.Range(0, 200), .. Enumerable.Range(0, 200)], file["F3"].Samples.ToArray().Select(value => (int)value));
    }

    [LslFact]
    public async Task A_sender_that_returns_with_other_channels_is_not_followed()
    {
        using var first = new LslSender(name, samples: 10, source: name);
        using LslSignal eeg = LslStream.Find(name).Open();
        await eeg.ReadAsync(deadline.Token).FirstAsync();
        first.Dispose();
        await Task.Delay(1200);
        using var second = new LslSender(name, samples: 100, source: name, labels: "F4,F3,ECG", returns: true);

        var error = await Assert.ThrowsAsync<EegException>(async () => await eeg.ReadAsync(deadline.Token).CountAsync());

        Assert.Contains("returned with other channels", error.Message);
    }

    [LslFact]
    public async Task A_device_that_ran_beside_the_sender_is_not_taken_for_it()
    {
        using var first = new LslSender(name, samples: 10, source: name);
        using LslSignal eeg = LslStream.Find(name).Open();
        using var other = new LslSender(name, samples: 100, source: name);
        while (LslStream.FindAll().Count(stream => stream.Name == name) < 2)
            await Task.Delay(10, deadline.Token);
        await Task.Delay(1000, deadline.Token);
        first.Dispose();
        while (!eeg.Warnings.Any(warning => warning.Contains("may be another device")))
            await Task.Delay(50, deadline.Token);

        eeg.Dispose();

        Assert.Equal(10, (await eeg.ReadAsync(deadline.Token).ToArrayAsync()).Sum(chunk => chunk.Stamps.Length));
    }

    [LslFact]
    public async Task A_reader_that_falls_behind_loses_the_oldest_samples_and_is_told()
    {
        using var sender = new LslSender(name, samples: 600);
        using LslSignal eeg = LslStream.Find(name).Open(new LslOptions { Backlog = 1, Patience = 2.5 });
        while (eeg.DroppedSeconds == 0 || !eeg.IsSilent)
            await Task.Delay(50, deadline.Token);

        List<float> read = [];
        async Task ReadAll()
        {
            await foreach (SampleChunk chunk in eeg.ReadAsync(deadline.Token))
                read.AddRange(chunk.Samples.ToArray().Where((_, index) => index % 3 == 0));
        }

        Assert.Contains("sent nothing for 2.5 s", (await Assert.ThrowsAsync<EegException>(ReadAll)).Message);
        Assert.Equal(Enumerable.Range(600 - read.Count, read.Count), read.Select(value => (int)value));
        Assert.Equal(6, (read.Count / 100.0) + eeg.DroppedSeconds, 1e-9);
        Assert.Contains(eeg.Warnings, warning => warning.Contains("fell behind"));
    }

    [LslFact]
    public async Task Two_streams_of_one_name_are_a_choice()
    {
        using var one = new LslSender(name, samples: 1, source: $"{name}-a");
        using var other = new LslSender(name, samples: 1, source: $"{name}-b");
        while (LslStream.FindAll().Count(stream => stream.Name == name) < 2)
            await Task.Delay(10, deadline.Token);

        Assert.Contains("2 streams go by", Assert.Throws<EegException>(() => LslStream.Find(name)).Message);
        Assert.Equal($"{name}-b", LslStream.Find($"{name}-b").SourceId);
        Assert.Contains($"{name}-a", Workbench.Succeed("streams", "--seconds", "1"));
        Assert.Contains("No stream named 'absent'", Assert.Throws<EegException>(() => LslStream.Find("absent", seconds: 1)).Message);
    }

    [LslFact]
    public void Listening_to_a_replay_gives_the_scores_of_predict_and_sends_them_on()
    {
        Small.Of("ensemble").Save(folder["model"]);
        Small.Newcomer.Pick(ChannelKind.Eeg).SaveEdf(folder["new.edf"]);
        string[] model = ["--model", folder["model"], "--json"];
        using Process listener = Workbench.Start(["listen", "--stream", name, "--seconds", "30", "--send", $"{name}-scores", .. model]);
        using var game = new Connection(LslStream.Find($"{name}-scores", seconds: 60));
        game.Open();
        using Process replay = Workbench.Start("replay", folder["new.edf"], "--stream", name, "--speed", "20");

        Packet first = game.Pull(seconds: 60, mostInstants: 1)!;
        Prediction[] live =
            [.. listener.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Prediction.FromJson)];
        replay.WaitForExit();

        var windows =
            JsonElement.Parse(Workbench.Succeed(["predict", folder["new.edf"], .. model])).GetProperty("windows").EnumerateArray();
        Prediction[] offline = [.. windows.Select(window => Prediction.FromJson(window.GetRawText()))];
        Approx.Equal(offline.AllScores(), live.AllScores(), 1e-4);
        Approx.Equal([.. offline.Select(window => window.Time.Start)], [.. live.Select(window => window.Time.Start)], 0.002);
        Approx.Equal(live[..1].AllScores(), first.Numbers, 0);
        Assert.Equal(live[0].Scores.Keys, game.Header.DescribeChannels().Select(channel => channel.Name));
    }

    [LslFact]
    public void A_recorder_that_is_killed_leaves_a_file_that_opens_and_is_never_overwritten()
    {
        using var sender = new LslSender(name, samples: 5000);
        using Process recorder = Workbench.Start("record", "--stream", name, "--out", folder["x.xdf"], "--markers", "none");
        while (recorder.StandardError.ReadLine() is { } line && !line.Contains("F4:"))
            deadline.Token.ThrowIfCancellationRequested();
        recorder.Kill();
        recorder.WaitForExit();

        float[] samples = EegFile.Read(folder["x.xdf"])["F3"].Samples.ToArray();

        Assert.Equal(Enumerable.Range(0, Math.Max(400, samples.Length)).Select(sample => (float)(sample % 1000)), samples);
        Assert.Contains("never overwritten", Workbench.Run("record", "--stream", name, "--out", folder["x.xdf"]).Error);
    }

    [Fact]
    public void A_missing_liblsl_is_named_with_the_way_to_install_it()
    {
        ProcessStartInfo start = Workbench.StartInfo("streams");
        start.Environment["EEG_LSL_LIBRARY"] = folder["absent.so"];

        using Process process = Process.Start(start)!;

        Assert.Matches(
            "absent.so, which cannot be loaded: there is no such file. .* set EEG_LSL_LIBRARY", process.StandardError.ReadToEnd());
    }

    private bool IsOwn(LslStream markers) => markers.Name == $"{name}-markers";
}
