namespace Eeg.Evaluation;

/// <summary>Each person's rest: the recordings set aside to calibrate them, or else the baselines of their trials.</summary>
internal sealed class RestRecordings
{
    private readonly ILookup<string, Trial> setAside;
    private readonly ILookup<string, Trial> withBaseline;

    public RestRecordings(Dataset data, IReadOnlyList<Trial> trials, IReadOnlyList<TrialSurvey> surveys)
    {
        People = [.. trials.Select(trial => trial.Subject).Distinct()];
        SetAside = [.. data.Calibrations.Where(trial => People.Contains(trial.Subject))];
        setAside = SetAside.ToLookup(trial => trial.Subject);
        withBaseline = trials.Where((_, index) => surveys[index].BaselineDuration > 0).ToLookup(trial => trial.Subject);
        Lacking = [.. People.Where(person => !setAside.Contains(person) && !withBaseline.Contains(person))];
    }

    public IReadOnlyList<string> People { get; }

    /// <summary>The calibrations of the study's own people.</summary>
    public IReadOnlyList<Trial> SetAside { get; }

    /// <summary>The people who have no rest.</summary>
    public IReadOnlyList<string> Lacking { get; }

    public void EnsureEveryoneHasSome()
    {
        if (Lacking.Count > 0)
        {
            throw new EegException($"Calibration on rest needs everyone's, and there is none of {ResultText.People(Lacking)}. "
                + "Mark a row of the manifest with use=calibration, give trials a baseline, or choose another calibration.");
        }
    }

    public SamplesWithWarnings Represent(IRestCalibration calibration, string person)
    {
        EnsureEveryoneHasSome();
        Recording[] rest = setAside.Contains(person)
            ? [.. setAside[person].Select(trial => trial.NamedInErrors(trial.Read).Signal)]
            : [.. withBaseline[person].Select(trial => trial.NamedInErrors(trial.Read).Baseline!)];
        try
        {
            List<string> warnings = [];
            return new SamplesWithWarnings(calibration.Represent(rest, warnings), warnings);
        }
        catch (EegException error) when (error is not EegFormatException)
        {
            throw new EegException($"The rest of subject {person}: {error.Message}", error);
        }
    }

    /// <summary>The samples of everyone's rest together.</summary>
    public SampleSet RepresentAll(IRestCalibration calibration, CancellationToken cancellationToken)
    {
        SampleSet[] parts = InParallel.Map(People, person => Represent(calibration, person).Samples, cancellationToken);
        return new SampleSet(parts.SelectMany(part => part), parts[0].Shape, classes: [], parts[0].FeatureNames);
    }
}
