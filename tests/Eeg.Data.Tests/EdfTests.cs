using System.Text;

namespace Eeg.Data.Tests;

public sealed class EdfTests : IDisposable
{
    private static readonly Edf WithGap =
        new(4, Edf.Ramp("Fz", 40), Edf.Annotations("+0.25||", "+1.25||", "+10.25||$+10.75~2|go|", "+11.25||"))
        {
            Reserved = "EDF+D",
        };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("0.25", 40)]
    [InlineData("4", 2.5)]
    public void The_rate_is_samples_per_record_over_its_duration(string duration, double rate) =>
        Assert.Equal(rate, Read(new(2, Edf.Ramp("Fz", 20)) { Duration = duration }).Rate);

    [Fact]
    public void A_physical_minimum_above_the_maximum_inverts_that_channel_only()
    {
        Recording eeg = Read(new(1, new("Fz", [-100, 50], Ranges: "10 -10 -100 100"), new("Cz", [-100, 50], Ranges: "-10 10 -100 100")));
        Assert.Equal([10, -5, -10, 5], eeg.ToArray());
    }

    [Theory]
    [InlineData("-1", 0, 30, "does not count its records")]
    [InlineData("-1", 3, 20, "last record is cut short")]
    [InlineData("3", 3, 20, "up to 1 s at the end are lost")]
    [InlineData("2", 0, 20, "20 bytes after the 2 records")]
    public void A_doubtful_record_count_is_settled_by_size_with_a_warning(string stated, int cut, int samples, string warning)
    {
        Recording eeg = EegFile.Read(folder.Write("a", new Edf(3, Edf.Ramp("Fz", 30)) { StatedRecords = stated }.ToBytes()[..^cut]));
        Assert.Equal(samples, eeg.Length);
        AssertWarns(warning, eeg.Warnings);
    }

    [Fact]
    public void A_header_that_promises_more_records_is_refused() =>
        AssertRefused("promises 99999999 records, but it holds 3", () => Read(new(3, Edf.Ramp("Fz", 30)) { StatedRecords = "99999999" }));

    [Theory]
    [InlineData("latin1", 0)]
    [InlineData("utf-8", 32)]
    public void Odd_padding_encodings_and_decimal_commas_are_read(string encoding, byte padding)
    {
        Recording eeg = Read(new(1, new Edf.Signal("Schläfe", [0, 100], "µV", "-2,5 2,5 -100 100"))
        {
            Duration = "0,5",
            Encoding = Encoding.GetEncoding(encoding),
            Padding = padding,
        });
        Assert.Equal(("Schläfe", ChannelKind.Eeg, 4), (eeg.Names(), eeg.Channels[0].Kind, eeg.Rate));
        Assert.Equal([0, 2.5f], eeg.ToArray());
        Assert.Empty(eeg.Warnings);
    }

    [Theory]
    [InlineData("0 131070 0 65535", 20, "its scale is in doubt")]
    [InlineData("0 1 5 5", 10, "unscaled")]
    public void A_doubtful_scale_draws_a_warning(string ranges, float value, string warning)
    {
        Recording eeg = Read(new(1, new Edf.Signal("Fz", [10], Ranges: ranges)));
        Assert.Equal([value], eeg.ToArray());
        AssertWarns(warning, eeg.Warnings);
    }

    [Fact]
    public void Channels_keep_their_rates_and_equal_labels_and_come_in_microvolts()
    {
        Recording eeg = Read(
            new(1, new("Fz", [2], "V"), new("Fz", [2, 2], "mV"), new("Cz", [2, 2, 2]), new("Pz", [500], "nV"), new("Temp", [36], "degC")));
        Assert.Equal(
            [("Fz", 1, 2e6f, "µV"), ("Fz", 2, 2e3f, "µV"), ("Cz", 3, 2, "µV"), ("Pz", 1, 0.5f, "µV"), ("Temp", 1.0, 36f, "degC")],
            eeg.Channels.Select(channel => (channel.Name, channel.Rate, channel.Samples.Span[0], channel.Unit)));
    }

    [Fact]
    public void Annotations_become_events_and_never_samples()
    {
        Recording eeg = Read(new(2, Edf.Annotations("+0||$+0.5~1.5|Augen öffnen|go|", "+1||"), Edf.Ramp("Fz", 8)));
        Assert.Equal(("Fz", 4), (eeg.Names(), eeg.Rate));
        Assert.Equal([new(0.5, "Augen öffnen", 1.5), new(0.5, "go", 1.5)], eeg.Events);
    }

    [Fact]
    public void A_file_of_annotations_alone_has_no_rate()
    {
        Recording notes = Read(new(1, Edf.Annotations("+0||$+30~30|stage 1|")) { Duration = "0", Reserved = "EDF+C" });
        Assert.Equal([new(30, "stage 1", 30)], notes.Events);
        Assert.Throws<EegException>(() => notes.Rate);
    }

    [Fact]
    public void Gaps_make_segments_that_no_window_spans()
    {
        Recording eeg = Read(WithGap);
        Assert.Equal([new(0, 2), new(10, 2)], eeg.Segments);
        Assert.Equal([new(10.5, "go", 2)], eeg.Events);
        Assert.Equal([(0, 0), (10.0, 20f)], eeg.Windows(1.5, 1).Select(window => (window.Time.Start, window.Signal.Values(0)[0])));
    }

    [Fact]
    public void Any_range_equals_the_same_crop_of_the_whole()
    {
        string path = folder.Write("a", WithGap.ToBytes());
        Recording whole = EegFile.Read(path);
        foreach (var (start, duration) in new (double, double?)[] { (0, 1), (0.3, 1.2), (1.5, 9), (1, 4), (5, 6), (10.5, null), (11, 1) })
        {
            Recording part = EegFile.Read(path, new() { Start = start, Duration = duration }), crop = whole.Crop(start, start + duration);
            Assert.Equal(crop.ToArray(), part.ToArray());
            Assert.Equal(crop.Segments.Select(segment => $"{segment}"), part.Segments.Select(segment => $"{segment}"));
            Assert.Equal(crop.Events, part.Events);
        }

        Assert.Contains(
            "covers 0-2 s, 10-12 s", Assert.Throws<EegException>(() => EegFile.Read(path, new() { Start = 3, Duration = 2 })).Message);
    }

    [Fact]
    public void Bdf_triggers_come_from_the_masked_digital_value()
    {
        var status = new Edf.Signal(
            "Status", [.. new[] { 0, 0, 4, 4, 0x10004, 0, 0x107, 0 }.Select(code => code | 0x980000)], "uV", "-5 5 -8388608 8388607");
        Edf file = new(2, Edf.Ramp("Fz", 8, first: -4), status) { IsBdf = true };
        Assert.Equal([-4, -3, -2, -1, 0, 1, 2, 3], Read(file).Values(0));
        Assert.Equal([new(0.5, "4"), new(1.5, "263")], Read(file).Events);
        Assert.Equal([new(0, "7")], Read(file, new() { TriggerMask = 0xFF, Start = 1.5, Channels = ["Fz"] }).Events);
    }

    [Fact]
    public void A_few_channels_or_seconds_do_not_load_the_rest()
    {
        float[] samples = [.. Enumerable.Range(0, 32 * 100_000).Select(index => (float)(index % 1009))];
        Recording.FromSamples(Layouts.Geneva, 500, samples).SaveEdf(folder["a"]);
        Recording whole = EegFile.Read(folder["a"]);
        foreach (ReadOptions options in new ReadOptions[] { new() { Channels = ["O2", "t3"] }, new() { Start = 100, Duration = 5 } })
        {
            Recording part = EegFile.Read(folder["a"], options);
            Assert.InRange(Allocations.WhenWarm(() => EegFile.Read(folder["a"], options)), 0, 4 * samples.Length / 8);
            Assert.Equal((options.Channels is { } names ? whole.Pick(names) : whole.Crop(100, 105)).ToArray(), part.ToArray());
        }
    }

    [Theory]
    [InlineData("EEG Fp1-REF", ChannelKind.Eeg, "Fp1")]
    [InlineData("FP1", ChannelKind.Eeg, "Fp1")]
    [InlineData("O1..", ChannelKind.Eeg, "O1")]
    [InlineData("RAW_TP9", ChannelKind.Eeg, "TP9")]
    [InlineData("T3", ChannelKind.Eeg, "T7")]
    [InlineData("T4", ChannelKind.Eeg, "T8")]
    [InlineData("T5", ChannelKind.Eeg, "P7")]
    [InlineData("T6", ChannelKind.Eeg, "P8")]
    [InlineData("EEG A2-A1", ChannelKind.Other, null)]
    [InlineData("EEG Fpz-Cz", ChannelKind.Eeg, null)]
    [InlineData("FCC3h", ChannelKind.Eeg, null)]
    [InlineData("EXG5", ChannelKind.Other, null)]
    [InlineData("hEOG", ChannelKind.Eog, null)]
    [InlineData("GSR1", ChannelKind.SkinConductance, null)]
    public void Labels_give_the_kind_and_the_electrode(string label, ChannelKind kind, string? electrode)
    {
        Channel channel = Read(new(1, Edf.Ramp(label, 1), Edf.Ramp("Cz", 1))).Channels[0];
        Assert.Equal((label, kind, electrode), (channel.Name, channel.Kind, channel.Electrode?.Name));
    }

    [Fact]
    public void Wrong_requests_name_the_cause()
    {
        Edf file = new(1, Edf.Ramp("Fz", 10));
        AssertRefused("no such file", () => EegFile.Read(folder["absent.edf"]));
        AssertRefused("this is a folder", () => EegFile.Read(folder.Path));
        AssertRefused("states a rate of 10 Hz, not the 128 Hz given", () => Read(file, new() { Rate = 128 }));
        Assert.Contains(
            "lacks Cz. Its channels are: Fz", Assert.Throws<EegException>(() => Read(file, new() { Channels = ["Cz"] })).Message);
        Assert.Throws<ArgumentException>(() => Read(file, new() { Start = -1 }));
    }

    private Recording Read(Edf file, ReadOptions? options = null) => EegFile.Read(folder.Write("no-extension", file.ToBytes()), options);
}
