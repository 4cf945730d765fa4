using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// DENS (Mishra, Asif, Tiwary and Srinivasan; OpenNeuro ds003751): 40 people, each watching up to 11 film clips of a minute.
/// </summary>
public static partial class Dens
{
    private const double Rate = 250;

    /// <summary>
    /// Opens the downloaded folder. A trial is one clip, with the person's ratings of it, and its baseline is the rest that opens the
    /// recording. Clips without ratings or signal, and ratings without a clip, are listed in <see cref="Dataset.Skipped"/>.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no usable trial, or a damaged sidecar.</exception>
    public static Dataset Open(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        BidsFolder files = BidsFolder.Require(folder);
        var dataset = new DatasetBuilder("DENS", folder);
        var opened = new RecentCache<IRecordingSource>();
        List<BidsRecording> recordings = [];
        foreach (var (name, hasSignal) in files.Recordings())
        {
            recordings.Add(new BidsRecording(files, name, new ReadOptions(), opened, dataset.Warnings));
            AddPerson(dataset, recordings[^1], ReadRatings(files, name, dataset.Warnings), BidsRecording.Absence(name, hasSignal));
        }

        return dataset.Build(BidsTrials.ConventionsOf(recordings, dataset.Warnings));
    }

    internal static bool IsIn(BidsFolder folder)
    {
        static bool IsNamedAlike(BidsName name) =>
            name["sub"]!.StartsWith("mit", StringComparison.Ordinal) && name["task"] is "Emotion" or "emotion";
        return folder.Name.Contains("(DENS)", StringComparison.Ordinal)
            || folder.Recordings().Select(own => IsNamedAlike(own.Name)).DefaultIfEmpty(false).All(isAlike => isAlike);
    }

    private static void AddPerson(DatasetBuilder dataset, BidsRecording recording, ILookup<string, Ratings?> ratings, string? absence)
    {
        BidsEvent<string?>[] rows = BidsEvents.Read(recording.EventsPath, row => row.Value("label"), dataset.Warnings);
        string[] clips = [.. rows.Where(row => row.Marker.Text == "stm").Select(row => TrialNumber().Replace(row.Facts ?? "unnamed", ""))];
        foreach (string unshown in ratings.Select(own => own.Key).Except(clips))
            dataset.Skip(recording.Subject, unshown, "The clip is rated, but no event marks it.");
        if (clips.Length == 0)
        {
            dataset.Skip(recording.Subject, recording.Name.Id, absence ?? "The recording has no events that start a clip.");
            return;
        }

        if (absence is not null)
        {
            Array.ForEach(clips, clip => dataset.Skip(recording.Subject, clip, absence));
            return;
        }

        RecordingEvent[] events = InSeconds([.. rows.Select(row => row.Marker)], recording);
        RecordingEvent[] Named(string text) => Array.FindAll(events, marker => marker.Text == text);
        EventTimeline timeline = recording.TimelineOf(events, used: Named("vlnc"), needed: 0);
        EventTrial[] Between(string first, string last) => timeline.Cut(Named(first), Named(last), new EventCut(first) { Until = last });

        TimeRange? rest = Between("base", "bend") is [{ Problem: null } found, ..] ? new TimeRange(found.Start, found.Duration) : null;
        foreach (var (clip, (start, duration, problem)) in clips.Zip(Between("stm", "vlnc")))
        {
            bool isAmbiguous = clips.Count(other => other == clip) > 1 || ratings[clip].Count() > 1;
            Trial trial = recording.TrialAt(clip, start, duration, rest);
            if (problem is not null || isAmbiguous)
                dataset.Skip(recording.Subject, clip, problem ?? "The clip was shown or rated twice, so its ratings cannot be told.");
            else
                dataset.AddRated(trial with { Stimulus = clip, Ratings = ratings[clip].FirstOrDefault() });
        }
    }

    // As published, the onsets count samples, against the specification. A mended copy is read too.
    private static RecordingEvent[] InSeconds(RecordingEvent[] events, BidsRecording recording)
    {
        const double FarBeyond = 10;
        double perSecond = events[^1].Onset > FarBeyond * recording.Segments(needed: 0)[^1].End ? recording.StatedRate ?? Rate : 1;
        return [.. events.Select(marker => new RecordingEvent(marker.Onset / perSecond, marker.Text))];
    }

    /// <summary>By the clip's name, without its extension.</summary>
    private static ILookup<string, Ratings?> ReadRatings(BidsFolder files, BidsName recording, List<string> warnings)
    {
        string behaviour = Path.Combine(Path.GetDirectoryName(Path.GetDirectoryName(recording.Path))!, "beh");
        List<(string Clip, Ratings? Ratings)> rows = [];
        foreach (BidsName file in files.List(behaviour).Where(file => file is { Suffix: "beh", Extension: "tsv" }))
        {
            NamedTable table = BidsTable.Open(file.Path, warnings, "stimuliName", "valence", "arousal");
            while (table.MoveNext())
                rows.Add((Path.GetFileNameWithoutExtension(table.Required("stimuliName")), LikingLeftOut(table.Ratings())));
        }

        return rows.ToLookup(row => row.Clip, row => row.Ratings);
    }

    // Liking was rated from 1 to 5, so on the others' scale it would never be high.
    private static Ratings? LikingLeftOut(Ratings? ratings) => ratings is null ? null : ratings with { Liking = null };

    [GeneratedRegex("_[0-9]+$")]
    private static partial Regex TrialNumber();
}
