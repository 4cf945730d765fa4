using System.Text.RegularExpressions;

namespace Eeg.Data;

internal sealed partial class ManifestReader
{
    private static readonly string[] Known =
    [
        "file", "subject", "label", "valence", "arousal", "dominance", "liking", "scale", "trial", "stimulus",
        "start", "duration", "baseline", "rate", "channels", "variable",
    ];

    private readonly string folder;
    private readonly ReadOptions defaults;
    private readonly TextFile text;
    private readonly NamedTable table;
    private readonly DatasetBuilder dataset;
    private readonly RecentCache<IRecordingSource> opened = new();
    private readonly HashSet<(string Subject, string Id)> taken = [];

    public ManifestReader(string path, ReadOptions defaults)
    {
        (this.defaults, folder) = (defaults, Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        text = TextFile.Read(new(path), defaults.Encoding);
        table = NamedTable.Open(text, defaults.DecimalSeparator, ["file", "subject"], key => key switch
        {
            "filename" or "filepath" or "path" => "file",
            "subjectid" or "participant" or "participantid" => "subject",
            "trialid" => "trial",
            "samplerate" or "samplingrate" => "rate",
            _ => key,
        });
        string stem = Path.GetFileNameWithoutExtension(path);
        string name = stem.ToUpperInvariant() is "TRIALS" or "MANIFEST" ? Path.GetFileName(folder) : stem;
        dataset = new(string.IsNullOrWhiteSpace(name) ? "manifest" : name, path);
    }

    public Dataset Read()
    {
        if (!table.Has("label") && !(table.Has("valence") && table.Has("arousal")))
            throw new EegFormatException(text.Path, "it needs a column named label, or two named valence and arousal.");
        if (table.Others(Known).FirstOrDefault(TimingInOtherUnits().IsMatch) is { } timing)
        {
            throw new EegFormatException(
                text.Path, $"its column {timing} has a unit that is not read. Give times in seconds and rates in hertz.");
        }
        if (table.Others(Known) is [_, ..] others)
            dataset.Warnings.Add($"The columns {string.Join(", ", others)} were ignored. A manifest knows {string.Join(", ", Known)}.");

        List<(int Line, Trial Trial)> rows = [];
        while (table.MoveNext())
            rows.Add((table.Line, ReadRow()));

        var subjects = new Spellings("subject", rows.Select(row => row.Trial.Subject), dataset.Warnings);
        var labels = new Spellings("label", rows.Select(row => row.Trial.Label), dataset.Warnings);
        var stimuli = new Spellings("stimulus", rows.Select(row => row.Trial.Stimulus), dataset.Warnings);
        foreach (var (line, row) in rows)
        {
            Trial trial =
                row with { Subject = subjects.Usual(row.Subject), Label = labels.Usual(row.Label), Stimulus = stimuli.Usual(row.Stimulus) };
            if (trial is { Label: null, Ratings: null })
                dataset.Skip(trial.Subject, trial.Id, $"Line {line} gives neither a label nor both ratings.");
            else
                dataset.Trials.Add(trial);
        }

        dataset.Warnings.AddRange(text.Warnings);
        return dataset.Build(new(), "Rescale them, or give the top rating in a scale column.");
    }

    // Ignoring such a column would quietly make the whole file the trial.
    [GeneratedRegex(
        @"^(start|duration|baseline|rate)(\s*[(\[]|[ _](ms|min|samples?|khz)$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimingInOtherUnits();

    private Trial ReadRow()
    {
        string file = Locate(table.Required("file")), subject = table.Required("subject");
        double baseline = Seconds("baseline") ?? 0, start = Seconds("start") ?? defaults.Start + baseline;
        double? duration = Seconds("duration") ?? defaults.Duration, rate = table.Number("rate") ?? defaults.Rate;
        if (duration == 0)
            throw table.Error("has a duration of 0 s. Leave it empty to read to the end of the file.");
        if (baseline > start)
        {
            throw table.Error(
                Invariant($"has a baseline of {baseline} s before a start at {start} s. Shorten it, or leave the start empty."));
        }
        if (rate is { } hertz && !Limits.IsRate(hertz))
            throw table.Error(Invariant($"has a rate of {hertz} Hz. Give the samples a second, or leave it empty."));

        string? names = table["channels"], variable = table["variable"] ?? defaults.Variable;
        ReadOptions options = defaults with
        {
            Rate = rate,
            ChannelNames = names?.Split([' ', '\u00A0', '\t', '\r', '\n', ',', ';'], StringSplitOptions.RemoveEmptyEntries)
                ?? defaults.ChannelNames,
            Variable = variable,
        };
        RecentCache<IRecordingSource> cache = opened;
        return new(subject, Id(subject, file, start, variable), () =>
        {
            var info = new FileInfo(file);
            IRecordingSource source = cache.Get(
                (file, info.LastWriteTimeUtc, rate, names, variable), info.Exists ? info.Length : 0, () => EegFile.Open(file, options));
            return new(source.Read(start, duration), baseline > 0 ? source.Read(start - baseline, baseline) : null);
        })
        {
            Label = table["label"],
            Stimulus = table["stimulus"],
            Ratings = ReadRatings(),
            Source = new(file, new(start, duration ?? double.PositiveInfinity), variable),
        };
    }

    private Ratings? ReadRatings() => (table.Ratings(), table.Number("scale")) switch
    {
        ({ } ratings, > 1 and double top) => ratings with { Maximum = top },
        (not null, { } top) => throw table.Error(Invariant($"has a scale of {top}. Give the top rating of a scale that starts at 1.")),
        var (ratings, _) => ratings,
    };

    private double? Seconds(string column) => table.Number(column) is var seconds and not (< 0 or > 1e9)
        ? seconds
        : throw table.Error($"has {table[column]} as its {column}. Give seconds, from 0 up.");

    // By default a trial goes by its file and start, so that reordering rows does not rename it.
    private string Id(string subject, string file, double start, string? variable)
    {
        string person = Spellings.Key(subject);
        if (table["trial"] is { } given)
        {
            return taken.Add((person, given))
                ? given
                : throw table.Error($"repeats trial {given} of subject {subject}. Give each its own id.");
        }

        string stem = Path.ChangeExtension(Path.GetRelativePath(folder, file), null).Replace('\\', '/')
            + (variable is null ? "" : $":{variable}") + (start > 0 ? Invariant($"@{start}") : "");
        string id = string.IsNullOrWhiteSpace(stem) ? "trial" : stem;
        for (int copy = 2; !taken.Add((person, id)); copy++)
            id = $"{stem}#{copy}";
        return id;
    }

    private string Locate(string written)
    {
        if (FileFinder.Find(folder, written) is { } found)
            return found;

        // A full path from another computer: the longest ending that exists beside the manifest.
        string[] parts = written is [_, ':', '\\' or '/', ..] or ['\\', '\\', ..] ? written.Split('\\', '/') : [];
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
