using System.Collections.Concurrent;

namespace Eeg.Evaluation;

/// <summary>The unlabelled samples of all trials under one representation, with the calibrations that do not depend on a fold.</summary>
internal sealed class RepresentedTrials(SamplesWithWarnings uncalibrated, IReadOnlyList<TrialOutcome> outcomes, SampleStore store)
{
    private readonly Dictionary<string, int> samplesOfPerson = uncalibrated.Samples.CountBy(sample => sample.Subject).ToDictionary();
    private readonly ConcurrentDictionary<(IStep, string Person), Lazy<CalibratedPerson>> calibrated = [];
    private LabelledSamples? latest;

    public SamplesWithWarnings Uncalibrated => uncalibrated;

    /// <summary>The uncalibrated samples of the trials that only teach.</summary>
    public required SampleSet Teaching { get; init; }

    public IReadOnlyList<TrialOutcome> Outcomes => outcomes;

    public long Bytes => calibrated.Values.Where(person => person.IsValueCreated).Select(person => person.Value.After)
        .Append(uncalibrated.Samples).Sum(set => set.Bytes());

    /// <summary>The uncalibrated samples with their labels: the very same set, if asked twice in a row.</summary>
    public SampleSet Labelled(LabelledData labels)
    {
        LabelledSamples? known = latest;
        if (known is null || !ReferenceEquals(known.Labels, labels))
            latest = known = new LabelledSamples(labels, labels.Label(uncalibrated.Samples));
        return known.Samples;
    }

    /// <summary>Calibrates one person, and applies that to each of these sets of their samples. It never sees a label.</summary>
    /// <param name="method">The calibration.</param>
    /// <param name="person">Whose samples they are.</param>
    /// <param name="seen">Those of their samples that the method may look at.</param>
    /// <param name="sets">The sides of a fold; null where they have no samples.</param>
    public (SampleSet?[] Sets, IReadOnlyList<string> Warnings) Calibrate(
        CalibrationMethod method, string person, SampleSet seen, SampleSet?[] sets)
    {
        bool seesAllTrials = seen.Count == samplesOfPerson[person] && Teaching.All(sample => sample.Subject != person);
        if (method.SeesTrials && !seesAllTrials)
            return (FitAndApply(method.Step, method.BasisOf(person, seen).Samples, sets), []);

        CalibratedPerson whole = calibrated.GetOrAdd((method.Step, person), _ => new(() => CalibrateWhole(method, person))).Value;
        return (Array.ConvertAll(sets, set => set is null ? null : whole.PartLike(set)), whole.Warnings);
    }

    private static SampleSet?[] FitAndApply(IStep step, SampleSet basis, SampleSet?[] sets)
    {
        ITransform transform = step.Fit(basis.WithoutLabels());
        using var owned = transform as IDisposable;
        return Array.ConvertAll(sets, set => set is null ? null : transform.Apply(set.WithoutLabels()));
    }

    private CalibratedPerson CalibrateWhole(CalibrationMethod method, string person)
    {
        SampleSet own = uncalibrated.Samples.Subset(sample => sample.Subject == person);
        SamplesWithWarnings basis = method.BasisOf(person, own);
        IEnumerable<Sample> teaching = Teaching.Where(sample => sample.Subject == person);
        var all = SampleSet.OfChecked(own.Concat(teaching), own.Shape, classes: [], own.FeatureNames);
        ITransform transform = method.Step.Fit(basis.Samples.WithoutLabels());
        using var owned = transform as IDisposable;
        SampleSet[] kept = [.. all.WithoutLabels().InPieces().Select(piece => store.Keep(transform.Apply(piece)))];
        var after = SampleSet.OfChecked(kept.SelectMany(piece => piece), kept[0].Shape, kept[0].Classes, kept[0].FeatureNames);
        return new CalibratedPerson(all, after, basis.Warnings);
    }

    private sealed record LabelledSamples(LabelledData Labels, SampleSet Samples);

    private sealed record CalibratedPerson(SampleSet Before, SampleSet After, IReadOnlyList<string> Warnings)
    {
        /// <summary>The calibrated form of some of the samples, which must be in their first order.</summary>
        public SampleSet PartLike(SampleSet part) => After.Subset(PlacesOf(part));

        private static bool IsSame(Sample first, Sample second) =>
            (first.Trial, first.Time, first.Channel) == (second.Trial, second.Time, second.Channel);

        private IEnumerable<int> PlacesOf(SampleSet part)
        {
            int place = 0;
            foreach (Sample sample in part)
            {
                while (!IsSame(Before[place], sample))
                    place++;
                yield return place++;
            }
        }
    }
}
