namespace Eeg.Evaluation;

/// <summary>Turns surveyed trials into unlabelled samples, through the cache if there is one.</summary>
internal sealed class TrialRepresenter(SurveyedTrials surveyed, StudyOptions options)
{
    private readonly SampleCache? cache = options.CacheFolder is null ? null : new SampleCache(options.CacheFolder, options.CacheLimit);

    /// <summary>One trial's samples, which are not kept.</summary>
    public TrialOutcome RepresentAnew(IRepresentation representation, Trial trial) =>
        TrialOutcome.Of(trial, surveyed.IsStrict, () => Represent(representation, trial));

    /// <param name="representation">What makes the samples.</param>
    /// <param name="wider">The samples of more channels, whose columns are taken wherever that gives the same.</param>
    /// <param name="store">Where the samples are kept.</param>
    /// <param name="monitor">Progress and cancellation.</param>
    public RepresentedTrials RepresentAll(IRepresentation representation, RepresentedTrials? wider, SampleStore store, StudyMonitor monitor)
    {
        string? key = representation.Key;
        bool usesSitting = representation is IUsesSittings { UsesSitting: true };
        string HashOf(Trial trial) => surveyed.HashOf(trial) + (usesSitting ? surveyed.SittingOf(trial).Hash : "");
        SamplesWithWarnings Samples(Trial trial) => cache is null || key is null
            ? Represent(representation, trial)
            : cache.GetOrAdd(key, HashOf(trial), trial, () => Represent(representation, trial));
        TrialOutcome Whole(Trial trial) => TrialOutcome.Of(trial, surveyed.IsStrict, () => Samples(trial));

        FeatureColumns? columns = wider is null ? null : FeatureColumns.Find(wider.Outcomes, Whole);
        TrialOutcome Kept(Trial trial) => (columns?.Take(trial) ?? Whole(trial)).KeptIn(store);
        TrialOutcome[] outcomes = monitor.ForEachTrial("Representing trials", surveyed.Trials, Kept);
        UnusableTrials.EnsureEnoughIsLeft(outcomes);
        TrialOutcome[] ofTeaching = InParallel.Map(surveyed.Teaching, trial => Whole(trial).KeptIn(store), monitor.CancellationToken);

        SamplesWithWarnings all = Join([.. outcomes, .. ofTeaching]);
        int scored = outcomes.Where(own => own.IsUsable).Sum(own => own.Made!.Samples.Count);
        return new RepresentedTrials(all with { Samples = all.Samples.Subset(Enumerable.Range(0, scored)) }, outcomes, store)
        {
            Teaching = all.Samples.Subset(Enumerable.Range(scored, all.Samples.Count - scored)),
        };
    }

    private SamplesWithWarnings Represent(IRepresentation representation, Trial trial) => trial.NamedInErrors(() =>
    {
        Notes notes = [];
        SampleSet made = representation.Represent(trial.Unlabelled() with { Sitting = surveyed.SittingOf(trial) }, notes);
        if (made.Count == 0 && notes.Count == 0)
            throw new EegException("The representation gave no samples. Leave the trial out, or use shorter windows.");

        if (made.Count == 0)
            notes.Insert(0, "No sample is left, so the trial is neither learned from nor scored.");

        var samples = made.Select(sample => sample with { Subject = trial.Subject, Trial = trial.Id, Label = Sample.Unlabelled });
        return new SamplesWithWarnings(new SampleSet(samples, made.Shape, [], made.FeatureNames), notes.WithKinds());
    });

    private static SamplesWithWarnings Join(TrialOutcome[] outcomes)
    {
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
        Trial[] trials = [.. outcomes.Select(own => own.Trial)];
        IEnumerable<string> ofTrials = RepeatedWarnings.OfTrials(trials, outcomes.Select(own => own.Made?.Warnings ?? []));
        return new SamplesWithWarnings(all, [.. UnusableTrials.Warning(outcomes).Concat(ofTrials).Select(Note.Remark)]);
    }
}
