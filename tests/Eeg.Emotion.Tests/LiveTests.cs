namespace Eeg.Emotion.Tests;

public class LiveTests
{
    [Theory]
    [MemberData(nameof(RecipeTests.All), MemberType = typeof(RecipeTests))]
    public void A_stream_gives_the_offline_predictions_however_it_is_cut(string name)
    {
        Recogniser recogniser = Small.Of(name);
        Prediction[] whole = Stream(recogniser, Small.Newcomer, int.MaxValue);
        double delay = Listen(recogniser).Delay;
        Prediction[] offline =
            [.. recogniser.Predict(Small.Newcomer).Windows.Where(window => window.Time.End + delay <= Small.Newcomer.Duration)];

        Assert.NotEmpty(whole);
        Assert.All(whole, window => Assert.NotNull(window.Label));
        Assert.Equal(offline.Select(window => window.Time), whole.Select(window => window.Time));
        Approx.Equal(offline.AllScores(), whole.AllScores(), 1e-4);
        Assert.All([1, 700], largest => Assert.Equal(whole.AllScores(), Stream(recogniser, Small.Newcomer, largest).AllScores()));
    }

    [Fact]
    public void Each_prediction_arrives_the_stated_delay_after_its_window()
    {
        LiveRecogniser live = Listen(Small.Of("wavelet-energy"));
        List<double> delays = [];
        for (int instant = 0; instant < Small.Newcomer.Length; instant++)
        {
            float[] frame = [.. Small.Newcomer.Channels.Select(channel => channel.Samples.Span[instant])];
            delays.AddRange(live.PushInterleaved(frame).Select(prediction => ((instant + 1) / 200.0) - prediction.Time.End));
        }

        // Half of each filter: 845 taps for the band and 425 for the notch at 128 Hz, and ten samples for resampling.
        Assert.Equal((423 + 212 + 10) / 128.0, live.Delay, 1e-9);
        Assert.Equal(11, delays.Count);
        Assert.All(delays, delay => Assert.Equal(live.Delay, delay, 1 / 128.0));
    }

    [Theory]
    [InlineData(float.NaN, "F4 has missing samples")]
    [InlineData(float.MaxValue, "F4 has missing samples")]
    [InlineData(3f, "F4 is flat")]
    public void A_broken_stretch_is_flagged_and_the_stream_recovers(float value, string expected)
    {
        Recogniser recogniser = Small.Of("wavelet-energy");
        float[] samples = Small.Newcomer["F4"].Samples.ToArray();
        samples.AsSpan(4 * 200, 4 * 200).Fill(value);
        Recording broken = Small.Newcomer.WithChannels(
            Small.Newcomer.Channels.Select(channel => channel.Name == "F4" ? channel.WithSamples(samples) : channel));

        Prediction[] predictions = Stream(recogniser, broken, 90);

        Assert.True(predictions[2] is { Time.Start: 4, Label: null, Scores.Count: 0 });
        Assert.StartsWith(expected, predictions[2].Fault);
        Assert.Equal(Stream(recogniser, Small.Newcomer, 90)[7..].AllScores(), predictions[7..].AllScores());
        Assert.Equal(
            predictions.Select(prediction => prediction.Fault),
            Stream(recogniser, broken, int.MaxValue).Select(prediction => prediction.Fault));
    }

    [Fact]
    public void A_stream_that_opens_with_NaN_recovers_despite_a_large_offset()
    {
        Recording Offset(int missing) => Small.Newcomer.WithChannels(Small.Newcomer.Channels.Select(channel =>
            channel.WithSamples(channel.Samples.ToArray()
                .Select((sample, time) => time < missing ? float.NaN : sample + 50_000).ToArray())));

        Prediction[] late = Stream(Small.Of("tangent-space"), Offset(100), 30), whole = Stream(Small.Of("tangent-space"), Offset(0), 30);

        Assert.NotNull(late[0].Fault);
        Approx.Equal(whole[3..].AllScores(), late[3..].AllScores(), 2e-3);
    }

    [Fact]
    public async Task The_asynchronous_form_gives_the_same()
    {
        Recogniser recogniser = Small.Of("tangent-space");
        var chunks = Small.Newcomer.Windows(0.5).Select(window => (ReadOnlyMemory<float>)window.Signal.ToArray()).ToAsyncEnumerable();

        Assert.Equal(
            Stream(recogniser, Small.Newcomer, 64).AllScores(), (await Listen(recogniser).PredictAsync(chunks).ToArrayAsync()).AllScores());
    }

    [Fact]
    public void Interleaved_chunks_give_the_same()
    {
        Recogniser recogniser = Small.Of("statistics-svm");
        float[] frames = [.. Enumerable.Range(0, Small.Newcomer.Length).SelectMany(instant =>
            Small.Newcomer.Channels.Select(channel => channel.Samples.Span[instant]))];

        Assert.Equal(Stream(recogniser, Small.Newcomer, 64).AllScores(), Listen(recogniser).PushInterleaved(frames).AllScores());
    }

    [Fact]
    public void A_missing_electrode_or_a_ragged_chunk_is_refused()
    {
        Assert.Contains("lacks Fz, P3, P4", Assert.Throws<EegException>(() => Small.Of("tangent-space").Listen(["F3", "F4"], 200)).Message);
        Assert.Contains(
            "among 7 channels", Assert.Throws<ArgumentException>(() => Listen(Small.Of("tangent-space")).Push(new float[8])).Message);
    }

    [Theory]
    [InlineData("Pedal", false)]
    [InlineData("SCL", true)]
    [InlineData("GSR1", true)]
    public void A_stream_tells_skin_conductance_as_a_file_does(string label, bool isSkin)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["two.csv"], $"F3,{label}\n1.5,2.5\n2.5,1.5\n");
        ChannelKind inFile = EegFile.Read(folder["two.csv"], new() { Rate = 200 }).Channels[1].Kind;

        Exception? refusal = Record.Exception(() => Small.Of("statistics-svm").Listen(["F3", "F4", "Fz", "P3", "P4", label], 200));

        Assert.Equal((isSkin, isSkin), (inFile == ChannelKind.SkinConductance, refusal is null));
    }

    private static LiveRecogniser Listen(Recogniser recogniser) =>
        recogniser.Listen([.. Small.Newcomer.Channels.Select(channel => channel.Name)], 200);

    private static Prediction[] Stream(Recogniser recogniser, Recording recording, int largestChunk)
    {
        // Two streams that were wholly declined would be equal too.
        Prediction[] predictions = Listen(recogniser).PushAll(recording, largestChunk);
        Assert.NotEmpty(predictions.AllScores());
        return predictions;
    }
}
