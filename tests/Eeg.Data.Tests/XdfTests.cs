namespace Eeg.Data.Tests;

public sealed class XdfTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SharedFact("formats/xdf")]
    public void The_public_examples_hold_the_values_that_their_authors_list()
    {
        static Recording Example(string name) => EegFile.Read(TestFiles.Shared($"formats/xdf/{name}.xdf"));
        Recording minimal = Example("minimal"), resets = Example("clock_resets"), empty = Example("empty_streams");

        // The signal's clock is 0.1 s ahead of the markers'.
        Assert.Equal([255, 22, 23, 24, 25, 22, 23, 24, 25], minimal.Values(1));
        Assert.Equal(new RecordingEvent(0.2, "Hello"), minimal.Events[1]);

        // Either side of the reset, a marker comes 2.9 s after the first sample, and one 2.4 s before the last.
        Assert.Equal((8, 27815, 175, 2), (resets.Channels.Count, resets.Length, resets.Events.Count, resets.Segments.Count));
        Approx.Equal([0.142, 0.873], [resets.Values(0)[0], resets.Values(0)[^1]], 5e-4);
        Approx.Equal([2.9 * 0.929, 2.36 * 0.929], [resets.Events[0].Onset, resets.Duration - resets.Events[^1].Onset], 0.1);
        AssertWarns("its time stamps give 92.9 Hz", resets.Warnings);

        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7, 8, 9], empty.Values(0));
        Assert.Equal(-0.2, Assert.Single(empty.Events).Onset, 1e-3);
    }

    [Fact]
    public void Labels_types_and_units_come_from_the_header()
    {
        static string Described(string label, string type, string unit) =>
            $"<channel><label>{label}</label><type>{type}</type><unit>{unit}</unit></channel>";
        string channels = Described("Fz", "EEG", "millivolts") + Described("x", "EOG", "microvolts") + Described("AccX", "EEG", "g");

        Recording recording = Read(new Xdf().Stream(1, "amp", "EEG", 3, 100, "float32", $"<channels>{channels}</channels>")
            .Floats(1, [(5, [1, 2, 3]), (null, [4, 5, 6])]));

        Assert.Equal(("Fz x AccX", "Eeg Eog Motion"), (recording.Names(), recording.Kinds()));
        Assert.Equal([1000, 4000, 2, 5, 3, 6], recording.ToArray());
    }

    [Fact]
    public void One_of_several_streams_must_be_chosen()
    {
        Xdf file = Amplifier(1, at => at / 100.0, 10).Stream(7, "other", "EEG", 1, 50, "float32").Floats(7, [(0, [9])]);

        AssertRefused("'amp' (id 1), 'other' (id 7)", () => Read(file));
        Assert.Equal([9], Read(file, "7").Values(0));
        AssertWarns("and not 'other'", Read(file, "AMP").Warnings);
    }

    [Fact]
    public void Markers_stay_with_their_samples_through_drift_jitter_bursts_and_losses()
    {
        // The amplifier runs 0.5% slow, delivers samples 300-329 late in one burst, and loses 2 s after sample 999.
        var random = new Random(1);
        static double Truly(int at) => 50 + (at * 0.01005) + (at >= 1000 ? 2 : 0);
        double Stamp(int at) => Truly(at is >= 300 and < 330 ? 330 : at) + (0.004 * (random.NextDouble() - 0.5));

        Recording recording = Read(Amplifier(1, Stamp, 3000).Stream(2, "keys", "Markers", 1, 0, "string")
            .Markers(2, (Truly(800), "a"), (Truly(2900), "b")));

        Assert.Equal(2, recording.Segments.Count);
        Approx.Equal([800, 2900], [.. recording.Events.Select(marker => recording.Crop(marker.Onset).Values(0)[0])], 1);
    }

    [Theory]
    [InlineData(-500)]
    [InlineData(-20)]
    [InlineData(3600)]
    public void A_clock_that_is_set_during_the_recording_leaves_no_gap(double change)
    {
        // The sender's clock is 1000 s ahead until it is set, after 20 s. One measurement is wild.
        double Own(double time) => time + 1000 + (time >= 20 ? change : 0);
        (double, double)[] offsets = [.. Enumerable.Range(0, 8).Select(step => (5.0 * step) + 1)
            .Select(time => (Own(time), time - Own(time) + (time == 6 ? 3 : 0)))];

        Recording recording = Read(Amplifier(1, at => Own(at / 100.0), 4000).Offsets(1, offsets)
            .Stream(2, "keys", "Markers", 1, 0, "string").Markers(2, (5, "a"), (35, "b")));

        Assert.Single(recording.Segments);
        Approx.Equal([5, 35], [.. recording.Events.Select(marker => marker.Onset)], 1e-4);
    }

    [Fact]
    public void An_unfinished_last_chunk_is_left_out_with_a_warning()
    {
        byte[] whole = Amplifier(1, at => at / 100.0, 10).Floats(1, [(null, [10]), (null, [11])]).ToBytes();
        Recording recording = EegFile.Read(folder.Write("a.xdf", whole[..^3]));

        Assert.Equal(10, recording.Length);
        AssertWarns("ends inside a chunk", recording.Warnings);
    }

    /// <summary>Each sample holds its own number.</summary>
    internal static Xdf Amplifier(int id, Func<int, double> stampOf, int length) => new Xdf().Stream(id, "amp", "EEG", 1, 100, "float32")
        .Floats(id, Enumerable.Range(0, length).Select(at => ((double?)stampOf(at), new float[] { at })));

    private Recording Read(Xdf file, string? stream = null) =>
        EegFile.Read(folder.Write("a.xdf", file.ToBytes()), new() { Variable = stream });
}
