using System.Collections.Concurrent;

namespace Eeg.Evaluation;

/// <summary>The unlabelled samples of all trials under one representation, with the calibrations that do not depend on a fold.</summary>
internal sealed class RepresentedTrials(SamplesWithWarnings uncalibrated)
{
    private readonly Dictionary<string, int> samplesOfPerson = uncalibrated.Samples.CountBy(sample => sample.Subject).ToDictionary();
    private readonly ConcurrentDictionary<(IStep, string Person), SampleSet> calibratedOnAll = [];

    public SamplesWithWarnings Uncalibrated => uncalibrated;

    public long Bytes => calibratedOnAll.Values.Append(uncalibrated.Samples).Sum(set => (long)set.Count * set.Width * sizeof(float));

    /// <summary>Fits a step to some of a person's samples, and applies it to each of these sets. It never sees a label.</summary>
    public SampleSet?[] Calibrate(IStep step, string person, SampleSet basis, SampleSet?[] sets)
    {
        if (basis.Count < samplesOfPerson[person])
            return FitAndApply(step, basis, sets);

        // Such a person is on one side only, with whole trials.
        SampleSet all = calibratedOnAll.GetOrAdd((step, person), _ => FitAndApply(step, basis, [basis])[0]!);
        return Array.ConvertAll(sets, set => set is null ? null : OfSameTrials(all, set));
    }

    private static SampleSet?[] FitAndApply(IStep step, SampleSet basis, SampleSet?[] sets)
    {
        ITransform transform = step.Fit(basis.WithoutLabels());
        using var owned = transform as IDisposable;
        return Array.ConvertAll(sets, set => set is null ? null : transform.Apply(set.WithoutLabels()));
    }

    private static SampleSet OfSameTrials(SampleSet all, SampleSet part)
    {
        var trials = part.Select(sample => sample.Trial).ToHashSet();
        return all.Subset(sample => trials.Contains(sample.Trial));
    }
}
