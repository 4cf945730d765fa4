namespace Eeg.Evaluation;

/// <summary>
/// Reads a study's trials, and keeps the samples of recent recipes so that folds and candidates share them. Folds may ask from several
/// threads.
/// </summary>
internal sealed class SampleSource
{
    private const long KeptBytes = 1L << 30;
    private const int MostWarningsListed = 12;

    private readonly IReadOnlyList<Trial> trials;
    private readonly Dictionary<(string, string), TrialSurvey> surveys;
    private readonly TrialSurvey[] restSurveys;
    private readonly SampleCache? cache;
    private readonly StudyOptions options;
    private readonly OrderedDictionary<object, RepresentedTrials> recent = [];
    private readonly Lock gate = new();
    private LabelledSamples? latest;

    public SampleSource(StudyOptions options, IReadOnlyList<Trial> trials, StudyMonitor monitor)
    {
        Dataset data = options.Data;
        this.options = options;
        this.trials = trials;
        TrialSurvey[] read = monitor.ForEachTrial("Reading trials", trials, TrialSurvey.Of);
        surveys = trials.Zip(read).ToDictionary(pair => pair.First.Key(), pair => pair.Second);
        cache = options.CacheFolder is null ? null : new SampleCache(options.CacheFolder, options.CacheLimit);
        Profile = new DataProfile(data.Conventions, read, new RestRecordings(data, trials, read));
        restSurveys = InParallel.Map(Rest.SetAside, TrialSurvey.Of, monitor.CancellationToken);
        DataHash = HashOfData(read.Select(survey => survey.Hash));

        List<string> warnings = [.. Counted(read.Select(survey => survey.Warnings))];
        string[] uneven = [.. read.SelectMany(survey => survey.Channels).Except(Profile.Channels).Select(channel => channel.Name)];
        if (uneven.Length > 0)
            warnings.Add($"Not every trial has {string.Join(", ", uneven)}.");
        Warnings = [.. warnings, .. MixedUnits(read)];
    }

    public DataProfile Profile { get; }

    public RestRecordings Rest => Profile.Rest;

    public string DataHash { get; }

    /// <summary>The hash of the signals as release 0.1.0 read them.</summary>
    public string DataHashOfVersion1 => field ??= HashOfData(InParallel.Map(trials, trial =>
        SurveyOf(trial).IsCorrected ? TrialSurvey.HashOf(trial.Read().Uncorrected!()) : HashOf(trial)));

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For each trial and then each calibration, the place of the first that it nearly copies, or its own.</summary>
    public int[] FamiliesOfCopies => field ??= NearCopies.Families([.. trials.Select(trial => surveys[trial.Key()]), .. restSurveys]);

    public TrialSurvey SurveyOf(Trial trial) => surveys[trial.Key()];

    public string HashOf(Trial trial) => SurveyOf(trial).Hash;

    /// <summary>One trial's samples, which are not kept.</summary>
    public TrialOutcome RepresentAnew(IRepresentation representation, Trial trial) =>
        TrialOutcome.Of(trial, options.IsStrict, () => Represent(representation, trial));

    /// <summary>The samples of all trials before any calibration, without labels.</summary>
    public SamplesWithWarnings Uncalibrated(IRepresentation representation, StudyMonitor monitor) =>
        Remember(representation, monitor).Uncalibrated;

    /// <summary>The same with their labels: the very same set, if asked twice in a row.</summary>
    public SampleSet Labelled(IRepresentation representation, LabelledData labels, StudyMonitor monitor)
    {
        SampleSet samples = Uncalibrated(representation, monitor).Samples;
        LabelledSamples? known = latest;
        if (known is null || known.Unlabelled != samples || !ReferenceEquals(known.Labels, labels))
            latest = known = new LabelledSamples(samples, labels, labels.Label(samples));
        return known.Samples;
    }

    /// <summary>The two sides of a fold as the recipe's learner takes them.</summary>
    /// <param name="recipe">The recipe, adapted to the data.</param>
    /// <param name="available">Those of its <see cref="Labelled"/> samples that the fold may look at.</param>
    /// <param name="fold">The fold.</param>
    /// <param name="labels">The classes of the trials.</param>
    /// <param name="monitor">Progress and cancellation.</param>
    public FoldSamples Divide(IRecipe recipe, SampleSet available, Fold fold, LabelledData labels, StudyMonitor monitor)
    {
        FoldSamples sides = fold.Divide(available);
        bool isLost = sides.Training.Count == 0 || (sides.Test.Count == 0 && fold.Test.Count > 0);
        if (isLost || recipe.Calibration is not { } step)
            return sides;
        return FoldCalibration.Apply(Remember(recipe.Representation, monitor), step, available, sides, labels, monitor.CancellationToken);
    }

    public FoldSamples Divide(IRecipe recipe, Fold fold, LabelledData labels, StudyMonitor monitor) =>
        Divide(recipe, Labelled(recipe.Representation, labels, monitor), fold, labels, monitor);

    /// <summary>
    /// Makes ready the samples of a representation that differs from <paramref name="wider"/> only in having fewer channels, by taking
    /// columns of the latter's wherever that gives the same.
    /// </summary>
    public void Narrow(IRepresentation representation, IRepresentation wider, StudyMonitor monitor) =>
        Remember(representation, monitor, wider);

    private static IEnumerable<string> MixedUnits(IEnumerable<TrialSurvey> read) =>
        from sensor in read.SelectMany(survey => survey.Units).Where(sensor => sensor.Unit != "").Distinct()
        group sensor.Unit by sensor.Channel into units
        where units.Count() > 1
        select $"The trials give {units.Key} in different units: {string.Join(", ", units)}. Convert them if the recipe uses that channel.";

    private string HashOfData(IEnumerable<string> hashesOfTrials)
    {
        var everything = trials.Concat(Rest.SetAside).Zip(hashesOfTrials.Concat(restSurveys.Select(survey => survey.Hash)));
        IEnumerable<string> facts = everything.SelectMany(pair => new[] { pair.First.Subject, pair.First.Id, pair.Second });
        return Hashes.Of(restSurveys.Length == 0 ? facts : facts.Append(Invariant($"{restSurveys.Length} calibrations")));
    }

    private RepresentedTrials Remember(IRepresentation representation, StudyMonitor monitor, IRepresentation? wider = null)
    {
        lock (gate)
        {
            // Removing and adding again keeps the entries in the order of their last use.
            object key = representation.Key ?? (object)representation;
            if (!recent.Remove(key, out RepresentedTrials? found))
            {
                IReadOnlyList<TrialOutcome>? widerOutcomes = wider is null ? null : Remember(wider, monitor).Outcomes;
                var store = new SampleStore(options.SampleMemory, options.CacheFolder);
                TrialOutcome[] outcomes = Represent(representation, widerOutcomes, store, monitor);
                found = new RepresentedTrials(Join(outcomes), outcomes, Rest, store);
            }

            recent[key] = found;

            // Two always stay, since a search over regions goes back and forth between the searched recipe and its candidates.
            while (recent.Count > 2 && recent.Values.Sum(kept => kept.Bytes) > KeptBytes)
                recent.RemoveAt(0);
            return found;
        }
    }

    private TrialOutcome[] Represent(
        IRepresentation representation, IReadOnlyList<TrialOutcome>? wider, SampleStore store, StudyMonitor monitor)
    {
        string? key = representation.Key;
        SamplesWithWarnings Samples(Trial trial) => cache is null || key is null
            ? Represent(representation, trial)
            : cache.GetOrAdd(key, HashOf(trial), trial, () => Represent(representation, trial));
        TrialOutcome Anew(Trial trial) => TrialOutcome.Of(trial, options.IsStrict, () => Samples(trial));

        FeatureColumns? columns = wider is null ? null : FeatureColumns.Find(wider, Anew);
        return monitor.ForEachTrial("Representing trials", trials, trial => (columns?.Take(trial) ?? Anew(trial)).KeptIn(store));
    }

    private SamplesWithWarnings Join(TrialOutcome[] outcomes)
    {
        UnusableTrials.EnsureEnoughIsLeft(outcomes);

        (Trial Trial, SampleSet Samples)[] usable = [.. outcomes.Where(own => own.IsUsable).Select(own => (own.Trial, own.Made!.Samples))];
        SampleSet first = usable[0].Samples;
        foreach (var (trial, samples) in usable)
        {
            if (!samples.Shape.SequenceEqual(first.Shape) || !(samples.FeatureNames ?? []).SequenceEqual(first.FeatureNames ?? []))
            {
                throw new EegException($"The samples of {trial} differ from those of {usable[0].Trial} in shape or feature names. "
                    + "Use the same channels, order and length throughout.");
            }
        }

        var all = new SampleSet(usable.SelectMany(own => own.Samples), first.Shape, [], first.FeatureNames);
        IEnumerable<string> warnings = Counted(outcomes.Select(own => own.Made?.Warnings ?? []));
        return new SamplesWithWarnings(all, [.. UnusableTrials.Warning(outcomes), .. warnings]);
    }

    private static SamplesWithWarnings Represent(IRepresentation representation, Trial trial) => trial.NamedInErrors(() =>
    {
        List<string> warnings = [];
        SampleSet made = representation.Represent(trial with { Label = null, Ratings = null, Stimulus = null }, warnings);
        if (made.Count == 0 && warnings.Count == 0)
            throw new EegException("The representation gave no samples. Leave the trial out, or use shorter windows.");

        if (made.Count == 0)
            warnings.Insert(0, "No sample is left, so the trial is neither learned from nor scored.");

        var samples = made.Select(sample => sample with { Subject = trial.Subject, Trial = trial.Id, Label = Sample.Unlabelled });
        return new SamplesWithWarnings(new SampleSet(samples, made.Shape, [], made.FeatureNames), warnings);
    });

    /// <summary>Each warning once, with the trial that gave it or the number that did.</summary>
    private IEnumerable<string> Counted(IEnumerable<IReadOnlyList<string>> warningsByTrial)
    {
        var given = trials.Zip(warningsByTrial, (trial, texts) => texts.Select(text => (text, trial)));
        var groups = RepeatedWarnings.Merge(given.SelectMany(own => own)).ToArray();
        foreach (var (text, origins) in groups.Take(MostWarningsListed))
        {
            string where = origins.Length == 1 ? $"{origins[0]}" : $"{origins.Length} of {trials.Count} trials";
            yield return $"In {where}: {text}";
        }

        if (groups.Length > MostWarningsListed)
            yield return $"There are {groups.Length - MostWarningsListed} more warnings about single trials.";
    }

    private sealed record LabelledSamples(SampleSet Unlabelled, LabelledData Labels, SampleSet Samples);
}
