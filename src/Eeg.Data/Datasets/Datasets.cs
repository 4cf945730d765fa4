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
    /// defaults.
    /// </summary>
    /// <exception cref="EegFormatException">The path holds no data set, or several, or a damaged one.</exception>
    public static Dataset Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (File.Exists(path))
        {
            byte[] head = new FileSource(path).Head();
            if (!MatFile.Matches(head) && !NumpyPickle.Matches(head))
            {
                if (EdfHeader.Matches(head) || XdfFile.Matches(head) || BrainVisionReader.Matches(head))
                    throw new EegFormatException(path, "this is one recording. List it in a manifest.");
                return Manifest.Open(path);
            }
        }

        ForeignFormats.RefuseFolder(path);
        var folder = new DataFolder(path);
        string? manifest = FileFinder.Find(folder.Path, "trials.csv") ?? FileFinder.Find(folder.Path, "manifest.csv");
        return manifest is null ? OpenPublished(path, folder) : Manifest.Open(manifest);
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
        foreach (var (cut, (start, duration, problem)) in found.OrderBy(trial => trial.Place.Start))
        {
            string label = cut.Label ?? cut.Event;
            string id = Invariant($"{label}@{start:0.######}");
            if (problem is not null)
            {
                skipped.Add(new SkippedTrial(subject, id, problem));
                continue;
            }

            Recording signal = recording.Crop(start, Math.Min(start + duration, recording.Duration));
            Recording? rest = cut.Baseline > 0 ? recording.Crop(start - cut.Baseline, start) : null;
            var place = new TrialSource(source, new TimeRange(start, duration));
            trials.Add(new Trial(subject, id, signal, rest) { Label = label, Source = place, BaselineEndsAtSource = true });
        }

        if (trials.Count == 0)
            throw new EegException($"No trial can be cut, starting with {skipped[0].Id}: {skipped[0].Reason}");
        return new Dataset(subject, trials) { Skipped = skipped };
    }

    private static Dataset OpenPublished(string path, DataFolder folder)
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
            return Dens.IsIn(bids) ? Dens.Open(path) : Bids.Open(path);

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

        return present[0].Open(path);
    }
}
