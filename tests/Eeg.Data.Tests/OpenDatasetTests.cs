using System.Globalization;

namespace Eeg.Data.Tests;

/// <summary>The data sets that need no agreement. Their signals are stand-ins.</summary>
public sealed class OpenDatasetTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SharedFact("formats/bids/ds003751")]
    public void Every_trial_of_DENS_has_its_own_clips_ratings_and_all_else_is_listed()
    {
        folder.CopyFrom(TestFiles.Shared("formats/bids/ds003751"));
        string[] people = [.. Directory.GetDirectories(folder.Path).Select(path => Path.GetFileName(path)[4..])];
        foreach (string person in people.Except(["mit081"]))
            folder.WriteClock($"sub-{person}/eeg/sub-{person}_task-Emotion_eeg.edf", 3300);
        string[][] Rows(string file) => File.Exists(folder[file]) ? [.. File.ReadLines(folder[file]).Select(line => line.Split('\t'))] : [];
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

        Dataset data = Datasets.Open(folder.Path);

        foreach (Trial trial in data.Trials)
        {
            string stem = $"sub-{trial.Subject}/{{0}}/sub-{trial.Subject}_task-";
            string[] rated = Rows(stem.Replace("{0}", "beh") + "Emotion_beh.tsv").Single(row => row[0].Split('.')[0] == trial.Stimulus);
            string[] shown = Rows(stem.Replace("{0}", "eeg") + "emotion_events.tsv")
                .Single(row => row[2] == "stm" && row[3][..row[3].LastIndexOf('_')] == trial.Stimulus);
            var (signal, baseline) = trial.Read();
            Assert.Equal((Number(rated[1]), Number(rated[2])), (trial.Ratings!.Valence, trial.Ratings.Arousal));
            Approx.Equal([Number(shown[0]) / 250, 60, 80], [signal.FirstTime(), signal.Duration, baseline!.Duration], 2.5);
        }

        // Every clip that was shown is a trial or is listed, and so is one rating of a clip that no event marks.
        int clips = people.Sum(own => Rows($"sub-{own}/eeg/sub-{own}_task-emotion_events.tsv").Count(row => row[2] == "stm"));
        Assert.Equal((27, clips + 1), (data.Subjects.Count, data.Trials.Count + data.Skipped.Count));
        Assert.Contains(new SkippedTrial("mit007", "7", "The clip is rated, but no event marks it."), data.Skipped);
        Assert.Contains(new SkippedTrial("mit072", "9", "It has no ratings."), data.Skipped);
        Assert.Contains(new SkippedTrial("mit081", "16", "It has sidecars, but no signal file."), data.Skipped);
    }

    [Theory]
    [InlineData(250)]
    [InlineData(1)]
    public void DENS_is_read_with_onsets_in_samples_or_mended_to_seconds(int perSecond)
    {
        WriteDens(folder, perSecond);

        Trial trial = Assert.Single(Datasets.Open(folder.Path).Trials);

        Assert.Equal(("neutral_1", new Ratings(3, 7)), (trial.Stimulus, trial.Ratings));
        Assert.Equal((30, 20, 5), (trial.Read().Signal.FirstTime(), trial.Read().Signal.Duration, trial.Read().Baseline!.FirstTime()));
    }

    [Fact]
    public void GAMEEMO_is_found_in_its_hidden_folders()
    {
        foreach (var (person, game) in new[] { (1, 1), (1, 2), (1, 3), (1, 4), (10, 3) })
        {
            string home = $"GAMEEMO/(S{person:00})";
            folder.Write($"{home}/Preprocessed EEG Data/.csv format/S{person:00}G{game}AllChannels.csv", $"AF3,AF4,\n{game},1,\n2,3,");
            folder.Write($"{home}/Raw EEG Data/.csv format/S{person:00}G{game}AllRawChannels.csv", "AF3,AF4,\n9,1,\n2,3,");
        }

        Dataset data = Datasets.Open(folder.Path);

        Assert.Equal(["LVLA", "HVLA", "LVHA", "HVHA", "LVHA"], data.Trials.Select(trial => trial.Label));
        Assert.Equal([1, 2, 3, 4, 3], data.Trials.Select(trial => trial.Read().Signal.Values(0)[0]));
        Assert.Equal(["S10 G1", "S10 G2", "S10 G4"], data.Skipped.Select(skipped => $"{skipped.Subject} {skipped.Id}"));
        Assert.Equal(9, Gameemo.Open(folder.Path, raw: true).Trials[0].Read().Signal.Values(0)[0]);
    }

    internal static void WriteDens(TempFolder folder, int perSecond)
    {
        (int Second, string Cells)[] events = [(5, "base baseline"), (25, "bend baseEnd"), (30, "stm neutral_1_1"), (50, "vlnc Valence")];
        folder.WriteClock("sub-mit1/eeg/sub-mit1_task-Emotion_eeg.edf", 60);
        folder.WriteTable("sub-mit1/beh/sub-mit1_task-Emotion_beh.tsv", "stimuliName valence arousal liking;neutral_1.mp4 3 7 5");
        folder.WriteTable(
            "sub-mit1/eeg/sub-mit1_task-emotion_events.tsv",
            "onset duration trial_type label" + string.Concat(events.Select(own => $";{own.Second * perSecond} 1000 {own.Cells}")));
    }
}
