namespace Eeg.Evaluation;

/// <summary>Reads a study's trials, and keeps the samples of recent recipes so that folds and candidates share them.</summary>
internal sealed class SampleSource
{
    private const long KeptBytes = 1L << 30;
    private const int MostWarningsListed = 12;

    private readonly IReadOnlyList<Trial> trials;
    private readonly Dictionary<(string, string), TrialSurvey> surveys;
    private readonly SampleCache? cache;
    private readonly OrderedDictionary<(object Representation, IStep? Calibration), Represented> recent = [];
    private (SampleSet? Unlabelled, LabelledData? Labels, SampleSet? Labelled) latest;

    public SampleSource(Dataset data, IReadOnlyList<Trial> trials, string? cacheFolder, StudyMonitor monitor)
    {
        this.trials = trials;
        TrialSurvey[] read = monitor.ForEachTrial("Reading trials", trials, TrialSurvey.Of);
        surveys = trials.Zip(read).ToDictionary(pair => pair.First.Key(), pair => pair.Second);
        cache = cacheFolder is null ? null : new(cacheFolder);
        Profile = new(data.Conventions, read);
        DataHash = Hashes.Of(trials.SelectMany(trial => new[] { trial.Subject, trial.Id, HashOf(trial) }));

        string[] uneven =
            [.. read.SelectMany(survey => survey.Channels).Distinct().Except(Profile.Channels).Select(channel => channel.Name)];
        Warnings =
        [
            .. Counted(read.Select(survey => survey.Warnings)),
            .. uneven.Length == 0 ? [] : new[] { $"Not every trial has {string.Join(", ", uneven)}." },
        ];
    }

    public DataProfile Profile { get; }

    public string DataHash { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string HashOf(Trial trial) => surveys[trial.Key()].Hash;

    /// <summary>The samples of all trials before any calibration, without labels.</summary>
    public Represented Uncalibrated(IRepresentation representation, StudyMonitor monitor) =>
        Remember((representation.Key ?? (object)representation, null), () => Represent(representation, monitor));

    /// <summary>The samples of all trials as the recipe's learner takes them.</summary>
    public SampleSet For(IRecipe recipe, LabelledData labels, StudyMonitor monitor)
    {
        IRepresentation representation = recipe.Representation;
        SampleSet samples = recipe.Calibration is not { } calibration
            ? Uncalibrated(representation, monitor).Samples
            : Remember((representation.Key ?? (object)representation, calibration), () =>
                new(Calibrate(Uncalibrated(representation, monitor).Samples, calibration, monitor), [])).Samples;
        if (latest.Unlabelled != samples || !ReferenceEquals(latest.Labels, labels))
            latest = (samples, labels, Label(samples, labels));
        return latest.Labelled!;
    }

    public static SampleSet Label(SampleSet samples, LabelledData labels)
    {
        var classes = labels.Trials.ToDictionary(trial => trial.Key(), labels.IndexOf);
        return new(samples.Select(sample => sample with { Label = classes[(sample.Subject, sample.Trial)] }),
            samples.Shape, labels.Classes, samples.FeatureNames);
    }

    private static SampleSet Calibrate(SampleSet samples, IStep calibration, StudyMonitor monitor)
    {
        string[] people = [.. samples.Select(sample => sample.Subject).Distinct()];
        SampleSet[] calibrated = InParallel.Map(people, person =>
        {
            SampleSet own = samples.Subset(sample => sample.Subject == person);
            return calibration.Fit(own).Apply(own);
        }, monitor.CancellationToken);
        return new(calibrated.SelectMany(own => own), calibrated[0].Shape, [], calibrated[0].FeatureNames);
    }

    private Represented Remember((object, IStep?) key, Func<Represented> make)
    {
        if (!recent.Remove(key, out Represented? found))
            found = make();
        recent[key] = found;
        while (recent.Count > 2 && recent.Values.Sum(kept => (long)kept.Samples.Count * kept.Samples.Width * sizeof(float)) > KeptBytes)
            recent.RemoveAt(0);
        return found;
    }

    private Represented Represent(IRepresentation representation, StudyMonitor monitor)
    {
        string? key = representation.Key;
        Represented[] parts = monitor.ForEachTrial("Representing trials", trials, trial => cache is null || key is null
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

        return new(
            new(parts.SelectMany(part => part.Samples), first.Shape, [], first.FeatureNames),
            [.. Counted(parts.Select(part => part.Warnings))]);
    }

    private static Represented Represent(IRepresentation representation, Trial trial) => trial.Blaming(() =>
    {
        List<string> warnings = [];
        SampleSet made = representation.Represent(trial with { Label = null, Ratings = null, Stimulus = null }, warnings);
        var samples = made.Select(sample => sample with { Subject = trial.Subject, Trial = trial.Id, Label = Sample.Unlabelled });
        return made.Count > 0
            ? new Represented(new(samples, made.Shape, [], made.FeatureNames), warnings)
            : throw new EegException("The representation gave no samples. Leave the trial out, or use shorter windows.");
    });

    private IEnumerable<string> Counted(IEnumerable<IReadOnlyList<string>> warningsByTrial)
    {
        var groups = trials.Zip(warningsByTrial).SelectMany(pair => pair.Second.Distinct().Select(text => (Text: text, Trial: pair.First)))
            .GroupBy(warning => warning.Text, warning => warning.Trial).ToArray();
        foreach (var group in groups.Take(MostWarningsListed))
        {
            yield return group.Count() == 1
                ? $"In {group.First()}: {group.Key}"
                : $"In {group.Count()} of {trials.Count} trials: {group.Key}";
        }
        if (groups.Length > MostWarningsListed)
            yield return $"There are {groups.Length - MostWarningsListed} more warnings about single trials.";
    }
}
