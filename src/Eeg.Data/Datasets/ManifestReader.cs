namespace Eeg.Data;

/// <summary>Turns the rows of a <see cref="Manifest"/> into trials that read their files on demand.</summary>
internal sealed class ManifestReader
{
    private static readonly char[] ChannelSeparators = [' ', '\u00A0', '\t', '\r', '\n', ',', ';'];

    private static readonly string[] RequiredColumns = ["file", "subject"];

    private static readonly string[] OccasionColumns = ["session", "run"];

    private static readonly string[] KnownColumns =
    [
        "file", "subject", "label", "valence", "arousal", "dominance", "liking", "scale", "trial", "stimulus", "session", "run",
        .. ManifestTiming.Columns, "rate", "channels", "unit", "variable", "kinds", "use", "origin",
    ];

    private readonly string folder;
    private readonly ReadOptions defaults;
    private readonly TextFile text;
    private readonly NamedTable table;
    private readonly DatasetBuilder dataset;
    private readonly RecentCache<IRecordingSource> openedFiles = new();
    private readonly Dictionary<object, EventTimeline> timelines = [];
    private readonly HashSet<(string Subject, Use, string Id)> takenIds = [];
    private readonly HashSet<(string Subject, Use, string Id)> givenIds = [];

    public ManifestReader(string path, ReadOptions defaults)
    {
        this.defaults = defaults;
        folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        text = TextFile.Read(new FileSource(path), defaults.Encoding);
        table = NamedTable.Open(text, defaults.DecimalSeparator, RequiredColumns, UsualColumnName);
        dataset = new DatasetBuilder(DatasetName(path, folder), path);
    }

    private enum Use
    {
        Trial,
        Calibration,
        Teach,
    }

    public static bool HasHeader(FileSource file) => HasColumns(file, RequiredColumns);

    /// <summary>Whether it is a manifest, if perhaps a faulty one, rather than a table of samples.</summary>
    public static bool ListsFiles(FileSource file) => HasColumns(file, ["file"]);

    private static bool HasColumns(FileSource file, string[] columns)
    {
        const int BytesExamined = 1 << 14;
        var start = new TextFile(file.Path, TextFile.Preview(file.Read(0, Math.Min(file.Length, BytesExamined))), []);
        try
        {
            NamedTable.Open(start, decimalSeparator: null, columns, UsualColumnName);
            return true;
        }
        catch (EegFormatException)
        {
            return false;
        }
    }

    public Dataset Read()
    {
        CheckColumns();
        List<(int Line, Trial Trial, string? Problem, Use Use)> rows = [];
        bool isSimulated = false;
        while (table.MoveNext())
        {
            rows.AddRange(ReadRow().Select(own => (table.Line, own.Trial, own.Problem, ReadUse())));
            isSimulated |= table["origin"] is { } origin && Spellings.Key(origin) == Spellings.Key("simulated");
        }

        var subjects = new Spellings("subject", rows.Select(row => row.Trial.Subject), dataset.Warnings);
        var labels = new Spellings("label", rows.Select(row => row.Trial.Label), dataset.Warnings);
        var stimuli = new Spellings("stimulus", rows.Select(row => row.Trial.Stimulus), dataset.Warnings);
        var sessions = new Spellings("session", rows.Select(row => row.Trial.Session), dataset.Warnings);
        var runs = new Spellings("run", rows.Select(row => row.Trial.Run), dataset.Warnings);
        foreach (var (line, written, problem, use) in rows)
        {
            Trial trial = written with
            {
                Subject = subjects.Usual(written.Subject),
                Label = labels.Usual(written.Label),
                Stimulus = stimuli.Usual(written.Stimulus),
                Session = sessions.Usual(written.Session),
                Run = runs.Usual(written.Run),
            };
            if (problem is not null)
                dataset.Skip(trial.Subject, trial.Id, problem);
            else if (use == Use.Calibration)
                dataset.Calibrations.Add(trial);
            else if (trial is { Label: null, Ratings: null })
                dataset.Skip(trial.Subject, trial.Id, $"Line {line} gives neither a label nor both ratings.");
            else if (use == Use.Teach)
                dataset.Teaching.Add(trial);
            else
                dataset.Trials.Add(trial);
        }

        dataset.WarnOfOverlaps();
        dataset.Warnings.AddRange(text.Warnings);
        Dataset built = dataset.Build(new DatasetConventions(), "Rescale them, or give the top rating in a scale column.");
        return built with { IsSimulated = isSimulated };
    }

    private static string UsualColumnName(string key) => key switch
    {
        "filename" or "filepath" or "path" => "file",
        "subjectid" or "participant" or "participantid" => "subject",
        "trialid" => "trial",
        "sessionid" => "session",
        "runid" => "run",
        "samplerate" or "samplingrate" => "rate",
        _ => key,
    };

    // A manifest with one of the standard names says nothing about its data, but its folder may.
    private static string DatasetName(string path, string folder)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        string name = stem.ToUpperInvariant() is "TRIALS" or "MANIFEST" ? Path.GetFileName(folder) : stem;
        return string.IsNullOrWhiteSpace(name) ? "manifest" : name;
    }

    private void CheckColumns()
    {
        bool hasRatings = table.Has("valence") && table.Has("arousal");
        if (!table.Has("label") && !hasRatings)
            throw new EegFormatException(text.Path, "it needs a column named label, or two named valence and arousal.");

        string[] others = table.Others(KnownColumns);
        ManifestTiming.RefuseUnknown(text.Path, table, others);
        if (others.Length > 0)
        {
            dataset.Warnings.Add(
                $"The columns {string.Join(", ", others)} were ignored. A manifest knows {string.Join(", ", KnownColumns)}.");
        }
    }

    /// <summary>The row's trial, or one for each of its events, with the reason where one cannot be cut.</summary>
    private IEnumerable<(Trial Trial, string? Problem)> ReadRow()
    {
        ManifestFile file = ReadFile();
        if (ManifestTiming.ReadCut(table) is not { } cut)
            return [(TrialAt(file, ManifestTiming.Read(table, defaults), isOneOfSeveral: false), null)];

        return [.. FindTrials(file, cut).Select(found =>
            (TrialAt(file, new ManifestTiming(found.Start, found.Duration, cut.Baseline), isOneOfSeveral: true), found.Problem))];
    }

    private ManifestFile ReadFile()
    {
        string path = Locate(table.Required("file"));
        double? rate = table.Number("rate") ?? defaults.Rate;
        if (rate is { } hertz && !Limits.IsRate(hertz))
            throw table.Error(Invariant($"has a rate of {hertz} Hz. Give the samples a second, or leave it empty."));

        ReadOptions options = defaults with
        {
            Rate = rate,
            ChannelNames = table["channels"]?.Split(ChannelSeparators, StringSplitOptions.RemoveEmptyEntries) ?? defaults.ChannelNames,
            Unit = ReadUnit() ?? defaults.Unit,
            Variable = table["variable"] ?? defaults.Variable,
            Kinds = ReadKinds() ?? defaults.Kinds,
        };
        return new ManifestFile(path, options, openedFiles);
    }

    private EventTrial[] FindTrials(ManifestFile file, EventCut cut)
    {
        if (!timelines.TryGetValue(file.Key, out EventTimeline? timeline))
        {
            timeline = new EventTimeline(file.ReadOutline());
            timelines[file.Key] = timeline;
        }

        try
        {
            EventTrial[] found = timeline.Find(cut);
            dataset.Warnings.AddRange(found.Select(trial => trial.Warning).OfType<string>());
            return found;
        }
        catch (EegException error)
        {
            throw table.Error($"cannot be cut from {Path.GetFileName(file.Path)}. {error.Message}");
        }
    }

    private Trial TrialAt(ManifestFile file, ManifestTiming timing, bool isOneOfSeveral)
    {
        string subject = table.Required("subject");
        string? given = table["trial"];
        if (given is not null && isOneOfSeveral)
            given += Invariant($"@{timing.Start}");

        return new Trial(subject, TakeId(subject, given, file, timing.Start), () => file.Read(timing))
        {
            Label = table["label"],
            Stimulus = table["stimulus"],
            Session = table["session"],
            Run = table["run"],
            Ratings = ReadRatings(),
            Source = new TrialSource(file.Path, new TimeRange(timing.Start, timing.Duration ?? double.PositiveInfinity), file.Variable),
            BaselineEndsAtSource = true,
        };
    }

    private Use ReadUse()
    {
        if (table["use"] is not { } written)
            return Use.Trial;
        foreach (Use use in Enum.GetValues<Use>().Where(use => Spellings.Key(use.ToString()) == Spellings.Key(written)))
            return use;

        // Older manifests may have a column of this name for purposes of their own.
        dataset.Warnings.Add(
            $"Rows whose use is {TextFile.Quote(written)} count as trials. Only 'calibration' and 'teach' set a row aside.");
        return Use.Trial;
    }

    private string? ReadUnit()
    {
        string? unit = table["unit"];
        if (unit is null || ChannelInfo.MicrovoltsIn(unit) is not null)
            return unit;
        dataset.Warnings.Add($"The unit {TextFile.Quote(unit)} was ignored. A manifest knows V, mV, uV and nV.");
        return null;
    }

    private Dictionary<string, ChannelKind>? ReadKinds()
    {
        try
        {
            return table["kinds"] is { } list ? GivenKinds.Parse(list) : null;
        }
        catch (FormatException error)
        {
            throw table.Error($"has kinds that cannot be read. {error.Message}");
        }
    }

    private Ratings? ReadRatings()
    {
        Ratings? given = table.Ratings();
        double? scale = table.Number("scale");
        if (given is not { } ratings || scale is not { } top)
            return given;

        if (top <= 1)
            throw table.Error(Invariant($"has a scale of {top}. Give the top rating of a scale that starts at 1."));
        return ratings with { Maximum = top };
    }

    // By default a trial goes by its file and start, so that reordering rows does not rename it.
    private string TakeId(string subject, string? given, ManifestFile file, double start)
    {
        string person = Spellings.Key(subject);

        // A recording may teach as well as calibrate. Trials and rest share their ids, as stored studies know them.
        Use list = ReadUse() == Use.Teach ? Use.Teach : Use.Trial;
        if (given is not null)
        {
            // Trials are often counted afresh in each session or run. One that repeats an id then goes by all three.
            string occasion = string.Concat(OccasionColumns.Select(column => table[column] is { } name ? $"{name}/" : ""));
            if (!givenIds.Add((person, list, occasion + given)))
                throw table.Error($"repeats trial {given} of subject {subject}. Give each its own id.");
            string unique = takenIds.Contains((person, list, given)) ? occasion + given : given;
            takenIds.Add((person, list, unique));
            return unique;
        }

        string stem = Path.ChangeExtension(Path.GetRelativePath(folder, file.Path), null).Replace('\\', '/');
        if (file.Variable is not null)
            stem += $":{file.Variable}";
        if (start > 0)
            stem += Invariant($"@{start}");

        string id = string.IsNullOrWhiteSpace(stem) ? "trial" : stem;
        for (int copy = 2; takenIds.Contains((person, list, id)); copy++)
            id = $"{stem}#{copy}";
        takenIds.Add((person, list, id));
        return id;
    }

    private string Locate(string written)
    {
        if (FileFinder.Find(folder, written) is { } found)
            return found;

        // A full path from another computer: the longest ending that exists beside the manifest.
        bool isFullWindowsPath = written is [_, ':', '\\' or '/', ..] or ['\\', '\\', ..];
        string[] parts = isFullWindowsPath ? written.Split('\\', '/') : [];
        for (int skip = 1; skip < parts.Length; skip++)
        {
            if (parts[skip] != "" && FileFinder.Find(folder, string.Join('/', parts[skip..])) is { } moved)
            {
                dataset.Warnings.Add($"Files under {string.Join('\\', parts[..skip])} were found beside the manifest instead.");
                return moved;
            }
        }

        throw table.Error($"names the file {TextFile.Quote(written)}, which is not in {folder}. Give its path relative to the manifest.");
    }
}
