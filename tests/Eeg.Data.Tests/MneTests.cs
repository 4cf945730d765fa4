using System.Text.Json;

namespace Eeg.Data.Tests;

/// <summary>Files and folders that MNE and MNE-BIDS wrote, against what they read back.</summary>
public sealed class MneTests : IDisposable
{
    private static readonly JsonElement Expected = TestFiles.Json("mne/expected.json");

    private readonly TempFolder folder = new();

    public static TheoryData<string> Files => [.. Expected.EnumerateObject().Select(entry => entry.Name)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public void A_recording_is_as_MNE_reads_it(string name)
    {
        JsonElement expected = Expected.GetProperty(name);
        Recording read = name.StartsWith("bids", StringComparison.Ordinal) ? Bids.Read(PathOf(name)) : EegFile.Read(PathOf(name));
        Recording eeg = read.Pick(ChannelKind.Eeg);

        Assert.Equal(expected.GetProperty("eeg").EnumerateArray().Select(own => own.GetString()), eeg.Channels.Select(own => own.Name));
        Assert.Equal((expected.GetProperty("length").GetInt32(), 128), (eeg.Length, eeg.Rate));
        Assert.Equal(ChannelKind.Eog, read["Left eye"].Kind);
        Approx.Equal(
            [.. expected.GetProperty("microvolts").EnumerateArray().Select(own => own.GetSingle())],
            [.. eeg.Channels.SelectMany(own => own.Samples.ToArray().Where((_, index) => index % 97 == 0))],
            2e-4);
        Assert.Equal(
            expected.GetProperty("events").EnumerateArray()
                .Select(own => new RecordingEvent(own[0].GetDouble(), own[2].GetString()!, own[1].GetDouble())),
            read.Events);
    }

    [Fact]
    public void A_folder_gives_its_classes_as_trials_and_its_bad_span_as_none()
    {
        Dataset data = Datasets.Open(PathOf("bids"));

        Assert.Equal(Enumerable.Range(0, 18).Select(trial => trial % 2 == 0 ? "calm" : "tense"), data.Trials.Select(trial => trial.Label));
        Assert.All(
            data.Trials.Where(trial => trial.Label == "calm"),
            trial => Assert.Equal([0, 2, 3], trial.Read().Signal.Pick(ChannelKind.Eeg).Windows(1).Select(window => window.Time.Start)));
    }

    [Fact]
    public void Epochs_are_a_data_set_alone_or_in_a_folder()
    {
        const string Name = "sub-07_task-film-epo.fif";
        File.Copy(PathOf(Name), folder[Name]);
        File.Copy(PathOf(Name), folder["anna-epo.fif"]);
        Dataset one = Datasets.Open(PathOf(Name));

        Assert.Equal(
            ["07 calm", "07 film/tense", "07 film/tense", "07 calm"], one.Trials.Select(trial => $"{trial.Subject} {trial.Label}"));
        Assert.Equal(EegFile.Read(PathOf(Name)).Crop(2, 2.5).ToArray(), one.Trials[1].Read().Baseline!.ToArray());
        Assert.Equal(EegFile.Read(PathOf(Name)).Crop(2.5, 4).ToArray(), one.Trials[1].Read().Signal.ToArray());
        Assert.Equal(["anna", "07"], Datasets.Open(folder.Path).Trials.Select(trial => trial.Subject).Distinct());
    }

    [Fact]
    public void Epochs_know_where_they_lay_and_what_was_bad_unless_their_events_are_made_up()
    {
        Dataset cut = Datasets.Open(PathOf("overlapping-epo.fif")), invented = Datasets.Open(PathOf("array-epo.fif"));

        Assert.Equal([2, 2.5, 3, 6], cut.Trials.Select(trial => trial.Source!.Time.Start));
        Assert.Equal(
            [new RecordingEvent(0.5, "BAD_blink", 0.25)], cut.Trials[3].Read().Signal.Events.Where(mark => mark.Text == "BAD_blink"));
        Assert.Equal([0, 1, 2, 3], invented.Trials.Select(trial => trial.Source!.Time.Start));
    }

    [Fact]
    public void Files_of_one_name_are_told_apart_by_their_folders_and_later_parts_are_no_files_of_their_own()
    {
        foreach (string name in (string[])["s01/clean-epo.fif", "s02/clean-epo.fif", "s02/clean_split-02_epo.fif"])
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
            File.Copy(PathOf("array-epo.fif"), folder[name]);
        }

        Dataset data = Datasets.Open(folder.Path, new ReadOptions { Variable = "x" });

        Assert.Equal([new("s01", 4), new("s02", 4)], data.Trials.CountBy(trial => trial.Subject));
        Assert.Contains("The variable that was given has no use in FIF.", data.Warnings);
    }

    [Fact]
    public void A_missing_part_and_raw_data_as_a_data_set_are_refused()
    {
        File.Copy(PathOf("split_raw.fif"), folder["a.fif"]);

        AssertRefused("goes on in 'split_raw-1.fif'", () => EegFile.Read(folder["a.fif"]));
        AssertRefused("List it in a manifest", () => Datasets.Open(PathOf("short_raw.fif")));
    }

    private static string PathOf(string name) => TestFiles.Fixture($"mne/{name}");
}
