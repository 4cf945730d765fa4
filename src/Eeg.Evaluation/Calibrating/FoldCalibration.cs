namespace Eeg.Evaluation;

/// <summary>
/// Calibrates each person for one fold. Someone with training samples is calibrated on those alone: centred on all their samples, a test
/// trial would be minus the sum of their training trials, and so tell its label. Someone new is calibrated on what they teach,
/// or else on all that they gave.
/// A calibration on rest sees no trial, and so is the same in every fold.
/// </summary>
internal static class FoldCalibration
{
    /// <param name="represented">The samples of all trials, which also keep the calibrations that folds can share.</param>
    /// <param name="method">The calibration.</param>
    /// <param name="available">The labelled samples that may be looked at: within a search, the outer fold's training side.</param>
    /// <param name="sides">Those of them that the fold learns from and tests.</param>
    /// <param name="labels">The classes of the trials.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FoldSamples Apply(
        RepresentedTrials represented, CalibrationMethod method, SampleSet available, FoldSamples sides, LabelledData labels,
        CancellationToken cancellationToken)
    {
        var training = BySubject(sides.Training);
        var test = BySubject(sides.Test);
        var given = BySubject(available);
        var teaching = sides.Teaching is null ? [] : BySubject(sides.Teaching);
        SampleSet BasisOf(string person) => training.GetValueOrDefault(person) ?? teaching.GetValueOrDefault(person) ?? given[person];

        string[] people = [.. given.Keys.Where(person => training.ContainsKey(person) || test.ContainsKey(person))];
        var calibrated = InParallel.Map(people, person =>
        {
            SampleSet?[] own = [training.GetValueOrDefault(person), test.GetValueOrDefault(person), teaching.GetValueOrDefault(person)];
            return represented.Calibrate(method, person, BasisOf(person), own);
        }, cancellationToken);

        SampleSet like = calibrated[0].Sets.First(side => side is not null)!;
        SampleSet Joined(int side)
        {
            IEnumerable<Sample> samples = calibrated.Select(own => own.Sets[side]).OfType<SampleSet>().SelectMany(own => own);
            return SampleSet.OfChecked(labels.Label(samples), like.Shape, labels.Classes, like.FeatureNames);
        }

        int classes = available.DistinctBy(sample => sample.Label).Count();
        bool SawMostlyOneClass(string person) =>
            IsLopsided(method.BasisOf(person, BasisOf(person)).Samples.Select(sample => sample.Label), classes);
        var warnings = people.Zip(calibrated, (person, own) => own.Warnings.Select(text => (text, person))).SelectMany(own => own);
        return new FoldSamples(Joined(0), Joined(1))
        {
            Teaching = sides.Teaching is null ? null : Joined(2),
            LopsidedPeople = method.SeesTrials ? [.. people.Where(SawMostlyOneClass)] : [],
            Warnings = [.. RepeatedWarnings.Merge(warnings).Select(own => $"In the rest of {ResultText.People(own.Origins)}: {own.Text}")],
        };
    }

    /// <summary>Whether one class is at least half way from an even share to all: three quarters, of two classes.</summary>
    public static bool IsLopsided(IEnumerable<int> labels, int classes)
    {
        int[] counts = [.. labels.CountBy(label => label).Select(count => count.Value)];
        return 2L * classes * counts.Max() >= (classes + 1L) * counts.Sum();
    }

    private static OrderedDictionary<string, SampleSet> BySubject(SampleSet samples) =>
        new(samples.Index().GroupBy(entry => entry.Item.Subject, entry => entry.Index)
            .Select(person => KeyValuePair.Create(person.Key, samples.Subset(person))));
}
