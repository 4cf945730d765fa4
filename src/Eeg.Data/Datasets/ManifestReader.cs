using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Turns the rows of a <see cref="Manifest"/> into trials that read their files on demand.</summary>
internal sealed partial class ManifestReader
{
    private const double MostSeconds = 1e9;

    private static readonly char[] ChannelSeparators = [' ', '\u00A0', '\t', '\r', '\n', ',', ';'];

    private static readonly string[] OccasionColumns = ["session", "run"];

    private static readonly string[] KnownColumns =
    [
        "file", "subject", "label", "valence", "arousal", "dominance", "liking", "scale", "trial", "stimulus", "session", "run",
        "start", "duration", "baseline", "rate", "channels", "variable", "use",
    ];

    private readonly string folder;
    private readonly ReadOptions defaults;
    private readonly TextFile text;
    private readonly NamedTable table;
    private readonly DatasetBuilder dataset;
    private readonly RecentCache<IRecordingSource> openedFiles = new();
    private readonly HashSet<(string Subject, string Id)> takenIds = [];
    private readonly HashSet<(string Subject, string Id)> givenIds = [];

    public ManifestReader(string path, ReadOptions defaults)
    {
        this.defaults = defaults;
        folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        text = TextFile.Read(new FileSource(path), defaults.Encoding);
        table = NamedTable.Open(text, defaults.DecimalSeparator, required: ["file", "subject"], UsualColumnName);
        dataset = new DatasetBuilder(DatasetName(path, folder), path);
    }

    public Dataset Read()
    {
        CheckColumns();
        List<(int Line, Trial Trial, bool OnlyCalibrates)> rows = [];
        while (table.MoveNext())
            rows.Add((table.Line, ReadRow(), OnlyCalibrates()));

        var subjects = new Spellings("subject", rows.Select(row => row.Trial.Subject), dataset.Warnings);
        var labels = new Spellings("label", rows.Select(row => row.Trial.Label), dataset.Warnings);
        var stimuli = new Spellings("stimulus", rows.Select(row => row.Trial.Stimulus), dataset.Warnings);
        var sessions = new Spellings("session", rows.Select(row => row.Trial.Session), dataset.Warnings);
        var runs = new Spellings("run", rows.Select(row => row.Trial.Run), dataset.Warnings);
        foreach (var (line, written, onlyCalibrates) in rows)
        {
            Trial trial = written with
            {
                Subject = subjects.Usual(written.Subject),
                Label = labels.Usual(written.Label),
                Stimulus = stimuli.Usual(written.Stimulus),
                Session = sessions.Usual(written.Session),
                Run = runs.Usual(written.Run),
            };
            if (onlyCalibrates)
                dataset.Calibrations.Add(trial);
            else if (trial is { Label: null, Ratings: null })
                dataset.Skip(trial.Subject, trial.Id, $"Line {line} gives neither a label nor both ratings.");
            else
                dataset.Trials.Add(trial);
        }

        dataset.Warnings.AddRange(text.Warnings);
        return dataset.Build(new DatasetConventions(), "Rescale them, or give the top rating in a scale column.");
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

    // Ignoring such a column would quietly make the whole file the trial.
    [GeneratedRegex(
        @"^(start|duration|baseline|rate)(\s*[(\[]|[ _](ms|min|samples?|khz)$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimingInOtherUnits();

    private void CheckColumns()
    {
        bool hasRatings = table.Has("valence") && table.Has("arousal");
        if (!table.Has("label") && !hasRatings)
            throw new EegFormatException(text.Path, "it needs a column named label, or two named valence and arousal.");

        string[] others = table.Others(KnownColumns);
        if (others.FirstOrDefault(TimingInOtherUnits().IsMatch) is { } timing)
        {
            throw new EegFormatException(
                text.Path, $"its column {timing} has a unit that is not read. Give times in seconds and rates in hertz.");
        }

        if (others.Length > 0)
        {
            dataset.Warnings.Add(
                $"The columns {string.Join(", ", others)} were ignored. A manifest knows {string.Join(", ", KnownColumns)}.");
        }
    }

    private Trial ReadRow()
    {
        string file = Locate(table.Required("file"));
        string subject = table.Required("subject");
        double baseline = Seconds("baseline") ?? 0;
        double start = Seconds("start") ?? (defaults.Start + baseline);
        double? duration = Seconds("duration") ?? defaults.Duration;
        double? rate = table.Number("rate") ?? defaults.Rate;
        CheckTiming(baseline, start, duration, rate);

        string? names = table["channels"];
        string? variable = table["variable"] ?? defaults.Variable;
        ReadOptions options = defaults with
        {
            Rate = rate,
            ChannelNames = names?.Split(ChannelSeparators, StringSplitOptions.RemoveEmptyEntries) ?? defaults.ChannelNames,
            Variable = variable,
        };

        // Through a local, the trial holds on to the cache alone, and not to this reader with the manifest's text.
        RecentCache<IRecordingSource> cache = openedFiles;
        TrialSignals ReadSignals()
        {
            var info = new FileInfo(file);
            var key = (file, info.LastWriteTimeUtc, rate, names, variable);
            IRecordingSource source = cache.Get(key, info.Exists ? info.Length : 0, () => EegFile.Open(file, options));
            Recording signal = source.Read(start, duration);
            Recording? rest = baseline > 0 ? source.Read(start - baseline, baseline) : null;
            return new TrialSignals(signal, rest);
        }

        return new Trial(subject, TakeId(subject, file, start, variable), ReadSignals)
        {
            Label = table["label"],
            Stimulus = table["stimulus"],
            Session = table["session"],
            Run = table["run"],
            Ratings = ReadRatings(),
            Source = new TrialSource(file, new TimeRange(start, duration ?? double.PositiveInfinity), variable),
        };
    }

    private bool OnlyCalibrates()
    {
        string? use = table["use"];
        string? key = use is null ? null : Spellings.Key(use);
        if (key == Spellings.Key("calibration"))
            return true;

        // Older manifests may have a column of this name for purposes of their own.
        if (key is not null && key != Spellings.Key("trial"))
            dataset.Warnings.Add($"Rows whose use is {TextFile.Quote(use!)} count as trials. Only 'calibration' sets a row aside.");
        return false;
    }

    private void CheckTiming(double baseline, double start, double? duration, double? rate)
    {
        if (duration == 0)
            throw table.Error("has a duration of 0 s. Leave it empty to read to the end of the file.");
        if (baseline > start)
        {
            throw table.Error(
                Invariant($"has a baseline of {baseline} s before a start at {start} s. Shorten it, or leave the start empty."));
        }

        if (rate is { } hertz && !Limits.IsRate(hertz))
            throw table.Error(Invariant($"has a rate of {hertz} Hz. Give the samples a second, or leave it empty."));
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

    private double? Seconds(string column)
    {
        double? seconds = table.Number(column);
        if (seconds is < 0 or > MostSeconds)
            throw table.Error($"has {table[column]} as its {column}. Give seconds, from 0 up.");
        return seconds;
    }

    // By default a trial goes by its file and start, so that reordering rows does not rename it.
    private string TakeId(string subject, string file, double start, string? variable)
    {
        string person = Spellings.Key(subject);
        if (table["trial"] is { } given)
        {
            // Trials are often counted afresh in each session or run. One that repeats an id then goes by all three.
            string occasion = string.Concat(OccasionColumns.Select(column => table[column] is { } name ? $"{name}/" : ""));
            if (!givenIds.Add((person, occasion + given)))
                throw table.Error($"repeats trial {given} of subject {subject}. Give each its own id.");
            string unique = takenIds.Contains((person, given)) ? occasion + given : given;
            takenIds.Add((person, unique));
            return unique;
        }

        string stem = Path.ChangeExtension(Path.GetRelativePath(folder, file), null).Replace('\\', '/');
        if (variable is not null)
            stem += $":{variable}";
        if (start > 0)
            stem += Invariant($"@{start}");

        string id = string.IsNullOrWhiteSpace(stem) ? "trial" : stem;
        for (int copy = 2; takenIds.Contains((person, id)); copy++)
            id = $"{stem}#{copy}";
        takenIds.Add((person, id));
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
