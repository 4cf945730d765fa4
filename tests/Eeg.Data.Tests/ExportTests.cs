namespace Eeg.Data.Tests;

/// <summary>Files whose columns, arrays or units cannot be told by their looks.</summary>
public sealed class ExportTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("brainflow-raw/BrainFlow-RAW_0.csv", 200, "Ch2 Ch3 Ch4 Ch5", new[] { 12.28, 12.19, 12.58, 12.28 }, "3@1")]
    [InlineData("emotiv-labels-line/rec.csv", 128, "AF3 T7 Pz T8 AF4", new[] { 12.52, 12.19, 13.14, 11.81 }, "8@0.5 9@1")]
    [InlineData("emotiv-edf-version/rec.edf", 128, "AF3 T7 Pz T8 AF4", new[] { 12.53, 12.19, 13.15, 11.81 }, null)]
    [InlineData("emotiv-marker-events/rec.edf", 128, "AF3 T7 Pz T8 AF4", new double[0], "8@0.5 9@2")]
    [InlineData("enobio-easy/rec.easy", 500, "P7 P4 Cz Pz P3 P8 O1 O2", new[] { 12.73, 11.95, 12.52, 12.54 }, "2@1")]
    [InlineData("openbci-v3-columns/s1_calm.txt", 200, "Ch2 Ch3 Ch4 Ch5", new double[0], "")]
    [InlineData("openvibe-rate/rec.csv", 128, "AF3 T7 Pz T8 AF4", new double[0], null)]
    [InlineData("vamp-ahdr/rec.ahdr", 500, "F3 F4 P3 P4", new[] { 12.02, 24.60, 37.02, 48.65 }, null)]
    [InlineData("fieldtrip-struct/data.mat", 128, "F3 F4 P3 P4", new[] { 12.40, 12.24, 12.19, 12.48 }, "")]
    public void Only_the_EEG_is_taken_for_EEG(string file, double rate, string names, double[] deviations, string? events)
    {
        Recording recording = Case(file);
        Recording eeg = recording.Pick(ChannelKind.Eeg);

        Assert.Equal((names, rate), (string.Join(" ", eeg.Channels.Select(channel => channel.Name)), eeg.Rate));
        Approx.Equal(deviations, [.. eeg.Channels.Take(deviations.Length).Select(Deviation)], 0.006);
        if (events is not null)
            Assert.Equal(events, string.Join(" ", recording.Events.Select(own => FormattableString.Invariant($"{own.Text}@{own.Onset}"))));
    }

    [Theory]
    [InlineData("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n", 12, null, 8)]
    [InlineData("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n", 21, 20, 16)]
    [InlineData("", 24, 22, 8)]
    [InlineData("", 32, 30, 16)]
    [InlineData("", 12, 10, 10)]
    public void The_number_of_columns_tells_the_board_and_a_counter_or_clock_is_never_EEG(string preamble, int width, int? clock, int eeg)
    {
        var random = new Random(1);
        double Cell(int row, int column) => column switch
        {
            0 => row % 256,
            _ when column == clock => 1.7e9 + (row / 250.0),
            _ => Math.Round(10 * Spoilt.Gaussian(random), 2),
        };
        string Row(int row) => string.Join(",", Enumerable.Range(0, width).Select(at => FormattableString.Invariant($"{Cell(row, at)}")));

        Recording recording = EegFile.Read(
            folder.Write("a.txt", preamble + string.Join("\n", Enumerable.Range(0, 600).Select(Row))), new() { Rate = 250 });

        Assert.Equal(eeg, recording.Pick(ChannelKind.Eeg).Channels.Count);
    }

    [Fact]
    public void Trials_and_boundaries_become_segments_and_segments_that_touch_are_saved_without_gaps()
    {
        Case("touching-segments/a.vhdr").SaveEdf(folder["a.edf"]);

        Assert.Equal(Enumerable.Range(0, 6).Select(trial => new TimeRange(2 * trial, 2)), Case("fieldtrip-struct/data.mat").Segments);
        Assert.Equal(2, Case("eeglab-boundary-99/numeric.set").Segments.Count);
        Assert.Equal(Case("eeglab-boundary-99/text.set").Segments, Case("eeglab-boundary-99/numeric.set").Segments);
        Assert.Equal("EDF+C"u8, File.ReadAllBytes(folder["a.edf"]).AsSpan(192, 5));
    }

    [Fact]
    public void A_row_that_numbers_the_columns_is_a_header()
    {
        Recording pandas = Case("pandas-numbered-header/rec.csv", new() { Rate = 128 }).Pick(ChannelKind.Eeg);
        int Length(string text) => EegFile.Read(folder.Write("a.csv", text), new() { Rate = 128 }).Length;

        Assert.Equal(400, pandas.Length);
        Approx.Equal([11.92, 12.11, 11.71, 12.59], [.. pandas.Channels.Select(Deviation)], 0.006);
        Assert.Equal((1, 2), (Length("1,2,3,4\n0.5,2,3,1"), Length("1,2,3,4\n5,2,3,1")));
    }

    [Fact]
    public void EEG_of_no_plausible_size_draws_a_warning_until_its_unit_is_stated()
    {
        var options = new ReadOptions { Rate = 128, ChannelNames = ["F3", "-", "P3", "P4"] };
        Recording microvolts = Case("volts-no-warning/calm_microvolts.npy", options);
        Recording stated = Case("volts-no-warning/calm_volts.npy", options with { Unit = "V" });

        Assert.Contains("far too small", Assert.Single(Case("volts-no-warning/calm_volts.npy", options).Warnings));
        Assert.Contains("far too large", Case("volts-no-warning/calm_microvolts.npy", options with { Unit = "mV" }).Warnings[0]);
        Assert.Equal(["F3", "P3", "P4"], stated.Channels.Select(channel => channel.Name));
        Assert.Empty(stated.Warnings);
        Approx.Equal(microvolts.ToArray(), stated.ToArray(), 1e-4);
    }

    [Fact]
    public void A_constant_or_faint_column_among_unnamed_EEG_is_none_and_is_named()
    {
        var random = new Random(1);
        string Row(int _) => FormattableString.Invariant($"{random.Next(40)}.5,{random.Next(40)}.5,7,{random.Next(3) / 100.0}");

        Recording read = EegFile.Read(folder.Write("a.csv", string.Join("\n", Enumerable.Range(0, 200).Select(Row))), new() { Rate = 99 });

        Assert.Equal(["Ch1", "Ch2"], read.Pick(ChannelKind.Eeg).Channels.Select(channel => channel.Name));
        Assert.Matches("^Ch3: taken for no EEG, since it is constant. Ch4: taken for no EEG.* --kind", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_format_that_is_not_read_is_named()
    {
        static string Refusal(string path) => Assert.Throws<EegFormatException>(() => EegFile.Read(path)).Message;

        Assert.Contains("a GDF file", Refusal(folder.Write("gdf", "GDF 2.20\0\0\0\0\0\0")));
        Assert.Contains("save -v7", Refusal(Directory.GetFiles(TestFiles.Fixture("cases/octave-default-mat"))[0]));
    }

    [Theory]
    [InlineData("onset,duration", "8,4")]
    [InlineData("Onset (s),End", "8,12")]
    [InlineData("start,onset,duration,end,reaction_latency", "8,8,4,12,0.3")]
    public void A_manifest_times_its_trials_by_either_name(string columns, string cells) =>
        Assert.Equal(new TimeRange(8, 4), Manifest($"{columns}\na.csv,s,x,{cells}").Trials[0].Source!.Time);

    [Theory]
    [InlineData("start_time,stop", "8,12", "looks like timing")]
    [InlineData("start,length", "8,4", "looks like timing")]
    [InlineData("start,end_ms", "8,12000", "unit that is not read")]
    [InlineData("start,duration,end", "8,4,13", "disagree")]
    [InlineData("start,end", "8,4", "not after its start")]
    public void A_manifest_never_ignores_timing(string columns, string cells, string expected) =>
        Assert.Contains(expected, Assert.Throws<EegFormatException>(() => Manifest($"{columns}\na.csv,s,x,{cells}")).Message);

    [Fact]
    public void A_manifest_states_units_drops_a_NUL_and_warns_of_overlapping_labels()
    {
        Dataset data = Manifest("rate,unit\na.csv,s,calm\0,1,mV\na.csv,s,calm,1,\na.csv,s,tense,1,");

        Assert.Equal(["calm", "calm", "tense"], data.Trials.Select(trial => trial.Label), StringComparer.Ordinal);
        Assert.Equal([2000, 2, 2], data.Trials.Select(trial => trial.Read().Signal.ToArray()[0]));
        Assert.Contains("different labels overlap", Assert.Single(data.Warnings));
    }

    [Fact]
    public void A_caps_connectors_keep_their_places_when_only_some_are_read_and_can_be_named()
    {
        const string File = "biosemi-abc-names/rec.bdf";
        Recording some = Case(File, new() { Channels = ["A1", "C3"] });
        Recording named = Case(File, new() { ChannelNames = ["O1", .. Enumerable.Repeat("-", 127)] });

        Assert.Equal(["Cz", "FC4"], some.Channels.Select(channel => channel.Electrode?.Name));
        Assert.Equal(some.Values(0), named["O1"].Samples.ToArray());
    }

    [Fact]
    public void Chunks_that_were_never_written_hold_the_fill_value()
    {
        Recording zeros = Case("mat73-unwritten-chunks/unwritten.mat");
        Recording filled = EegFile.Read(TestFiles.Fixture("filled73.mat"), new() { Rate = 100 });

        // As h5py reads them.
        Approx.Equal([0.72157, 0.66465, 0.72001, 0.71995], [.. zeros.Channels.Select(Deviation)], 1e-5);
        Assert.Equal([0, 2, 4, 6, -7.5f, -7.5f, -7.5f, -7.5f], filled.Values(0));
    }

    [Fact]
    public void A_Unicorns_bare_export_has_eight_electrodes_at_its_own_rate()
    {
        static string Row(int at) => $"{string.Join(",", Enumerable.Range(1, 8).Select(own => at * own * 37 % 41))},0,1,0,3,2,1,60,{at},1";
        Recording recording = EegFile.Read(folder.Write("a.csv", string.Join("\n", Enumerable.Range(1, 50).Select(Row))));

        Assert.Equal((8, 250), (recording.Pick(ChannelKind.Eeg).Channels.Count, recording.Rate));
    }

    [Fact]
    public void A_trigger_channel_of_noise_gives_no_events()
    {
        var random = new Random(1);
        var noise = new Edf.Signal("Trigger", [.. Enumerable.Range(0, 400).Select(_ => random.Next(-300, 300))]);
        Recording recording = EegFile.Read(folder.Write("a.bdf", new Edf(2, Edf.Ramp("Fz", 400), noise) { IsBdf = true }.ToBytes()));

        Assert.Empty(recording.Events);
        AssertWarns("Trigger changes too often", recording.Warnings);
    }

    [Theory]
    [InlineData("F3,1.5,2,3,4\nF4,2,3.5,4,5\nPz,1,1,2,2")]
    [InlineData(",0,1,2\nF3,1.5,2,3\nF4,2,3.5,4")]
    [InlineData("time,channel,value\n0,F3,1.5\n0,F4,2\n0.01,F3,1\n0.01,F4,3")]
    public void A_table_with_a_channel_in_each_row_is_refused(string text) =>
        AssertRefused("names a channel in each row", () => EegFile.Read(folder.Write("a.csv", text), new() { Rate = 100 }));

    [Fact]
    public void An_MFF_folder_is_named()
    {
        string part = folder.Write("a.mff/signal1.bin", [1, 0, 0, 0]);
        AssertRefused("EGI's MFF", () => EegFile.Read(part));
        AssertRefused("EGI's MFF", () => Datasets.Open(folder["a.mff"]));
    }

    private static Recording Case(string file, ReadOptions? options = null) => EegFile.Read(TestFiles.Fixture($"cases/{file}"), options);

    private static double Deviation(Channel channel)
    {
        double[] samples = [.. channel.Samples.ToArray().Select(sample => (double)sample)];
        double mean = samples.Average();
        return Math.Sqrt(samples.Average(sample => (sample - mean) * (sample - mean)));
    }

    private Dataset Manifest(string rest)
    {
        folder.Write("a.csv", "Fz\n2\n3\n");
        return Datasets.Open(folder.Write("trials.csv", $"file,subject,label,{rest}"));
    }
}
