namespace Eeg.Evaluation;

/// <summary>Reads a study's trials, and keeps the samples of recent recipes so that folds and candidates share them.</summary>
internal sealed class SampleSource
{
    private const long KeptBytes = 1L << 30;
    private const int MostWarningsListed = 12;

    private readonly IReadOnlyList<Trial> trials;
    private readonly Dictionary<(string, string), TrialSurvey> surveys;
    private readonly SampleCache? cache;
    private readonly OrderedDictionary<(object Representation, IStep? Calibration), SamplesWithWarnings> recent = [];
    private LabelledSamples? latest;

    public SampleSource(Dataset data, IReadOnlyList<Trial> trials, string? cacheFolder, StudyMonitor monitor)
    {
        this.trials = trials;
        TrialSurvey[] read = monitor.ForEachTrial("Reading trials", trials, TrialSurvey.Of);
        surveys = trials.Zip(read).ToDictionary(pair => pair.First.Key(), pair => pair.Second);
        cache = cacheFolder is null ? null : new SampleCache(cacheFolder);
        Profile = new DataProfile(data.Conventions, read);
        DataHash = Hashes.Of(trials.SelectMany(trial => new[] { trial.Subject, trial.Id, HashOf(trial) }));

        List<string> warnings = [.. Counted(read.Select(survey => survey.Warnings))];
        string[] uneven = [.. read.SelectMany(survey => survey.Channels).Except(Profile.Channels).Select(channel => channel.Name)];
        if (uneven.Length > 0)
            warnings.Add($"Not every trial has {string.Join(", ", uneven)}.");
        Warnings = warnings;
    }

    public DataProfile Profile { get; }

    public string DataHash { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string HashOf(Trial trial) => surveys[trial.Key()].Hash;

    /// <summary>The samples of all trials before any calibration, without labels.</summary>
    public SamplesWithWarnings Uncalibrated(IRepresentation representation, StudyMonitor monitor) =>
        Remember(representation, calibration: null, () => Represent(representation, monitor));

    /// <summary>The samples of all trials as the recipe's learner takes them: the very same set, if asked twice in a row.</summary>
    public SampleSet For(IRecipe recipe, LabelledData labels, StudyMonitor monitor)
    {
        SampleSet samples = Unlabelled(recipe, monitor);
        if (latest is null || latest.Unlabelled != samples || !ReferenceEquals(latest.Labels, labels))
            latest = new LabelledSamples(samples, labels, labels.Label(samples));
        return latest.Samples;
    }

    private static SampleSet Calibrate(SampleSet samples, IStep calibration, StudyMonitor monitor)
    {
        string[] people = [.. samples.Select(sample => sample.Subject).Distinct()];
        SampleSet[] calibrated = InParallel.Map(people, person =>
        {
            SampleSet own = samples.Subset(sample => sample.Subject == person);
            ITransform transform = calibration.Fit(own);
            using var owned = transform as IDisposable;
            return transform.Apply(own);
        }, monitor.CancellationToken);
        return new SampleSet(calibrated.SelectMany(own => own), calibrated[0].Shape, [], calibrated[0].FeatureNames);
    }

    private static long BytesOf(SamplesWithWarnings kept) => (long)kept.Samples.Count * kept.Samples.Width * sizeof(float);

    private SampleSet Unlabelled(IRecipe recipe, StudyMonitor monitor)
    {
        IRepresentation representation = recipe.Representation;
        if (recipe.Calibration is not { } calibration)
            return Uncalibrated(representation, monitor).Samples;

        SamplesWithWarnings Calibrated() => new(Calibrate(Uncalibrated(representation, monitor).Samples, calibration, monitor), []);
        return Remember(representation, calibration, Calibrated).Samples;
    }

    private SamplesWithWarnings Remember(IRepresentation representation, IStep? calibration, Func<SamplesWithWarnings> make)
    {
        // Removing and adding again keeps the entries in the order of their last use.
        var key = (representation.Key ?? (object)representation, calibration);
        if (!recent.Remove(key, out SamplesWithWarnings? found))
            found = make();
        recent[key] = found;

        // Two always stay: a recipe's samples before and after calibration.
        while (recent.Count > 2 && recent.Values.Sum(BytesOf) > KeptBytes)
            recent.RemoveAt(0);
        return found;
    }

    private SamplesWithWarnings Represent(IRepresentation representation, StudyMonitor monitor)
    {
        string? key = representation.Key;
        SamplesWithWarnings[] parts = monitor.ForEachTrial("Representing trials", trials, trial => cache is null || key is null
            ? Represent(representation, trial)
            : cache.GetOrAdd(key, HashOf(trial), trial, () => Represent(representation, trial)));

        SampleSet first = parts[0].Samples;
        foreach (var (trial, part) in trials.Zip(parts))
        {
            if (!part.Samples.Shape.SequenceEqual(first.Shape)
                || !(part.Samples.FeatureNames ?? []).SequenceEqual(first.FeatureNames ?? []))
            {
                throw new EegException($"The samples of {trial} differ from those of {trials[0]} in shape or feature names. "
                    + "Use the same channels, order and length throughout.");
            }
        }

        var all = new SampleSet(parts.SelectMany(part => part.Samples), first.Shape, [], first.FeatureNames);
        return new SamplesWithWarnings(all, [.. Counted(parts.Select(part => part.Warnings))]);
    }

    private static SamplesWithWarnings Represent(IRepresentation representation, Trial trial) => trial.NamedInErrors(() =>
    {
        List<string> warnings = [];
        SampleSet made = representation.Represent(trial with { Label = null, Ratings = null, Stimulus = null }, warnings);
        if (made.Count == 0)
            throw new EegException("The representation gave no samples. Leave the trial out, or use shorter windows.");

        var samples = made.Select(sample => sample with { Subject = trial.Subject, Trial = trial.Id, Label = Sample.Unlabelled });
        return new SamplesWithWarnings(new SampleSet(samples, made.Shape, [], made.FeatureNames), warnings);
    });

    /// <summary>Each warning once, with the trial that gave it or the number that did.</summary>
    private IEnumerable<string> Counted(IEnumerable<IReadOnlyList<string>> warningsByTrial)
    {
        var given = trials.Zip(warningsByTrial, (trial, texts) => texts.Distinct().Select(text => (Text: text, Trial: trial)));
        var groups = given.SelectMany(own => own).GroupBy(warning => warning.Text, warning => warning.Trial).ToArray();
        foreach (var group in groups.Take(MostWarningsListed))
        {
            string where = group.Count() == 1 ? $"{group.First()}" : $"{group.Count()} of {trials.Count} trials";
            yield return $"In {where}: {group.Key}";
        }

        if (groups.Length > MostWarningsListed)
            yield return $"There are {groups.Length - MostWarningsListed} more warnings about single trials.";
    }

    private sealed record LabelledSamples(SampleSet Unlabelled, LabelledData Labels, SampleSet Samples);
}
