using System.Text.Json;
using MathNet.Numerics.Statistics;

namespace Eeg.Data.Tests;

public sealed class BidsTests : IDisposable
{
    private const string Film = "sub-01/ses-a/eeg/sub-01_ses-a_task-film_run-2";

    private readonly TempFolder folder = new();

    public BidsTests()
    {
        folder.WriteClock($"{Film}_eeg.edf", 100, "Fz Cz Pz C3 C4 X1");
        folder.WriteTable(
            $"{Film}_events.tsv",
            "onset duration trial_type mood v a stim_file;10 20 clip sad 2 7 a.mp4;50 30 clip glad 8 n/a b.mp4;32 0 key n/a n/a n/a n/a");
        folder.WriteClock("sub-10/eeg/sub-10_task-rest_eeg.edf", 40);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Events_with_a_duration_are_trials_and_all_else_is_listed()
    {
        Dataset data = Datasets.Open(folder.Path);
        Trial last = data.Trials[^1];

        Assert.Equal(["ses-a_task-film_run-2@10", "ses-a_task-film_run-2@50"], data.Trials.Select(trial => trial.Id));
        Assert.Equal(("01", "a", "2", "clip", "b.mp4"), (last.Subject, last.Session, last.Run, last.Label, last.Stimulus));
        Assert.Equal((50, 30), (last.Read().Signal.FirstTime(), last.Read().Signal.Duration));
        Assert.Equal(["ses-a_task-film_run-2@32", "task-rest"], data.Skipped.Select(skipped => skipped.Id));
    }

    [Fact]
    public void Options_choose_the_events_their_times_and_what_labels_them()
    {
        var clips = new BidsOptions { Tasks = ["FILM"], Events = ["clip"] };
        folder.WriteTable("participants.tsv", "participant_id group;sub-01 patient;sub-10 control");
        string Labels(BidsOptions options) => string.Join(' ', Bids.Open(folder.Path, options).Trials.Select(trial => trial.Label));
        var (signal, baseline) = Bids.Open(folder.Path, clips with { Start = 1, Until = "key", Baseline = 4 }).Trials.Single().Read();

        Assert.Equal((11, 21, 7, 4), (signal.FirstTime(), signal.Duration, baseline!.FirstTime(), baseline!.Duration));
        Assert.Equal("sad glad", Labels(clips with { Label = "mood" }));
        Assert.Equal("low high", Labels(clips with { Rating = "v" }));
        Assert.Equal("film rest", Labels(new() { Label = "task" }));
        Assert.Equal("patient patient", Labels(clips with { Label = "group" }));
        Assert.Equal(new Ratings(2, 7), Bids.Open(folder.Path, clips with { Valence = "v", Arousal = "a" }).Trials.Single().Ratings);
    }

    [Fact]
    public void What_the_set_lacks_is_refused_with_the_choices()
    {
        string Refusal(BidsOptions options) => Assert.Throws<EegException>(() => Bids.Open(folder.Path, options)).Message;

        Assert.Contains("Choose from: film, rest", Refusal(new() { Tasks = ["music"] }));
        Assert.Contains("Choose from: clip, key", Refusal(new() { Events = ["clip", "tone"] }));
        Assert.Contains("trial_type, mood", Refusal(new() { Label = "emotion" }));
        Assert.Contains("is an instant", Refusal(new() { Events = ["key"] }));
    }

    [Fact]
    public void Sidecars_are_inherited_and_the_nearest_wins()
    {
        folder.Write("task-film_eeg.json", """{"PowerLineFrequency": 60, "SamplingFrequency": 2}""");
        folder.Write("sub-01/sub-01_task-film_eeg.json", """{"SamplingFrequency": 500}""");
        folder.Write("task-other_eeg.json", """{"PowerLineFrequency": 50}""");
        folder.WriteTable("task-rest_events.tsv", "onset duration trial_type;0 5 open;5 5 closed");
        folder.WriteTable("task-film_events.tsv", "onset duration trial_type;0 5 unused");

        Dataset data = Bids.Open(folder.Path);

        Assert.Equal(["clip", "clip", "open", "closed"], data.Trials.Select(trial => trial.Label));
        Assert.Equal(60, data.Conventions.MainsFrequency);
        AssertWarns("The sidecar gives 500 Hz", data.Trials[0].Read().Signal.Warnings);
    }

    [Fact]
    public void Channels_take_their_types_and_bad_ones_are_set_aside_or_interpolated()
    {
        folder.WriteTable(
            "channels.tsv",
                "name type units status;Fz EEG uV good;Cz EEG mV bad;Pz EEG uV n/a;C3 EEG uV good;C4 EEG uV good;X1 VEOG uV good");

        Recording aside = Bids.Read(folder[$"{Film}_eeg.edf"]);
        Recording repaired = Bids.Open(folder.Path, new() { InterpolateBadChannels = true }).Trials[0].Read().Signal;

        Assert.Equal(("Eeg Other Eeg Eeg Eeg Eog", "Eeg Eeg Eeg Eeg Eeg Eog"), (aside.Kinds(), repaired.Kinds()));
        Assert.Equal(["clip", "key", "clip"], aside.Events.Select(marker => marker.Text));
        AssertWarns("gives mV where the recording itself gives", aside.Warnings);
        AssertWarns("Interpolated Cz", repaired.Warnings);
    }

    [Theory]
    [InlineData(20_000, "in samples")]
    [InlineData(90_000, "in milliseconds")]
    [InlineData(130, "cut short")]
    public void Onsets_beyond_the_recording_are_refused_with_the_likely_cause(int onset, string cause)
    {
        folder.Write($"{Film}_eeg.json", """{"SamplingFrequency": 250}""");
        folder.WriteTable($"{Film}_events.tsv", $"onset duration trial_type;10 5 clip;{onset} 0 end");

        AssertRefused(cause, () => Bids.Open(folder.Path, new() { Events = ["clip"] }));
    }

    [Theory]
    [InlineData(null, "a link to nothing")]
    [InlineData("/annex/objects/MD5E-s100--abc.edf\n", "a git-annex pointer")]
    [InlineData("../../.git/annex/objects/Xy/Zw/MD5E-s100--abc.edf", "a git-annex pointer")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 100\n", "a Git LFS pointer")]
    public void A_file_that_was_never_downloaded_is_named_as_that(string? content, string kind)
    {
        string path = folder["sub-10/eeg/sub-10_task-rest_eeg.edf"];
        File.Delete(path);
        if (content is null)
            File.CreateSymbolicLink(path, folder["nowhere"]);
        else
            File.WriteAllText(path, content);

        AssertRefused($"never downloaded, and is only {kind}", () => EegFile.Read(path));
        Assert.Contains(Bids.Open(folder.Path).Skipped, skipped => skipped.Subject == "10" && skipped.Reason.Contains(kind));
    }

    [SharedFact("formats/bids/tiny_bids")]
    public void Tiny_bids_equals_MNE_and_its_sidecars()
    {
        JsonElement mne = TestFiles.Json("tiny_bids.json");
        Recording read = Bids.Read(TestFiles.Shared("formats/bids/tiny_bids/sub-01/ses-eeg/eeg/sub-01_ses-eeg_task-rest_eeg.vhdr"));
        double[][] voltages = [.. read.Channels.Take(67).Select(own => own.Samples.ToArray().Select(sample => (double)sample).ToArray())];
        Dataset data = Datasets.Open(TestFiles.Shared("formats/bids/tiny_bids"));

        Assert.Equal(mne.GetProperty("names").EnumerateArray().Select(name => name.GetString()), read.Channels.Select(own => own.Name));
        Assert.Equal((5000, mne.GetProperty("samples").GetInt32()), (read.Rate, read.Length));
        Approx.Equal(mne.GetProperty("mean").Doubles(), [.. voltages.Select(own => own.Average())], 1e-3);
        Approx.Equal(mne.GetProperty("sd").Doubles(), [.. voltages.Select(own => own.PopulationStandardDeviation())], 1e-3);
        Assert.Equal(("Ecg Eog Eog SkinConductance Temperature", ChannelKind.Other), (read.Kinds(skip: 64), read["PO10"].Kind));
        Assert.Equal([new RecordingEvent(0, "start_experiment"), new RecordingEvent(0.2, "show_stimulus")], read.Events);
        Assert.Equal((60, 2), (data.Conventions.MainsFrequency, data.Trials.Count));
    }

    [SharedFact("formats/bids/ds002721")]
    public void The_music_sets_sidecars_give_forty_pieces_for_each_person()
    {
        using var music = new TempFolder();
        music.CopyFrom(TestFiles.Shared("formats/bids/ds002721"));
        foreach (string sidecar in Directory.GetFiles(music.Path, "*_eeg.json", SearchOption.AllDirectories))
            music.WriteClock(Path.ChangeExtension(sidecar, "edf"), 1500);

        Dataset data = Bids.Open(music.Path, new() { Events = ["788"], Duration = 12 });

        Assert.Equal([40, 40, 40], data.Trials.CountBy(trial => trial.Subject).Select(count => count.Value));
        Assert.Equal(5.5, data.Trials[0].Read().Signal.FirstTime(), 0.5);
    }
}
