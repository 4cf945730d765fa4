namespace Eeg.Data;

/// <summary>DEAP's raw files: a person's whole session in one BDF, whose status channel marks the start of each video.</summary>
internal static class DeapRaw
{
    public const int LastInTwente = 22;

    private const int VideoSeconds = 60;
    private const int VideoCode = 4;

    private static readonly (string Name, ChannelKind Kind)[] Peripherals =
    [
        ("EXG1", ChannelKind.Eog), ("EXG2", ChannelKind.Eog), ("EXG3", ChannelKind.Eog), ("EXG4", ChannelKind.Eog),
        ("EXG5", ChannelKind.Emg), ("EXG6", ChannelKind.Emg), ("EXG7", ChannelKind.Emg), ("EXG8", ChannelKind.Emg),
        ("GSR1", ChannelKind.SkinConductance), ("Resp", ChannelKind.Respiration),
        ("Plet", ChannelKind.Pulse), ("Temp", ChannelKind.Temperature),
    ];

    public static void AddPerson(DatasetBuilder dataset, string path, int number, DeapRatings table)
    {
        string subject = Deap.Subject(number);
        var file = new BioSemiFile(path, Peripherals);
        double[] onsets = file.Onsets(VideoCode);
        List<DeapRatings.Row> shown = table.InOrderShown(number);
        if (number == 28 && onsets.Length == 37 && shown.Count == 40)
            DropLostVideosOfS28(dataset, subject, shown);

        // Only their order ties the markers to the videos.
        if (onsets.Length != shown.Count)
        {
            string reason = $"{Path.GetFileName(path)} marks {onsets.Length} videos and the ratings table lists {shown.Count}, "
                + "so they cannot be matched.";
            dataset.Warnings.Add(reason);
            foreach (string id in shown.Select(VideoId).DefaultIfEmpty("all"))
                dataset.Skip(subject, id, reason);
            return;
        }

        foreach (var (onset, row) in onsets.Zip(shown))
        {
            string video = VideoId(row);
            if (onset < Deap.BaselineSeconds || onset + VideoSeconds > file.Duration)
            {
                dataset.Skip(subject, video, "The file does not cover the whole video and its baseline.");
                continue;
            }

            dataset.AddRated(new Trial(subject, video, () => ReadVideo(file, onset, isInNanosiemens: number <= LastInTwente))
            {
                Ratings = row.Ratings,
                Stimulus = video,
                Source = new TrialSource(path, new TimeRange(onset, VideoSeconds)),
                BaselineEndsAtSource = true,
            });
        }
    }

    private static string VideoId(DeapRatings.Row row) => Invariant($"{row.Video}");

    private static void DropLostVideosOfS28(DatasetBuilder dataset, string subject, List<DeapRatings.Row> shown)
    {
        const int FirstLost = 23;
        const int LostCount = 3;
        foreach (DeapRatings.Row lost in shown.GetRange(FirstLost, LostCount))
            dataset.Skip(subject, VideoId(lost), "The raw file lacks this video's marker.");
        shown.RemoveRange(FirstLost, LostCount);
        dataset.Warnings.Add(
            "s28.bdf marks 37 of 40 videos. Those shown 24th to 26th are taken as the lost ones, which rests on one user's report.");
    }

    private static TrialSignals ReadVideo(BioSemiFile file, double onset, bool isInNanosiemens)
    {
        Recording signal = file.Read(onset, VideoSeconds);
        Recording baseline = file.Read(onset - Deap.BaselineSeconds, Deap.BaselineSeconds);
        var stored = new TrialSignals(signal, baseline);
        return new TrialSignals(WithSkinInOhms(signal, isInNanosiemens), WithSkinInOhms(baseline, isInNanosiemens))
        {
            Uncorrected = () => stored,
        };
    }

    // No conductance at all is a loose sensor, and so a lost sample.
    private static Recording WithSkinInOhms(Recording recording, bool isInNanosiemens)
    {
        static float[] Inverted(Channel skin) => Array.ConvertAll(skin.Samples.ToArray(), value => value > 0 ? 1e9f / value : float.NaN);
        Channel InOhms(Channel skin) => skin.WithSamples(isInNanosiemens ? Inverted(skin) : skin.Samples, unit: "Ohm");
        return recording.WithChannels(recording.Channels.Select(own => own.Kind == ChannelKind.SkinConductance ? InOhms(own) : own));
    }
}
