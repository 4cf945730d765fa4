namespace Eeg.Data;

/// <summary>MAHNOB-HCI (Soleymani et al. 2012): up to 30 people, each rating 20 film clips.</summary>
public static class MahnobHci
{
    // A file is meant to hold this many seconds before its clip and after it.
    private const int Padding = 30;
    private const int PulseCode = 16;

    private static readonly (string Name, ChannelKind Kind)[] Peripherals =
    [
        ("EXG1", ChannelKind.Ecg), ("EXG2", ChannelKind.Ecg), ("EXG3", ChannelKind.Ecg),
        ("GSR1", ChannelKind.SkinConductance), ("Resp", ChannelKind.Respiration), ("Temp", ChannelKind.Temperature),
    ];

    /// <summary>
    /// Opens the rated emotion clips in a <c>Sessions</c> folder; neutral clips and the tagging experiments are no trials. A trial's id is
    /// its session's number, its label the emotion felt, and its dominance the rating of control. The signal runs between the two status
    /// pulses, and the baseline is what was recorded of the 30 s before.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no sessions, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("MAHNOB-HCI", folder);
        ILookup<string?, string> recordings = files.Find(@".*\.bdf").ToLookup(file => Path.GetDirectoryName(file.Path), file => file.Path);
        MahnobSession[] sessions = [.. files.Require(MahnobSession.FileName, "MAHNOB-HCI", "Sessions/2/session.xml")
            .Select(file => new MahnobSession(file.Path))
            .OrderBy(SortKey, StringComparer.Ordinal)];
        foreach (MahnobSession session in sessions)
        {
            string[] beside = [.. recordings[session.Folder]];
            if (session.Ratings is null && !beside.Any(IsEmotionClip))
                continue;

            if (beside is [string only])
                Add(dataset, session, only);
            else
                dataset.Skip(session.Subject, session.Id, $"Its folder holds {beside.Length} BDF files, not one.");
        }

        return dataset.Build(new DatasetConventions { IsUnreferenced = true, ConnectivityDuration = 30, ConnectivityWindow = 5 });
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(MahnobSession.FileName).Length > 0;

    // Padding makes numbers sort by their value.
    private static string SortKey(MahnobSession session) => session.Subject.PadLeft(9) + session.Id.PadLeft(9);

    private static bool IsEmotionClip(string path) => Path.GetFileName(path).Contains("_S_Trial", StringComparison.OrdinalIgnoreCase);

    private static void Add(DatasetBuilder dataset, MahnobSession session, string path)
    {
        var file = new BioSemiFile(path, Peripherals);
        double[] pulses = file.Onsets(PulseCode);
        if (pulses is not [double start, double end])
        {
            start = Padding;
            end = file.Duration - Padding;
            if (end <= start)
            {
                dataset.Skip(
                    session.Subject, session.Id, $"Its file has {pulses.Length} status pulses, not two, and is too short to hold a clip.");
                return;
            }

            dataset.Warnings.Add(
                $"{Path.GetFileName(path)} has {pulses.Length} status pulses, not two; {Padding} s were cut from each end instead.");
        }

        TrialSignals Read()
        {
            double rest = Math.Min(Padding, start);
            Recording signal = file.Read(start, end - start);
            Recording baseline = file.Read(start - rest, rest);
            return new TrialSignals(signal, WithoutFilling(baseline));
        }

        dataset.AddRated(new Trial(session.Subject, session.Id, Read)
        {
            Ratings = session.Ratings,
            Label = session.Emotion,
            Stimulus = session.Clip,
            Source = new TrialSource(path, new TimeRange(start, end - start)),
            BaselineEndsAtSource = true,
        });
    }

    // Where less than 30 s were recorded before a clip, the file starts with constant samples.
    private static Recording? WithoutFilling(Recording baseline)
    {
        Channel first = baseline.Channels[0];
        int filled = baseline.Pick(ChannelKind.Eeg).Channels.Min(channel => FirstChange(channel) ?? first.Length);
        if (filled == first.Length)
            return null;
        return filled > 1 ? baseline.Crop(filled / first.Rate) : baseline;
    }

    /// <summary>The first sample that differs from those before it, if any does.</summary>
    private static int? FirstChange(Channel channel)
    {
        ReadOnlySpan<float> samples = channel.Samples.Span;
        int index = samples.IsEmpty ? -1 : samples.IndexOfAnyExcept(samples[0]);
        return index < 0 ? null : index;
    }
}
