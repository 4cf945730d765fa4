namespace Eeg.Signal.Tests;

public class RecordingTests
{
    private static readonly Recording Ramp = new(
        [Line("EEG T3-REF", 0), Line("Fz", 100), Line("P4", 500), new Channel("ECG", 10, new float[100], ChannelKind.Ecg)],
        [new(7.5, "late"), new(2.5, "early")]);

    [Fact]
    public void Channels_are_picked_by_any_of_their_names_by_kind_or_by_region()
    {
        Assert.Equal(["P4", "T7"], Names(Ramp.Pick("p4", "T7")));
        Assert.Equal(["T7", "Fz", "P4"], Names(Ramp.Pick(ChannelKind.Eeg)));
        Assert.Equal(["Fz", "P4"], Names(Ramp.Pick(Region.Parietal, Region.Frontal)));
        Assert.Equal(["Fz", "P4"], Names(Ramp.Drop("T3", "ecg")));
    }

    [Fact]
    public void Unknown_channels_are_all_named_beside_the_known_ones()
    {
        Assert.Equal(
            "The recording lacks O1, O2. Its channels are: T7, Fz, P4, ECG.",
            Assert.Throws<EegException>(() => Ramp.Pick("O1", "Fz", "O2")).Message);
        Assert.Contains("Choose from: T7, Fz", Assert.Throws<EegException>(() => Ramp["Cz"]).Message);
    }

    [Fact]
    public void Cropping_restarts_the_clock()
    {
        Recording cropped = Ramp.Crop(2, 3);

        Assert.Equal(Enumerable.Range(120, 10).Select(value => (float)value), cropped["Fz"].Samples.ToArray());
        Assert.Equal([new RecordingEvent(0.5, "early")], cropped.Events);
        Assert.Contains("within 0-10 s", Assert.Throws<EegException>(() => Ramp.Crop(5, 11)).Message);
    }

    [Theory]
    [InlineData(60, 6, 55)]
    [InlineData(30, 5, 26)]
    public void Windows_fill_a_trial(int seconds, double length, int expected) =>
        Assert.Equal(expected, Recording.FromSamples(["Cz"], 128, new float[seconds * 128]).Windows(length, 1).Count);

    [Fact]
    public void No_window_spans_a_gap()
    {
        var broken = new Recording([Line("Cz", 0)], segments: [new(0, 5), new(20, 5)]);

        Assert.Equal(
            [(0, 0), (2, 20), (20, 50), (22, 70)],
            broken.Windows(2).Select(window => (window.Time.Start, (double)window.Signal.ToArray()[0])));
        Assert.Equal([new TimeRange(0, 1), new TimeRange(16, 2)], broken.Crop(4, 22).Segments);
        Assert.Equal(Enumerable.Range(40, 30).Select(value => (float)value), broken.Crop(4, 22).ToArray());
        Assert.Contains("longest unbroken stretch is 5 s", Assert.Throws<EegException>(() => broken.Windows(6)).Message);
    }

    [Fact]
    public void Referencing_changes_only_the_eeg()
    {
        Assert.Equal([-200, -100, 300, 0], Ramp.ReferenceToAverage().Channels.Select(channel => channel.Samples.Span[17]));
        Assert.Equal([-100, 0, 400, 0], Ramp.ReferenceTo("Fz").Channels.Select(channel => channel.Samples.Span[17]));
    }

    [Fact]
    public void Z_scores_divide_by_the_population_deviation_and_refuse_a_flat_channel()
    {
        Assert.Equal([-1, -1, 1, 1], Recording.FromSamples(["Cz"], 1, [3, 3, 9, 9]).ZScore().ToArray());
        Assert.Contains("ECG is flat", Assert.Throws<EegException>(Ramp.ZScore).Message);
    }

    [Fact]
    public void A_recording_does_not_change_with_the_array_it_was_made_from()
    {
        float[] samples = [1, 2];
        var channel = new Channel("Cz", 1, samples);
        samples[0] = 9;

        Assert.Equal(1, channel.Samples.Span[0]);
    }

    [Fact]
    public void Channels_of_unequal_duration_are_refused() =>
        Assert.Throws<ArgumentException>(() => new Recording([Line("Cz", 0), new Channel("Fz", 10, new float[99])]));

    private static Channel Line(string name, int first) => new(name, 10, [.. Enumerable.Range(first, 100).Select(value => (float)value)]);

    private static IEnumerable<string> Names(Recording recording) => recording.Channels.Select(channel => channel.StandardName);
}
