namespace Eeg.Data.Tests;

/// <summary>Synthetic files that each follow a public report, with the values that MNE, pyxdf or their makers give.</summary>
public sealed class FileCaseTests
{
    private const string Cases = "cases/files";

    [SharedTheory(Cases)]
    [InlineData("equidistant-cap-names/net.vhdr", 125, 250, 10.54, "New Segment/@0")]
    [InlineData("xdf-emotiv-interpolate/rec.xdf", 5, 128, 11.18, "")]
    [InlineData("xdf-brainamp/brainamp-trigger.xdf", 4, 100, null, "1@2 2@5")]
    [InlineData("xdf-brainamp/brainamp-trigger-aux.xdf", 4, 100, null, "1@2 2@5")]
    [InlineData("xdf-brainamp/offset-mean.xdf", 4, 100, null, "go@5")]
    [InlineData("xdf-three-channel-markers/rec.xdf", 5, 128, null, "3@1 4@3")]
    [InlineData("neurosity-crown-csv/rec.csv", 8, 256, 10.56, "")]
    [InlineData("brainflow-boards/muse2016.csv", 4, 256, null, "1@0.75 2@1.5")]
    [InlineData("brainflow-boards/crown.csv", 8, 256, null, "1@0.5 2@1")]
    [InlineData("brainflow-boards/ntlwifi.csv", 8, 250, null, "1@0.25 2@0.5")]
    [InlineData("brainflow-boards/fraction-markers.csv", 4, 256, null, "0.3@0.39 1.1@0.78 1.2@1.17 2.5@1.56")]
    [InlineData("muse-stray-stamp/rec.csv", 4, 256, 10.63, "")]
    [InlineData("muse-unnamed-marker-column/rec.csv", 4, 256, 10.42, "1@1 2@3.5")]
    [InlineData("mne-epochs-csv/epochs.csv", 4, 128, 10.29, null)]
    [InlineData("label-column/rec.csv", 4, 128, null, "joy@0 fear@4 joy@8 fear@12")]
    [InlineData("openvibe-joined-events/rec.csv", 2, 128, null, "32773@1 33025@1 33026@4")]
    [InlineData("mne-fif/rec_raw.fif", 4, 128, 10.97, "happy@1 sad@4")]
    public void A_file_gives_its_EEG_and_events_with_at_most_one_warning(string file, int count, double rate, double? sd, string? events)
    {
        Recording recording = Read(file);
        Recording eeg = recording.Pick(ChannelKind.Eeg);

        Assert.Equal((count, rate), (eeg.Channels.Count, eeg.Rate));
        Assert.Equal(sd ?? Deviation(eeg), Deviation(eeg), 0.006);
        Assert.Equal(events ?? Listed(recording), Listed(recording));
        Assert.InRange(recording.Warnings.Count, 0, 1);
    }

    [SharedTheory(Cases)]
    [InlineData("muse-stray-stamp/rec.csv", 2048, "0-5 s, 25-28 s", "1 time stamps")]
    [InlineData("openbci-lost-packets/rec.txt", 1280, "0-2 s, 2.08-5.2 s", "20 samples were lost in 1 place, the first at 2 s")]
    [InlineData("mne-epochs-csv/epochs.csv", 1536, "0-2 s, 2-4 s, 4-6 s, 6-8 s, 8-10 s, 10-12 s", null)]
    [InlineData("bdf-pause/paused.bdf", 3072, "0-12 s, 12-24 s", "1 pause")]
    [InlineData("xdf-damage/zero-tail.xdf", 3000, "0-30 s", "damaged")]
    [InlineData("xdf-damage/hole.xdf", 2700, "0-13 s, 16-30 s", "damaged")]
    [InlineData("xdf-marker-clock/rec.xdf", 1536, "0-6 s", "Unix time, from 1690000000 s, and the 2 markers of 'cues' (id 2) in LSL's "
        + "clock")]
    public void A_file_gives_its_segments(string file, int length, string segments, string? warning)
    {
        Recording recording = Read(file);

        Assert.Equal((length, segments), (recording.Length, string.Join(", ", recording.Segments)));
        if (warning is not null)
            AssertWarns(warning, recording.Warnings);
    }

    [SharedFact(Cases)]
    public void A_stray_last_stamp_adds_no_time() => Assert.Equal(30, Read("xdf-damage/stray-last-sample.xdf").Duration, 0.011);

    [SharedFact(Cases)]
    public void Channels_against_one_reference_lie_at_their_electrodes() => Assert.Equal(
        ["F3", "F4", "C3", "C4", "P3", "P4"], Read("common-reference-names/p0-low.edf").Channels.Select(own => own.Electrode?.Name));

    [SharedFact(Cases)]
    public void A_sidecars_volts_yield_to_values_that_can_only_be_microvolts()
    {
        Recording believed = Datasets.Open(PathOf("bids-eeglab-volts")).Trials[0].Read().Signal;
        Recording given = Datasets.Open(PathOf("bids-eeglab-volts"), new() { Unit = "mV" }).Trials[0].Read().Signal;

        Assert.Equal(8.27, Deviation(believed), 0.005);
        AssertWarns("fit microvolts", believed.Warnings);
        Assert.Equal(1000 * Deviation(believed), Deviation(given), 0.1);
    }

    [SharedTheory(Cases)]
    [InlineData("many-people-table/all.csv", 3, 6, "0 1", 4)]
    [InlineData("mne-epochs-csv/epochs.csv", 1, 6, "calm sad", 2)]
    [InlineData("trial-overruns-epoch", 3, 18, "calm tense", 2)]
    [InlineData("bids-bad-annotations", 3, 6, "fear joy", 14)]
    [InlineData("bids-one-sample-markers", 4, 16, "happy sad", 20)]
    [InlineData("bids-alike-columns", 1, 4, "happy sad", 10)]
    public void A_data_set_has_its_people_trials_and_classes(string path, int people, int trials, string classes, double seconds)
    {
        Dataset data = Datasets.Open(PathOf(path), new() { Rate = path.StartsWith("many", StringComparison.Ordinal) ? 128 : null });

        Assert.Equal(
            (people, trials, classes), (data.Trials.DistinctBy(trial => trial.Subject).Count(), data.Trials.Count, ClassesOf(data)));
        Assert.Equal(seconds, data.Trials[0].Read().Signal.Duration, 1e-6);
    }

    [SharedFact(Cases)]
    public void Events_go_by_their_value_too()
    {
        Dataset imagined = Bids.Open(PathOf("bids-value-only"), new() { Events = ["joy", "anger"], Until = "exit" });
        Dataset words = Bids.Open(PathOf("bids-event-by-value"), new() { Events = ["11", "12"], Duration = 5, Label = "value" });

        Assert.Equal((6, "anger joy"), (imagined.Trials.Count, ClassesOf(imagined)));
        Assert.Equal((6, "11 12"), (words.Trials.Count, ClassesOf(words)));
    }

    [SharedFact(Cases)]
    public void Bad_spans_are_left_out_of_windows()
    {
        var scored = Datasets.Open(PathOf("bad-spans-scored")).Trials.GroupBy(trial => trial.Label, trial => trial.Read().Signal);
        Recording blinking = Datasets.Open(PathOf("bids-bad-annotations")).Trials[0].Read().Signal;

        Assert.Equal([48, 16], scored.Select(own => own.Sum(signal => signal.Windows(1).Count)));
        Assert.Equal([0, 1, 2, 3, 6], blinking.Windows(1).Take(5).Select(window => window.Time.Start));
    }

    [SharedFact(Cases)]
    public void What_cannot_be_read_is_named()
    {
        AssertRefused("is an instant", () => Datasets.Open(PathOf("vision-instants")));
        AssertRefused("ANT Neuro's CNT", () => Read("ant-cnt-unnamed/rec.cnt"));
    }

    [SharedFact(Cases)]
    public void People_are_in_the_order_of_their_numbers() => Assert.Equal(
        ["1", "2", "3", "10", "11", "12"], Datasets.Open(PathOf("bids-unpadded-ids")).Trials.Select(trial => trial.Subject).Distinct());

    private static string PathOf(string name) => TestFiles.Shared($"{Cases}/{name}");

    private static Recording Read(string file) => EegFile.Read(PathOf(file));

    private static string ClassesOf(Dataset data) =>
        string.Join(" ", data.Trials.Select(trial => trial.Label).Distinct().Order(StringComparer.Ordinal));

    private static string Listed(Recording recording) =>
        string.Join(" ", recording.Events.Select(own => FormattableString.Invariant($"{own.Text}@{own.Onset:0.##}")));

    private static double Deviation(Recording eeg)
    {
        double[] samples = Array.ConvertAll(eeg.Values(0), sample => (double)sample);
        double mean = samples.Average();
        return Math.Sqrt(samples.Average(sample => (sample - mean) * (sample - mean)));
    }
}
