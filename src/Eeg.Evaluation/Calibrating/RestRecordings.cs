namespace Eeg.Evaluation;

/// <summary>Each person's rest: the recordings set aside to calibrate them, or else the baselines of their trials.</summary>
internal sealed class RestRecordings
{
    private readonly ILookup<string, RestPiece> pieces;

    public RestRecordings(
        Dataset data, IReadOnlyList<Trial> trials, IReadOnlyList<TrialSurvey> surveys, CancellationToken cancellationToken)
    {
        People = [.. trials.Select(trial => trial.Subject).Distinct()];
        Trial[] ofOwnPeople = [.. data.Calibrations.Where(recording => People.Contains(recording.Subject))];
        SetAside = InParallel.Map(ofOwnPeople, RestPiece.SetAside, cancellationToken);

        HashSet<string> haveSomeSetAside = [.. ofOwnPeople.Select(recording => recording.Subject)];
        IEnumerable<RestPiece> baselines = trials.Zip(surveys, RestPiece.BaselineOf).OfType<RestPiece>();
        All = [.. SetAside, .. baselines.Where(piece => !haveSomeSetAside.Contains(piece.Owner.Subject))];
        pieces = All.ToLookup(piece => piece.Owner.Subject);
        Lacking = PeopleWithNone(data, trials, surveys);
    }

    public IReadOnlyList<string> People { get; }

    /// <summary>Every piece that calibrates someone.</summary>
    public IReadOnlyList<RestPiece> All { get; }

    /// <summary>Those that are no trial's baseline.</summary>
    public IReadOnlyList<RestPiece> SetAside { get; }

    /// <summary>The people who have no rest.</summary>
    public IReadOnlyList<string> Lacking { get; }

    public static string[] PeopleWithNone(Dataset data, IReadOnlyList<Trial> trials, IReadOnlyList<TrialSurvey> surveys)
    {
        IEnumerable<Trial> withBaseline = trials.Where((_, place) => surveys[place].BaselinePrint is not null);
        IEnumerable<string> withRest = data.Calibrations.Concat(withBaseline).Select(trial => trial.Subject);
        return [.. trials.Select(trial => trial.Subject).Except(withRest)];
    }

    public IEnumerable<RestPiece> Of(string person) => pieces[person];

    public void EnsureEveryoneHasSome()
    {
        if (Lacking.Count > 0)
        {
            throw new EegException($"Calibration on rest needs everyone's, and there is none of {ResultText.People(Lacking)}. "
                + "Mark a row of the manifest with use=calibration, give trials a baseline, or choose another calibration.");
        }
    }
}
