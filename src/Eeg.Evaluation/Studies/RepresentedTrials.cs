using System.Collections.Concurrent;

namespace Eeg.Evaluation;

/// <summary>The unlabelled samples of all trials under one representation, with the calibrations that do not depend on a fold.</summary>
internal sealed class RepresentedTrials(
    SamplesWithWarnings uncalibrated, IReadOnlyList<TrialOutcome> outcomes, RestRecordings rest, SampleStore store)
{
    private readonly Dictionary<string, int> samplesOfPerson = uncalibrated.Samples.CountBy(sample => sample.Subject).ToDictionary();
    private readonly ConcurrentDictionary<(IStep, string Person), Lazy<CalibratedPerson>> calibrated = [];

    public SamplesWithWarnings Uncalibrated => uncalibrated;

    public IReadOnlyList<TrialOutcome> Outcomes => outcomes;

    public long Bytes => calibrated.Values.Where(person => person.IsValueCreated).Select(person => person.Value.After)
        .Append(uncalibrated.Samples).Sum(set => set.Bytes());

    /// <summary>Fits a step for one person, and applies it to each of these sets of their samples. It never sees a label.</summary>
    /// <param name="step">The calibration.</param>
    /// <param name="person">Whose samples they are.</param>
    /// <param name="basis">Those of their samples that it is fitted on, unless it takes their rest.</param>
    /// <param name="sets">The sides of a fold; null where they have no samples.</param>
    public (SampleSet?[] Sets, IReadOnlyList<string> Warnings) Calibrate(IStep step, string person, SampleSet basis, SampleSet?[] sets)
    {
        if (step is not IRestCalibration && basis.Count < samplesOfPerson[person])
            return (FitAndApply(step, basis, sets), []);

        CalibratedPerson whole = calibrated.GetOrAdd((step, person), _ => new(() => CalibrateWhole(step, person))).Value;
        return (Array.ConvertAll(sets, set => set is null ? null : whole.PartLike(set)), whole.Warnings);
    }

    private static SampleSet?[] FitAndApply(IStep step, SampleSet basis, SampleSet?[] sets)
    {
        ITransform transform = step.Fit(basis.WithoutLabels());
        using var owned = transform as IDisposable;
        return Array.ConvertAll(sets, set => set is null ? null : transform.Apply(set.WithoutLabels()));
    }

    private CalibratedPerson CalibrateWhole(IStep step, string person)
    {
        SampleSet own = uncalibrated.Samples.Subset(sample => sample.Subject == person);
        SamplesWithWarnings basis = step is IRestCalibration onRest ? rest.Represent(onRest, person) : new SamplesWithWarnings(own, []);
        return new CalibratedPerson(own, store.Keep(FitAndApply(step, basis.Samples, [own])[0]!), basis.Warnings);
    }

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
