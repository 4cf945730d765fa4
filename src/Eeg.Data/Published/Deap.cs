namespace Eeg.Data;

/// <summary>DEAP (Koelstra et al. 2012): 32 people, each watching 40 music videos of a minute.</summary>
public static class Deap
{
    private const int Rate = 128, BaselineSeconds = 3, VideoSeconds = 60, VideoCode = 4;
    private const string Numbered = @"s([0-9]{1,3})\.";
    private const string Altered =
        "Copies of DEAP with altered ratings circulate: put the official participant_ratings.csv beside the files.";

    private static readonly ChannelInfo[] Preprocessed = [.. Layouts
        .Describe([.. Layouts.Geneva, "hEOG", "vEOG", "zEMG", "tEMG", "GSR", "Resp", "Plet", "Temp"])
        .Select(channel => channel.Name == "GSR" ? channel with { StoredUnit = "Ohm" } : channel)];

    private static readonly (string Name, ChannelKind Kind)[] RawPeripherals =
    [
        .. Enumerable.Range(1, 8).Select(number => ($"EXG{number}", number <= 4 ? ChannelKind.Eog : ChannelKind.Emg)),
        ("GSR1", ChannelKind.SkinConductance), ("Resp", ChannelKind.Respiration),
        ("Plet", ChannelKind.Pulse), ("Temp", ChannelKind.Temperature),
    ];

    /// <summary>
    /// Opens the Python files in a folder, else the MATLAB files, else the raw BDF files, which need <c>participant_ratings.csv</c> in the
    /// folder or beside it. Where that table is found, its ratings win. In every version a trial's id and stimulus are the video's number,
    /// the electrodes are in the Geneva order, and the baseline is the 3 s before the video.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no DEAP files, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("DEAP", folder);
        var conventions = new DatasetConventions { Rate = Rate, ConnectivityWindow = 6 };
        DeapRatings? table = DeapRatings.Find(files);
        if ((files.Find(Numbered + "dat") is [_, ..] python ? python : files.Find(Numbered + "mat")) is [_, ..] preprocessed)
        {
            var cache = new RecentCache<float[]>();
            foreach (var (path, number) in preprocessed)
                AddPreprocessed(dataset, path, number, table, cache);
            return dataset.Build(conventions with { FilteredTo = new(4, 45) }, Altered);
        }

        foreach (var (path, number) in files.Require(Numbered + "bdf", "DEAP", "s01.dat, s01.mat or s01.bdf"))
        {
            AddRaw(dataset, path, number, table ?? throw new EegFormatException(
                folder, "DEAP's raw files hold no ratings. Put participant_ratings.csv, from its metadata, in this folder."));
        }

        return dataset.Build(conventions with { IsUnreferenced = true }, Altered);
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(Numbered + "(?:dat|mat|bdf)").Length > 0;

    private static string Subject(int number) => Invariant($"s{number:00}");

    private static void AddPreprocessed(DatasetBuilder dataset, string path, int number, DeapRatings? table, RecentCache<float[]> cache)
    {
        var file = new FileSource(path);
        MatStruct variables = MatFile.Matches(file.Head()) ? MatFile.Read(file) : NumpyPickle.Read(file);
        if (variables["data"] is not MatNumbers { Array: var data }
            || data.Shape is not [int trials, (32 or 40) and int rows, > Rate * BaselineSeconds and int length]
            || variables["labels"] is not MatNumbers { Array: { Shape: [_, 4] } labels } || labels.Shape[0] != trials)
        {
            throw new EegFormatException(
                path,
                "it should hold DEAP's data (40 trials x 40 channels x 8064 samples) and labels (40 x 4). List other data in a manifest.");
        }

        ChannelInfo[] channels = Preprocessed[..rows];
        int size = rows * length, altered = 0;

        // A copy, so that a trial that is kept does not hold on to the whole person.
        float[] Samples(int index) => data.CanSlice
            ? data.Slice(index).Read<float>()
            : cache.Get(path, 4L * data.Count, data.Read<float>).AsSpan(index * size, size).ToArray();

        foreach (var (index, row) in labels.Read<double>().Chunk(4).Index())
        {
            var stored = new Ratings(row[0], row[1]) { Dominance = row[2], Liking = row[3] };
            Ratings ratings = table?.OfVideo(number, index + 1) ?? stored;
            altered += Math.Abs(ratings.Valence - stored.Valence) + Math.Abs(ratings.Arousal - stored.Arousal) > 0.011 ? 1 : 0;
            string video = Invariant($"{index + 1}");
            dataset.AddRated(new(Subject(number), video, () => channels.Wrap(Rate, Samples(index)).SplitAt(Rate * BaselineSeconds))
            {
                Ratings = ratings,
                Stimulus = video,
                Source = new(path, new(BaselineSeconds, ((double)length / Rate) - BaselineSeconds), $"video {video}"),
            });
        }

        if (altered > 0)
        {
            dataset.Warnings.Add(
                $"{Path.GetFileName(path)} disagrees with participant_ratings.csv in {altered} trials; the table's ratings are used.");
        }
    }

    private static void AddRaw(DatasetBuilder dataset, string path, int number, DeapRatings table)
    {
        var file = new BioSemiFile(path, RawPeripherals);
        double[] onsets = file.Onsets(VideoCode);
        List<DeapRatings.Row> shown = table.InOrderShown(number);
        if (number == 28 && (onsets.Length, shown.Count) == (37, 40))
        {
            foreach (DeapRatings.Row lost in shown[23..26])
                dataset.Skip(Subject(number), Invariant($"{lost.Video}"), "The raw file lacks this video's marker.");
            shown.RemoveRange(23, 3);
            dataset.Warnings.Add(
                "s28.bdf marks 37 of 40 videos. Those shown 24th to 26th are taken as the lost ones, which rests on one user's report.");
        }

        if (onsets.Length != shown.Count)
        {
            string reason =
                $"{Path.GetFileName(path)} marks {onsets.Length} videos and the ratings table lists {shown.Count}, "
                    + "so they cannot be matched.";
            dataset.Warnings.Add(reason);
            foreach (string id in shown.Select(row => Invariant($"{row.Video}")).DefaultIfEmpty("all"))
                dataset.Skip(Subject(number), id, reason);
            return;
        }

        foreach (var (onset, row) in onsets.Zip(shown))
        {
            string video = Invariant($"{row.Video}");
            if (onset < BaselineSeconds || onset + VideoSeconds > file.Duration)
            {
                dataset.Skip(Subject(number), video, "The file does not cover the whole video and its baseline.");
                continue;
            }

            TrialSignals Read() => new(file.Read(onset, VideoSeconds), file.Read(onset - BaselineSeconds, BaselineSeconds));
            dataset.AddRated(new(Subject(number), video, Read)
            {
                Ratings = row.Ratings,
                Stimulus = video,
                Source = new(path, new(onset, VideoSeconds)),
            });
        }
    }
}
