using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Lsl;

namespace Studio.Tests;

public sealed class ServerTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_session_that_is_killed_continues_and_its_manifest_opens()
    {
        using (var first = new RunningStudio(folder.Path))
        {
            await first.Post("record");
            for (int step = 0; step < 3; step++)
                await first.RecordOne();
            await first.Post("began", new { secondsAgo = 0 });
        }

        byte[] before = File.ReadAllBytes(folder["simulated/run-001.xdf"]);
        File.WriteAllText(folder["simulated/trials.csv"], File.ReadAllText(folder["simulated/trials.csv"]).TrimEnd());
        using var second = new RunningStudio(folder.Path);
        await second.Post("record");
        await second.RecordOne();
        await second.Post("pause");

        Dataset data = Datasets.Open(folder["simulated"]);
        Assert.Equal(13, (await second.Recording()).GetProperty("left").GetInt32());
        Assert.Equal(["1 1", "1 1", "1 2"], data.Trials.Select(trial => $"{trial.Session} {trial.Run}"));
        Assert.True(data is { IsSimulated: true, Calibrations.Count: 1 } && data.Trials.DistinctBy(trial => trial.Stimulus).Count() == 3);
        Assert.All(data.Trials, trial => Assert.InRange(trial.Read().Signal.Duration, 8, 60));
        Assert.Equal(before, File.ReadAllBytes(folder["simulated/run-001.xdf"]));
    }

    [Fact]
    public async Task A_stored_session_of_format_1_goes_on()
    {
        Directory.CreateDirectory(folder["simulated"]);
        foreach (string file in Directory.GetFiles(TestFiles.Fixture("format-1/simulated")))
            File.Copy(file, folder[$"simulated/{Path.GetFileName(file)}"]);
        using var studio = new RunningStudio(folder.Path);

        JsonElement stored = await studio.Recording();
        await studio.Post("record");
        await studio.RecordOne();
        await studio.RecordOne();
        await studio.Post("pause");

        Assert.Equal((1, 15), (stored.GetProperty("session").GetInt32(), stored.GetProperty("left").GetInt32()));
        Dataset data = Datasets.Open(folder["simulated"]);
        Assert.Equal((7, 3), (data.Trials[0].Ratings!.Valence, data.Trials[0].Ratings!.Arousal));
        Assert.Equal(10, data.Trials[0].Read().Signal.Duration, 0.5);
        Assert.Equal("2", data.Trials[^1].Run);
    }

    [Fact]
    public async Task A_trial_during_which_the_headset_dropped_out_is_played_again()
    {
        using var studio = new RunningStudio(folder.Path);
        await studio.Post("record");
        await studio.Post("began", new { secondsAgo = 0 });
        await studio.Post("simulate", new { fault = "silent" });
        await Task.Delay(2000);
        await studio.Post("ended");

        Assert.Contains("dropped out", (await studio.Recording()).GetProperty("notice").GetString());
        Assert.False(File.Exists(folder["simulated/trials.csv"]));
    }

    [Fact]
    public async Task It_answers_only_its_own_page_and_serves_only_the_media()
    {
        Directory.CreateDirectory(folder["media"]);
        File.WriteAllText(folder["secret.png"], "secret");
        File.WriteAllText(folder["media/a.png"], "picture");
        File.WriteAllText(folder["media/notes.txt"], "secret");
        if (!OperatingSystem.IsWindows())
            File.CreateSymbolicLink(folder["media/b.png"], folder["secret.png"]);
        using var studio = new RunningStudio(folder.Path, "--media", folder["media"]);
        async Task<HttpStatusCode> Status(string path, string? header = null, string? value = null, object? body = null)
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
            request.Content = body is null ? null : JsonContent.Create(body);
            if (header is not null)
                request.Headers.Add(header, value);
            using HttpResponseMessage response = await studio.Client.SendAsync(request);
            return response.StatusCode;
        }

        Assert.Equal("picture", await studio.Client.GetStringAsync("media/0"));
        string[] elsewhere = ["media/1", "media/-1", "media/..%2Fsecret.png", "..%2Fsecret.png", "media/notes.txt", "Studio.dll"];
        foreach (string path in elsewhere)
            Assert.Equal(HttpStatusCode.NotFound, await Status(path));
        Assert.Equal(HttpStatusCode.Forbidden, await Status("api/record", "Origin", "http://other.example", new { }));
        Assert.Equal(HttpStatusCode.Forbidden, await Status("api/state", "Host", $"other.example:{new Uri(studio.Address).Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status("media/0", "Sec-Fetch-Site", "cross-site"));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await Status("api/teach", body: new { name = new string('a', 10_000) }));
        Assert.Equal(HttpStatusCode.BadRequest, await Status("api/rate", body: new { valence = 5, arousal = 5 }));
        Assert.Equal("Paused", (await studio.Recording()).GetProperty("phase").GetString());
    }

    [Fact]
    public async Task A_given_recogniser_is_taught_and_judged_on_stimuli_that_did_not_teach_it()
    {
        Study others = Study.Of(new Simulation { Seed = 5, Baseline = 12 }.Generate()).LabelledBy(EmotionScheme.Valence);
        using (Recogniser given = others.Using(Recipes.Ensemble() with { Headset = Headset.Epoc }).Train())
            given.Save(folder["given.eegmodel"]);
        using var studio = new RunningStudio(folder.Path, "--model", folder["given.eegmodel"]);
        await studio.Post("record");
        for (int step = 0; step <= 16; step++)
            await studio.RecordOne();

        await studio.Post("train", new { name = "valence" });

        JsonElement training = (await studio.State()).GetProperty("training");
        Assert.True(training.GetProperty("isTrusted").GetBoolean(), $"{training}");
        Assert.Contains("of the other 8 right", training.GetProperty("details")[0].GetString());
        Assert.Single(Directory.GetFiles(folder["simulated"], "*.eegprofile"));

        // One that Studio trained has learned the trials that would test it.
        File.Copy(folder["given.eegmodel"], folder["simulated/own.eegmodel"]);
        using HttpResponseMessage refused = await studio.Client.PostAsJsonAsync("api/train", new { name = "valence" });
        Assert.Contains("these very recordings", await refused.Content.ReadAsStringAsync());
    }

    [LslFact]
    public async Task A_stream_of_the_real_liblsl_is_recorded_with_its_markers_in_place()
    {
        // The counter holds each sample's stamp.
        Recording eeg = new Simulation { Duration = 60 }.Generate().Trials[0].Read().Signal.Pick("F3", "F4", "P3");
        Channel[] channels = [.. eeg.Channels, new Channel("Counter", eeg.Rate, new float[eeg.Length])];
        using LslOutlet outlet = LslOutlet.OfSignal($"studio-{Guid.NewGuid():N}", channels);
        using var stop = new CancellationTokenSource();
        double origin = LslStream.Now;
        async Task Send()
        {
            for (int at = 0; !stop.IsCancellationRequested; await Task.Delay(20))
            {
                for (; at / eeg.Rate < LslStream.Now - origin; at++)
                {
                    float[] instant = [.. eeg.Channels.Select(own => own.Samples.Span[at % eeg.Length]), (float)(at / eeg.Rate)];
                    outlet.Send(SampleChunk.Interleaved(instant).At(origin + (at / eeg.Rate)));
                }
            }
        }

        Task sending = Task.Run(Send);
        using var studio = new RunningStudio(folder.Path);
        JsonElement found = JsonElement.Parse(await studio.Post("streams")).EnumerateArray()
            .Single(stream => stream.GetProperty("text").GetString()!.Contains("studio-"));
        await studio.Post("connect", new { name = found.GetProperty("id").GetString() });
        await studio.Post("record");
        await Task.Delay(1500);
        double before = LslStream.Now - origin;
        await studio.Post("began", new { secondsAgo = 0.5 });
        double after = LslStream.Now - origin;
        await Task.Delay(9000);
        await studio.Post("ended");
        await studio.Post("pause");
        await stop.CancelAsync();
        await sending;

        Dataset data = Datasets.Open(folder["recordings"]);
        Assert.False(data.IsSimulated);
        Assert.InRange(Assert.Single(data.Calibrations).Read().Signal["Counter"].Samples.Span[0], before - 0.52, after - 0.48);
    }
}
