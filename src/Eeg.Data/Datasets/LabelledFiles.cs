namespace Eeg.Data;

/// <summary>Data sets that need no manifest, since their files say whose each stretch is, and of which class.</summary>
internal static class LabelledFiles
{
    /// <summary>Whether a text file is a table of samples, rather than a manifest.</summary>
    public static bool IsTableOfSamples(FileSource file, ReadOptions options)
    {
        const int BytesExamined = 1 << 16;
        if (ManifestReader.ListsFiles(file))
            return false;

        try
        {
            var start = new TextFile(file.Path, TextFile.Preview(file.Read(0, Math.Min(file.Length, BytesExamined))), Warnings: []);
            var layout = new CsvLayout(start, options);
            return layout.HasHeader && (layout.Columns.Any(own => ChannelKinds.Of(own.Name, "") == ChannelKind.Eeg)
                || file.Length > BytesExamined);
        }
        catch (EegFormatException)
        {
            return false;
        }
    }

    /// <summary>A folder's files of epochs, without the later parts of a split one; or the one file that was named in its place.</summary>
    public static string[] In(DataFolder folder) => File.Exists(folder.Path)
        ? [folder.Path]
        : [.. folder.Find(@"(?!.*_split-(?!0*1_)).*(?:[-_]epo\.fif(?:\.gz)?|\.set)").Select(file => file.Path).Order(NameOrder.Instance)];

    public static Dataset Open(string path, string[] files, ReadOptions options)
    {
        if (options is not { Start: 0, Duration: null })
            throw new EegException($"The trials of {path} have times of their own. Leave the start and the duration out.");

        var dataset = new DatasetBuilder(StemOf(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))), path);
        var opened = new RecentCache<IRecordingSource>();

        // Where each person has a folder, their files may all have one name.
        bool areNamedAlike = files.DistinctBy(StemOf).Count() < files.Length;
        string NameOf(string file) =>
            areNamedAlike ? Path.GetRelativePath(path, Path.GetDirectoryName(file)!).Replace('\\', '/') : StemOf(file);
        foreach (string file in files.Select(Path.GetFullPath))
            AddTrials(dataset, file, NameOf(file), () => opened.Open(file, file, options), isOneOfSeveral: files.Length > 1);
        WarnOfAShortScale(dataset);

        var people = new Spellings("subject", dataset.Trials.Select(trial => trial.Subject), dataset.Warnings);
        var labels = new Spellings("label", dataset.Trials.Select(trial => trial.Label), dataset.Warnings);
        for (int index = 0; index < dataset.Trials.Count; index++)
        {
            Trial trial = dataset.Trials[index];
            dataset.Trials[index] = trial with { Subject = people.Usual(trial.Subject), Label = labels.Usual(trial.Label) };
        }

        return dataset.Build(new DatasetConventions(), "Rescale them, or list the trials in a manifest with a scale column.");
    }

    private static void AddTrials(DatasetBuilder dataset, string file, string name, Func<IRecordingSource> open, bool isOneOfSeveral)
    {
        IReadOnlyList<StoredTrial> stored = open().Trials;
        if (!stored.Any(trial => trial[Role.Class] is not null || RatingsOf(trial) is not null))
        {
            throw new EegFormatException(file, "this is one recording, with no epochs or column whose class lasts for many samples. "
                + "List it in a manifest, or name its column of classes: ReadOptions.ClassColumn, or --label-column.");
        }

        string? entity = StemOf(file).Split('_').FirstOrDefault(part => part.StartsWith("sub-", StringComparison.OrdinalIgnoreCase));
        if (!stored[0].Facts.ContainsKey(Role.Person) && entity is null)
        {
            dataset.Warnings.Add($"{(isOneOfSeveral ? "Each file" : "The whole file")} was taken as one person's. If that is wrong, say "
                + "whose each trial is.");
        }

        if (stored[0].GuessedColumn is { } guessed)
        {
            dataset.Warnings.Add($"No heading names the class, so it was taken from {guessed}. If that is wrong, name the column: "
                + "ReadOptions.ClassColumn, or --label-column.");
        }

        HashSet<(string, string)> ids = [];
        foreach (StoredTrial own in stored)
        {
            string? person = own.Facts.ContainsKey(Role.Person) ? own[Role.Person] : entity?["sub-".Length..] ?? name;
            string?[] parts =
                [isOneOfSeveral ? StemOf(file) : null, own[Role.Session], own[Role.Trial] ?? own[Role.Stimulus] ?? own[Role.Class]];
            string stem = string.Join('/', parts.OfType<string>());
            string id = stem != "" && ids.Add((Spellings.Key(person ?? ""), stem)) ? stem : Invariant($"{stem}@{own.Time.Start:0.######}");
            if (ProblemWith(own, person) is { } problem)
            {
                dataset.Skip(person ?? "(nobody)", id, problem);
                continue;
            }

            // What an epoch holds before its event is its baseline.
            var time = new TimeRange(own.Time.Start + own.Lead, own.Time.Duration - own.Lead);
            var asRecorded = new TimeRange((own.OriginalStart + own.Lead) ?? time.Start, time.Duration);
            TrialSignals Read() => new(open().Read(time.Start, time.Duration), own.Lead > 0 ? open().Read(own.Time.Start, own.Lead) : null);
            dataset.Trials.Add(new Trial(person!, id, Read)
            {
                Label = own[Role.Class],
                Ratings = RatingsOf(own),
                Session = own[Role.Session],
                Stimulus = own[Role.Stimulus],
                Source = new TrialSource(file, asRecorded, own[Role.Person]),
                BaselineEndsAtSource = true,
            });
        }
    }

    private static void WarnOfAShortScale(DatasetBuilder dataset)
    {
        Ratings[] all = [.. dataset.Trials.Select(trial => trial.Ratings).OfType<Ratings>()];
        if (all.Length > 0 && all.All(own => Math.Max(own.Valence, own.Arousal) <= own.Midpoint))
        {
            dataset.Warnings.Add("No rating is above 5, yet they were taken to run from 1 to 9. "
                + "If they do not, rescale them, or list the trials in a manifest with a scale column.");
        }
    }

    private static string? ProblemWith(StoredTrial trial, string? person)
    {
        if (string.IsNullOrWhiteSpace(person))
            return "Its rows name no person.";
        if (trial[Role.Class] is not { } label)
            return RatingsOf(trial) is null ? "It has neither a class nor both ratings." : null;
        return BadSpans.IsMark(label) && !BadSpans.CouldBeAClass(label) && !trial.OnlySoundsBad ? "It is marked as bad." : null;
    }

    private static Ratings? RatingsOf(StoredTrial trial) =>
        (NumberReader.Plain(trial[Role.Valence]), NumberReader.Plain(trial[Role.Arousal])) is ({ } valence, { } arousal)
            ? new Ratings(valence, arousal)
            : null;

    private static string StemOf(string file) => Path.GetFileName(file).Split('.')[0] switch
    {
        "" => "recording",
        [_, .., '-' or '_', 'e', 'p', 'o'] and var name => name[..^"-epo".Length],
        var name => name,
    };
}
