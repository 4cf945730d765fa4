namespace Eeg.Signal;

/// <summary>A named list of trials, whose signals load one trial at a time.</summary>
public sealed record Dataset
{
    /// <summary>Makes a data set.</summary>
    /// <exception cref="EegException">Two trials have the same subject and id.</exception>
    public Dataset(string name, IEnumerable<Trial> trials)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(trials);
        Name = name;
        Trials = [.. trials];
    }

    /// <summary>What results call it.</summary>
    public string Name { get; init; }

    /// <summary>The usable trials.</summary>
    public IReadOnlyList<Trial> Trials
    {
        get;
        init
        {
            field = EachOnce(value);
            HasInertStimuli = false;
        }
    }

    /// <summary>
    /// Recordings of rest that only calibrate their person, and are never trained on or scored. <see cref="Where"/> keeps them all.
    /// </summary>
    public IReadOnlyList<Trial> Calibrations { get; init => field = [.. value]; } = [];

    /// <summary>
    /// Labelled trials that teach a model to their own person before that person is tested. They are never trained on or scored.
    /// <see cref="Where"/> keeps them all.
    /// </summary>
    public IReadOnlyList<Trial> Teaching { get; init => field = EachOnce(value); } = [];

    /// <summary>The people, in order of first appearance.</summary>
    public IReadOnlyList<string> Subjects => [.. Trials.Select(trial => trial.Subject).Distinct()];

    /// <summary>The trials that were left out, with the reasons.</summary>
    public IReadOnlyList<SkippedTrial> Skipped { get; init; } = [];

    /// <summary>What the loader found doubtful.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the signals are simulated, which results then say.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>
    /// Whether a stimulus is known to leave no trace but its class, as in the simulator, so that it is no confound. Setting
    /// <see cref="Trials"/> clears this, since other trials may differ.
    /// </summary>
    public bool HasInertStimuli { get; init; }

    /// <summary>What has been done to the signals already, and how the papers treat them.</summary>
    public DatasetConventions Conventions { get; init; } = new();

    /// <summary>Keeps the trials that meet a condition.</summary>
    public Dataset Where(Func<Trial, bool> condition) =>
        this with { Trials = [.. Trials.Where(condition)], HasInertStimuli = HasInertStimuli };

    /// <summary>Applies a step, such as cleaning, to every recording as it is read, those set aside too.</summary>
    public Dataset Map(Func<Recording, Recording> step) => this with
    {
        Trials = [.. Trials.Select(trial => trial.Map(step))],
        Calibrations = [.. Calibrations.Select(trial => trial.Map(step))],
        Teaching = [.. Teaching.Select(trial => trial.Map(step))],
        HasInertStimuli = HasInertStimuli,
    };

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Counts.Of(Trials.Count, "trial")} of {Counts.OfPeople(Subjects.Count)}";

    private static Trial[] EachOnce(IReadOnlyList<Trial> trials)
    {
        if (trials.GroupBy(trial => (trial.Subject, trial.Id)).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new EegException($"The data set lists {repeated.First()} twice. Give each of a person's trials its own id.");
        return [.. trials];
    }
}
