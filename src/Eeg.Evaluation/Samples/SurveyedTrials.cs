namespace Eeg.Evaluation;

/// <summary>A study's trials, each read once: what they share, and what identifies them. No signal is kept.</summary>
internal sealed class SurveyedTrials
{
    private readonly Dictionary<(string, string), TrialSurvey> surveys;

    public SurveyedTrials(StudyOptions options, LabelledData labels, StudyMonitor monitor)
    {
        Dataset data = options.Data;
        IsStrict = options.IsStrict;
        IReadOnlyList<Trial> trials = Trials = labels.Trials;
        Teaching = labels.Teaching;
        TrialSurvey[] read = monitor.ForEachTrial("Reading trials", trials, options.Surveys.Of);
        TrialSurvey[] ofTeaching = InParallel.Map(Teaching, TrialSurvey.Of, monitor.CancellationToken);
        surveys = trials.Zip(read).Concat(Teaching.Zip(ofTeaching)).ToDictionary(pair => pair.First.Key(), pair => pair.Second);
        Rest = new RestRecordings(data, trials, read, monitor.CancellationToken);
        Profile = new DataProfile(data.Conventions, read, hasRest: Rest.Lacking.Count == 0)
        {
            IsOfOnePerson = Rest.People.Count == 1,
            Trials = trials,
        };
        DataHash = HashOfData(read.Select(survey => survey.Hash));

        var ofFiles = RepeatedWarnings.OfTrials([.. trials, .. Teaching], read.Concat(ofTeaching).Select(survey => survey.Warnings));
        Warnings = [.. ofFiles, .. UnevenChannels(read), .. MixedUnits(read), .. TeachingConcerns.WarningsOfSignals(this)];
    }

    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>The trials that only teach. They have no say in the <see cref="Profile"/>.</summary>
    public IReadOnlyList<Trial> Teaching { get; }

    /// <summary>Whether any lost signal, in a trial or in rest, stops the study.</summary>
    public bool IsStrict { get; }

    public DataProfile Profile { get; }

    public RestRecordings Rest { get; }

    public string DataHash { get; }

    public string DataHashInRelease2 => HashOfData(Trials.Select(HashOf), isAsInRelease2: true);

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For each trial, the place of the first that it nearly copies, or its own.</summary>
    public int[] FamiliesOfCopies => field ??= NearCopies.Families([.. Trials.Select(trial => SurveyOf(trial).Print)]);

    public EqualShares Shares => field ??= new EqualShares(Trials);

    public IdentityConcerns Identities => field ??= new IdentityConcerns(this);

    private Dictionary<(string, string?), Sitting> Sittings => field ??= Trials.Concat(Teaching).GroupBy(SittingKey).ToDictionary(
        own => own.Key, own =>
        {
            RestPiece[] rest = [.. Rest.Of(own.Key.Subject)];
            string hash = Hashes.Of([.. own.Select(HashOf), .. rest.Select(piece => piece.Print.Hash)]);
            return new Sitting([.. own.Select(TrialErrors.Unlabelled)], () => [.. rest.Select(piece => piece.Read())], hash);
        });

    public Sitting SittingOf(Trial trial)
    {
        lock (surveys)
            return Sittings[SittingKey(trial)];
    }

    public TrialSurvey SurveyOf(Trial trial) => surveys[trial.Key()];

    public string HashOf(Trial trial) => SurveyOf(trial).Hash;

    /// <summary>One hash of the trials, which have these hashes, and of the recordings set aside.</summary>
    public string HashOfData(IEnumerable<string> hashesOfTrials, bool isAsInRelease2 = false)
    {
        var setAside = Rest.SetAside.Select(piece => (piece.Owner, piece.Print.Hash));
        var teaching = Teaching.Select(trial => (trial, HashOf(trial)));
        IEnumerable<(Trial Trial, string Hash)> everything = Trials.Zip(hashesOfTrials).Concat(setAside).Concat(teaching);
        IEnumerable<string> facts = everything.SelectMany(
            own => new[] { own.Trial.Subject, own.Trial.Id, isAsInRelease2 ? TrialSurvey.AsInRelease2(own.Hash) : own.Hash });
        return Hashes.Of(Rest.SetAside.Count == 0 ? facts : facts.Append(Invariant($"{Rest.SetAside.Count} calibrations")));
    }

    private static (string Subject, string? Session) SittingKey(Trial trial) => (trial.Subject, trial.Session);

    private static IEnumerable<string> MixedUnits(IEnumerable<TrialSurvey> read) =>
        from sensor in read.SelectMany(survey => survey.Units).Where(sensor => sensor.Unit != "").Distinct()
        group sensor.Unit by sensor.Channel into units
        where units.Count() > 1
        select $"The trials give {units.Key} in different units: {string.Join(", ", units)}. Convert them if the recipe uses that channel.";

    private IEnumerable<string> UnevenChannels(IEnumerable<TrialSurvey> read)
    {
        string[] uneven = [.. read.SelectMany(survey => survey.Channels).Except(Profile.Channels).Select(channel => channel.Name)];
        if (uneven.Length > 0)
            yield return $"Not every trial has {string.Join(", ", uneven)}.";
    }
}
