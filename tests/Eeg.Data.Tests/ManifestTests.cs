namespace Eeg.Data.Tests;

public sealed class ManifestTests : IDisposable
{
    private readonly TempFolder folder = new();

    public ManifestTests() => folder.Write("raw/a.edf", new Edf(10, Edf.Ramp("Fz", 100)).ToBytes());

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("file,subject,valence,arousal,start,duration\nraw/a.edf,01,7.5,2,1.5,2\n")]
    [InlineData("\uFEFFMy study;;\r\n\r\n File ;SUBJECT;Valence;Arousal;Start (s);Duration;\r\n;;\r\nRAW\\A.EDF ; 01;7,5;2;1,5;2;\r\n")]
    [InlineData("# file, subject and so on\nduration\tstart\tarousal\tvalence\tparticipant\tfile\n2\t1.5\t2\t7.5\t\"01\"\t.\\raw\\a.edf")]
    [InlineData("file,subject,valence,arousal,start,duration\nC:\\Users\\me\\raw\\a.edf,=\"01\",\"7,5\",2,1.5,2\n")]
    public void Manifests_as_people_save_them_equal_the_clean_one(string text)
    {
        Trial trial = Assert.Single(Open(text).Trials);
        Assert.Equal(("01", "raw/a@1.5", new Ratings(7.5, 2)), (trial.Subject, trial.Id, trial.Ratings));
        Assert.Equal(new(Path.GetFullPath(folder["raw/a.edf"]), new(1.5, 2)), trial.Source);
        Assert.Equal(Enumerable.Range(15, 20).Select(value => (float)value), trial.Read().Signal.ToArray());
    }

    [Theory]
    [InlineData("5", 30, 50, 50)]
    [InlineData("", 0, 20, 80)]
    public void The_baseline_lies_before_the_start_or_opens_the_file(string start, float baseline, float signal, int length)
    {
        Trial trial = Open($"file,subject,label,start,baseline\nraw/a.edf,1,rest,{start},2").Trials[0];
        var (during, before) = trial.Read();
        Assert.NotNull(before);
        Assert.Equal((baseline, 20, signal, length), (before.Values(0)[0], before.Length, during.Values(0)[0], during.Length));
        Assert.Equal(new(signal / 10, double.PositiveInfinity), trial.Source!.Time);
    }

    [Fact]
    public void Default_ids_are_unique_and_do_not_depend_on_the_order_of_rows()
    {
        Assert.Equal(["raw/a@4", "raw/a", "raw/a#2"], Ids("4", "0", "0"));
        Assert.Equal(["raw/a", "raw/a@4"], Ids("0", "4"));
        IEnumerable<string> Ids(params string[] starts) =>
            Open("file,subject,label,start\n" + string.Concat(starts.Select(start => $"raw/a.edf,1,x,{start}\n"))).Trials
                .Select(trial => trial.Id);
    }

    [Fact]
    public void Rows_can_describe_a_bare_matrix_which_is_read_lazily_and_afresh_when_it_changes()
    {
        folder.Write("b.csv", "not yet");
        Trial trial = Open("file,subject,label,trial,stimulus,rate,channels\nb.csv,1,x,first,film,2,Fz ECG").Trials[0];
        Assert.Throws<EegFormatException>(trial.Read);
        folder.Write("b.csv", "1,2\n3,4");
        Assert.Equal(("first", "film", "Eeg Ecg", 2), (trial.Id, trial.Stimulus, trial.Read().Signal.Kinds(), trial.Read().Signal.Rate));
    }

    [Fact]
    public void Trials_of_one_file_share_one_parse()
    {
        folder.Write("b.csv", "Fz\n1\n2\n3\n4");
        Dataset dataset = Open("file,subject,label,rate,start\nb.csv,1,x,1,0\nb.csv,1,y,1,2");
        Assert.Equal(dataset.Trials[0].Read().Signal["Fz"].Samples[2..], dataset.Trials[1].Read().Signal["Fz"].Samples);
    }

    [Fact]
    public void Doubts_are_reported()
    {
        Dataset dataset = Open("file,subject,label,valence,arousal,strat\nraw/a.edf,S1,Rest,0,5\nraw/a.edf,s1,rest\nraw/a.edf,S1,,3,");
        Assert.Equal([("S1", "Rest"), ("S1", "Rest")], dataset.Trials.Select(trial => (trial.Subject, trial.Label)));
        Assert.Equal("Line 4 gives neither a label nor both ratings.", Assert.Single(dataset.Skipped).Reason);
        AssertWarns("'s1' was taken to be 'S1'", dataset.Warnings);
        AssertWarns("strat were ignored", dataset.Warnings);
        AssertWarns("ratings outside 1-9", dataset.Warnings);
    }

    [Fact]
    public void The_commonest_spelling_of_a_name_wins() => Assert.Equal(
        [("01", "rest")],
        Open("file,subject,label\nraw/a.edf,1,Rest.\nraw/a.edf,01,rest\nraw/a.edf,01,rest").Trials
            .Select(trial => (trial.Subject, trial.Label)).Distinct());

    [Theory]
    [InlineData("file,label\nraw/a.edf,x", "no column named subject")]
    [InlineData("file,subject,valence\nraw/a.edf,1,5", "label, or two named valence and arousal")]
    [InlineData("file,subject,label\n", "no usable trials")]
    [InlineData("file,subject,label\nraw/a.edf,1,x\nb.edf,1,x", "line 3 names the file 'b.edf'")]
    [InlineData("file,subject,label\nraw/a.edf,,x", "line 2 has no subject")]
    [InlineData("file,subject,label,start\nraw/a.edf,1,x,1:30", "'1:30' as its start")]
    [InlineData("file,subject,label,start\nraw/a.edf,1,x,1,5", "has 5 values, but the header names 4")]
    [InlineData("file;subject;label;rate\nraw/a.edf;1;x;1.024", "decimals or thousands")]
    [InlineData("file,subject,label,start (ms)\nraw/a.edf,1,x,500", "start (ms)")]
    [InlineData("file,subject,label,start,baseline\nraw/a.edf,1,x,1,3", "baseline of 3 s before a start at 1 s")]
    [InlineData("file,subject,label,trial\nraw/a.edf,1,x,t\nraw/a.edf,1,y,t", "line 3 repeats trial t")]
    public void Mistakes_are_found_on_opening(string text, string message) => AssertRefused(message, () => Open(text));

    [Fact]
    public void A_folder_with_a_manifest_is_a_data_set()
    {
        AssertRefused("holds no trials.csv", () => Datasets.Open(folder.Path));
        string manifest = folder.Write("Trials.CSV", "file,subject,label\nraw/a.edf,1,x");
        Assert.Equal(Path.GetFileName(folder.Path), Datasets.Open(folder.Path).Name);
        Assert.Single(Datasets.Open(manifest).Trials);
    }

    [SharedTheory("data")]
    [InlineData("eegmat", 36, 18, 19, 30000)]
    [InlineData("gameemo", 12, 5, 14, 38252)]
    [InlineData("sam40", 18, 3, 32, 3200)]
    public void The_open_data_sets_load(string name, int trials, int people, int electrodes, int samples)
    {
        Dataset dataset = Datasets.Open(TestFiles.Shared($"data/{name}"));
        Recording eeg = dataset.Trials[^1].Read().Signal.Pick(ChannelKind.Eeg);
        Assert.Equal((name, trials, people, 0), (dataset.Name, dataset.Trials.Count, dataset.Subjects.Count, dataset.Warnings.Count));
        Assert.Equal((electrodes, samples), (eeg.Channels.Count, eeg.Length));
        Assert.All(eeg.Channels, channel => Assert.NotNull(channel.Electrode));
    }

    [Fact]
    public void Sessions_and_runs_are_read_and_trials_may_be_counted_afresh_in_each()
    {
        const string Rows = "file,subject,label,session,run,trial\nraw/a.edf,1,x,01,a,1\nraw/a.edf,1,x,1,b,1\nraw/a.edf,1,x,01,,2\n";

        Assert.Equal(
            [("1", "01", "a"), ("1/b/1", "01", "b"), ("2", "01", null)],
            Open(Rows).Trials.Select(trial => (trial.Id, trial.Session, trial.Run)));
        AssertRefused("repeats trial 1", () => Open(Rows + "raw/a.edf,1,x,01,a,1"));
    }

    private Dataset Open(string text) => Manifest.Open(folder.Write("list.csv", text));
}
