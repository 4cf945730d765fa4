namespace Eeg.Data;

/// <summary>Cuts the trials that <see cref="BidsOptions"/> ask for from all recordings of a folder.</summary>
internal sealed class BidsTrials
{
    private const int MostListed = 12;

    private readonly BidsFolder folder;
    private readonly BidsOptions options;
    private readonly ReadOptions reading;
    private readonly DatasetBuilder dataset;
    private readonly BidsLabels labels;

    public BidsTrials(BidsFolder folder, BidsOptions options, ReadOptions reading)
    {
        this.folder = folder;
        this.options = options;
        this.reading = reading;
        dataset = new DatasetBuilder(folder.Name, folder.Root);
        labels = new BidsLabels(folder, options, dataset.Warnings);
    }

    public Dataset Read()
    {
        List<Run> runs = [.. ReadRuns()];
        if (runs.Count > 0)
        {
            labels.RequireColumns(runs.Select(run => run.Recording.Name));
            AddTrials(runs);
        }

        var spellings = new Spellings("label", dataset.Trials.Select(trial => trial.Label), dataset.Warnings);
        for (int index = 0; index < dataset.Trials.Count; index++)
            dataset.Trials[index] = dataset.Trials[index] with { Label = spellings.Usual(dataset.Trials[index].Label) };
        dataset.WarnOfOverlaps();
        return dataset.Build(ConventionsOf(runs.Select(run => run.Recording), dataset.Warnings), "Give the top of their scale.");
    }

    public static DatasetConventions ConventionsOf(IEnumerable<BidsRecording> recordings, List<string> warnings)
    {
        IEnumerable<double> stated = recordings.Select(own => own.Sidecar.Positive("PowerLineFrequency")).OfType<double>();
        var counts = stated.CountBy(hertz => hertz).ToArray();
        if (counts.Length == 0)
            return new DatasetConventions();

        double commonest = counts.MaxBy(count => count.Value).Key;
        if (counts.Length > 1)
            warnings.Add(Invariant($"The recordings differ in their mains frequency. A notch takes out the commonest, {commonest} Hz."));
        return new DatasetConventions { MainsFrequency = commonest };
    }

    private static void RequireAll(string what, IEnumerable<string>? wanted, IEnumerable<string> present)
    {
        string[] choices = [.. present.Distinct()];
        if (wanted?.FirstOrDefault(name => !choices.Any(choice => EventTimeline.IsSame(choice, name))) is { } missing)
        {
            string list = choices.Length == 0 ? "It has none." : $"Choose from: {NameLists.Abridged(choices, MostListed)}.";
            throw new EegException($"The data set has no {what} {TextFile.Quote(missing)}. {list}");
        }
    }

    private static bool IsAmong(IReadOnlyList<string>? wanted, string? text) =>
        wanted?.Any(name => EventTimeline.IsSame(text ?? "", name)) ?? true;

    private IEnumerable<Run> ReadRuns()
    {
        var all = folder.Recordings().ToArray();
        RequireAll("task", options.Tasks, all.Select(own => own.Name["task"]).OfType<string>());
        var opened = new RecentCache<IRecordingSource>();
        foreach (var (name, hasSignal) in all.Where(own => IsAmong(options.Tasks, own.Name["task"])))
        {
            if (BidsRecording.Absence(name, hasSignal) is { } reason)
            {
                dataset.Skip(name["sub"]!, name.Id, reason);
                continue;
            }

            var recording = new BidsRecording(folder, name, reading, opened, dataset.Warnings)
            {
                Interpolates = options.InterpolateBadChannels,
            };
            BidsEvent<TrialFacts>[] rows = BidsEvents.Read(recording.EventsPath, labels.ReadRow, dataset.Warnings);
            bool hasGood = rows.Any(row => row.IsNamed("good"));
            bool IsBad(BidsEvent<TrialFacts> row) =>
                BadSpans.IsMark(row.Marker.Text) && !(BadSpans.CouldBeAClass(row.Marker.Text) && (hasGood || IsNamed(row)));
            recording.BadMarks = [.. rows.Where(IsBad).Select(row => row.Marker)];
            yield return new Run(recording, [.. rows.Where(row => !IsBad(row) && (IsNamed(row) || !SeamMarks.IsOne(row.Marker.Text)))]);
        }
    }

    private bool IsNamed(BidsEvent<TrialFacts> row) => IsClosing(row) || options.Events?.Any(row.IsNamed) == true;

    private void AddTrials(List<Run> runs)
    {
        BidsEvent<TrialFacts>[] rows = [.. runs.SelectMany(run => run.Events)];
        if (options.Events is null && (labels.IsOfRecordings || rows.Length == 0))
        {
            if (options.Label is null)
                dataset.Warnings.Add("The data set has no events, so each recording is one trial, labelled by its task.");
            runs.ForEach(run => AddWhole(run.Recording));
            return;
        }

        IEnumerable<string>? named = options.Until is null ? options.Events : [.. options.Events ?? [], options.Until];
        RequireAll("event", named, rows.Select(row => row.Marker.Text).Concat(rows.Select(row => row.Value).OfType<string>()));
        bool areBlocks = options is { Events: null, Duration: null, Until: null } && rows.All(row => row.Marker.IsInstant);
        if (areBlocks)
            dataset.Warnings.Add("No event has a duration, so each trial lasts until the next event. Give a duration to change that.");
        else
            EventTimeline.RequireAnEnd(rows.Where(IsOpening).Select(row => row.Marker), options.Cut);
        runs.ForEach(run => AddEvents(run, areBlocks));
    }

    private bool IsClosing(BidsEvent<TrialFacts> row) => options.Until is { } until && row.IsNamed(until);

    private bool IsOpening(BidsEvent<TrialFacts> row) => options.Events?.Any(row.IsNamed) ?? !IsClosing(row);

    /// <summary>Without a column for it, a trial's class is the type of its event, or the value where that is what it goes by.</summary>
    private string? LabelOf(BidsEvent<TrialFacts> row, bool hasTypes)
    {
        if (options is not { Label: null, Rating: null, Valence: null })
            return row.Facts.Label;
        bool goesByValue = options.Events is null ? !hasTypes : row.Facts.Label is null || !IsAmong(options.Events, row.Marker.Text);
        return goesByValue ? row.Value : row.Facts.Label;
    }

    // As in a manifest, the baseline opens the file unless a start is given.
    private void AddWhole(BidsRecording recording)
    {
        double start = Math.Max(options.Start, options.Baseline);
        Trial trial = recording.TrialAt(recording.Name.Id, start, options.Duration, BaselineBefore(start));
        Add(trial with { Label = options.Label is null ? recording.Name["task"] : labels.LabelOf(recording.Name) }, problem: null);
    }

    private void AddEvents(Run run, bool areBlocks)
    {
        BidsRecording recording = run.Recording;
        BidsEvent<TrialFacts>[] rows = [.. run.Events.Where(IsOpening).DistinctBy(row => (row.Marker, row.Facts))];
        if (rows.Length == 0)
        {
            dataset.Skip(recording.Subject, recording.Name.Id, "The recording has none of the events that start a trial.");
            return;
        }

        RecordingEvent[] openings = [.. rows.Select(row => row.Marker)];
        double lastEnd = openings.Max(marker => marker.Onset + ((options.Start + options.Duration) ?? marker.Duration));

        // Where no events were chosen, a stray one is only listed as a trial that does not fit.
        RecordingEvent[] used = options.Events is null ? [] : openings;
        EventTimeline timeline = recording.TimelineOf(run.Markers, used, needed: areBlocks ? double.PositiveInfinity : lastEnd);
        if (areBlocks)
            openings = timeline.LastingUntilTheNext(openings);

        EventTrial[] cuts = timeline.Cut(openings, [.. run.Events.Where(IsClosing).Select(row => row.Marker)], options.Cut);
        HashSet<string> ids = [];
        bool hasTypes = run.Events.Any(row => row.Facts.Label is not null);
        dataset.Warnings.AddRange(cuts.Select(cut => cut.Warning).OfType<string>());
        foreach (var (row, (start, duration, problem)) in rows.Zip(cuts))
        {
            var (marker, facts) = row;
            string stem = Invariant($"{recording.Name.Id}@{marker.Onset:0.######}");
            string id = Enumerable.Range(1, rows.Length).Select(copy => copy == 1 ? stem : $"{stem}#{copy}").First(ids.Add);
            Trial trial = recording.TrialAt(id, start, duration, BaselineBefore(start));
            string? label = labels.IsOfRecordings ? labels.LabelOf(recording.Name) : LabelOf(row, hasTypes);
            bool isInstant = marker.IsInstant && !areBlocks && options is { Duration: null, Until: null };
            string? reason = isInstant ? "Its event is an instant, and no duration was given." : problem;
            Add(trial with { Label = label, Ratings = facts.Ratings, Stimulus = facts.Stimulus }, reason);
        }
    }

    private TimeRange? BaselineBefore(double start) =>
        options.Baseline > 0 ? new TimeRange(start - options.Baseline, options.Baseline) : null;

    private void Add(Trial trial, string? problem)
    {
        problem ??= trial is { Label: null, Ratings: null } ? "The column that should label or rate it is empty or missing." : null;
        if (problem is null)
            dataset.Trials.Add(trial);
        else
            dataset.Skip(trial.Subject, trial.Id, problem);
    }

    private sealed record Run(BidsRecording Recording, BidsEvent<TrialFacts>[] Events)
    {
        public RecordingEvent[] Markers { get; } = [.. Events.Select(row => row.Marker)];
    }
}
