namespace Eeg.Data;

/// <summary>Opens whichever data set a path holds.</summary>
/// <example>
/// <code>
/// Dataset dataset = Datasets.Open("downloads/deap");
/// var (signal, baseline) = dataset.Trials[0].Read();
/// </code>
/// </example>
public static class Datasets
{
    /// <summary>
    /// Opens a <see cref="Manifest"/>, a folder with one named <c>trials.csv</c> or <c>manifest.csv</c>, a <see cref="Bids"/> folder,
    /// or the folder (or one MAT or pickle file) of DEAP, MAHNOB-HCI, AMIGOS, DREAMER, SEED, SEED-IV, DENS or GAMEEMO, each with its
    /// defaults. It also opens a table of samples with a column of classes, and a file or folder of epochs that carry theirs.
    /// </summary>
    /// <exception cref="EegFormatException">The path holds no data set, or several, or a damaged one.</exception>
    public static Dataset Open(string path) => Open(path, new ReadOptions());

    /// <summary>The same, with what its files do not say for themselves.</summary>
    /// <exception cref="EegFormatException">The path holds no data set, or several, or a damaged one.</exception>
    /// <exception cref="EegException">The data set has no use for an option.</exception>
    public static Dataset Open(string path, ReadOptions options)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentNullException.ThrowIfNull(options);
        Dataset data = OpenAny(path, options.Checked());
        string[] unused = [.. WarningsOfUnused(data, options)];
        return unused.Length == 0 ? data : data with { Warnings = [.. data.Warnings, .. unused] };
    }

    /// <summary>
    /// Cuts one person's recording into trials at its events. Those that do not fit in it are listed in <see cref="Dataset.Skipped"/>.
    /// </summary>
    /// <exception cref="EegException">The recording lacks an event, or no trial fits.</exception>
    public static Dataset FromEvents(Recording recording, string subject, params IReadOnlyList<EventCut> cuts)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var timeline = new EventTimeline(recording);
        var found = Ensure.SomeItems(cuts).SelectMany(timeline.Find, (cut, place) => (Cut: cut, Place: place));

        // Studies tell by this name which trials come from one recording, and so could overlap.
        string source = $"recording {Guid.NewGuid():N}";
        List<Trial> trials = [];
        List<SkippedTrial> skipped = [];
        List<string> warnings = [];
        foreach (var (cut, where) in found.OrderBy(trial => trial.Place.Start))
        {
            var (start, duration, problem) = where;
            string label = cut.Label ?? cut.Event;
            string id = Invariant($"{label}@{start:0.######}");
            if (problem is not null)
            {
                skipped.Add(new SkippedTrial(subject, id, problem));
                continue;
            }

            Recording signal = recording.Crop(start, Math.Min(start + duration, recording.Duration));
            Recording? rest = cut.Baseline > 0 ? recording.Crop(start - cut.Baseline, start) : null;
            if ((where.Warning ?? (EventTimeline.JoinsOf(signal.Segments).Any() ? $"Trial {id}: "
                + $"{EventTimeline.AcrossAJoin}" : null)) is { } warning)
            {
                warnings.Add(warning);
            }

            var place = new TrialSource(source, new TimeRange(start, duration));
            trials.Add(new Trial(subject, id, signal, rest) { Label = label, Source = place, BaselineEndsAtSource = true });
        }

        if (trials.Count == 0)
            throw new EegException($"No trial can be cut, starting with {skipped[0].Id}: {skipped[0].Reason}");
        return new Dataset(subject, trials) { Skipped = skipped, Warnings = [.. warnings.Distinct()] };
    }

    private static Dataset OpenAny(string path, ReadOptions options)
    {
        if (File.Exists(path))
        {
            var file = new FileSource(path);
            bool isTable = FileFormats.Of(file).IsTable;
            if (isTable && !LabelledFiles.IsTableOfSamples(file, options))
                return OpenManifest(path, options);
            if (isTable || (!MatFile.Matches(file.Head()) && !NumpyPickle.Matches(file.Head())))
                return LabelledFiles.Open(path, [path], options);
        }

        ForeignFormats.RefuseFolder(path);
        var folder = new DataFolder(path);
        string? manifest = FileFinder.Find(folder.Path, "trials.csv") ?? FileFinder.Find(folder.Path, "manifest.csv");
        return manifest is null ? OpenPublished(path, folder, options) : OpenManifest(manifest, options);
    }

    /// <summary>Of the options that none of its files has a use for.</summary>
    private static IEnumerable<string> WarningsOfUnused(Dataset data, ReadOptions options)
    {
        ReadOptions[] alone = [new() { Variable = options.Variable }, new() { DecimalSeparator = options.DecimalSeparator }];
        IEnumerable<FileFormat> formats = data.Trials.Select(trial => trial.Source?.File).Distinct().Where(File.Exists)
            .Select(file => FileFormats.Of(new FileSource(file!)));
        return alone.Where(option => option != new ReadOptions() && formats.All(format => format.WarningsOfUnused(option).Any()))
            .SelectMany(option => formats.Take(1).SelectMany(format => format.WarningsOfUnused(option)));
    }

    private static Dataset OpenManifest(string path, ReadOptions options) => options.ClassColumn is null
        ? Manifest.Open(path, options)
        : throw new EegException($"{path} is a manifest, whose classes are in its column label. Leave the column of classes out.");

    private static Dataset AsPublished(string name, ReadOptions options, Func<Dataset> open) => options == new ReadOptions()
        ? open()
        : throw new EegException(
            $"{name} is read as it was published, so options for reading do not apply. Leave them out, or use a manifest.");

    private static Dataset OpenPublished(string path, DataFolder folder, ReadOptions options)
    {
        SeedFile[] seed = SeedFile.FindAll(folder);
        (string Name, bool IsThere, Func<string, Dataset> Open)[] known =
        [
            ("DEAP", Deap.IsIn(folder), Deap.Open),
            ("MAHNOB-HCI", MahnobHci.IsIn(folder), MahnobHci.Open),
            ("AMIGOS", Amigos.IsIn(folder), where => Amigos.Open(where)),
            ("DREAMER", Dreamer.IsIn(folder), Dreamer.Open),
            ("SEED", seed.Any(file => !file.IsSeedIV), Seed.Open),
            ("SEED-IV", seed.Any(file => file.IsSeedIV), SeedIV.Open),
            ("GAMEEMO", Gameemo.IsIn(folder), where => Gameemo.Open(where)),
        ];

        var present = known.Where(dataset => dataset.IsThere).ToArray();

        // A BIDS folder may keep the files that it was converted from.
        if (BidsFolder.In(path) is { } bids && (present.Length == 0 || bids.Root == folder.Path))
        {
            return Dens.IsIn(bids)
                ? AsPublished("DENS", options, () => Dens.Open(path))
                : Bids.Open(path, new BidsOptions { Label = options.ClassColumn }, options with { ClassColumn = null });
        }

        if (present.Length == 0 && LabelledFiles.In(folder) is [_, ..] epochs)
            return LabelledFiles.Open(path, epochs, options);
        if (present.Length == 0)
        {
            string names = string.Join(", ", known.Select(dataset => dataset.Name));
            throw new EegFormatException(
                path, $"it holds no trials.csv and none of {names}, DENS or BIDS. List your own recordings in a manifest.");
        }

        if (present.Length > 1)
        {
            string names = string.Join(" and ", present.Select(dataset => dataset.Name));
            throw new EegFormatException(path, $"it holds {names}. Name the folder of one.");
        }

        return AsPublished(present[0].Name, options, () => present[0].Open(path));
    }
}
