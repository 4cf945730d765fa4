namespace Eeg.Evaluation;

/// <summary>What all trials of a data set have in common, from which a recipe settles its electrodes and preprocessing.</summary>
public sealed class DataProfile
{
    internal DataProfile(DatasetConventions conventions, IReadOnlyList<TrialSurvey> trials, bool hasRest)
    {
        Conventions = conventions;
        Channels = [.. trials[0].Channels.Distinct().Where(channel => trials.All(trial => trial.Channels.Contains(channel)))];
        ShortestDuration = trials.Min(trial => trial.Duration);
        LongestDuration = trials.Max(trial => trial.Duration);
        ShortestBaseline = trials.Min(trial => trial.BaselineDuration);
        LowestRate = trials.Min(trial => trial.EegRate);
        HasRest = hasRest;
    }

    /// <summary>What has been done to the signals already, and how the papers treat them.</summary>
    public DatasetConventions Conventions { get; }

    /// <summary>The channels that every trial has, by <see cref="Channel.StandardName"/>, in the first trial's order.</summary>
    public IReadOnlyList<(string Name, ChannelKind Kind)> Channels { get; }

    /// <summary>Seconds in the shortest trial. A trial with gaps counts by its longest unbroken stretch.</summary>
    public double ShortestDuration { get; }

    /// <summary>Seconds in the longest trial, counted alike.</summary>
    public double LongestDuration { get; }

    /// <summary>Seconds in the shortest baseline; 0 if any trial has none.</summary>
    public double ShortestBaseline { get; }

    /// <summary>The lowest rate of any EEG channel, in hertz.</summary>
    public double LowestRate { get; }

    /// <summary>Whether everyone has rest to be calibrated on: among the <see cref="Dataset.Calibrations"/>, or as baselines.</summary>
    public bool HasRest { get; }

    internal bool IsOfOnePerson { get; init; }

    /// <summary>Without their labels, for a recipe of ours that looks at some signals.</summary>
    internal IReadOnlyList<Trial> Trials { get; init => field = [.. value.Select(TrialErrors.Unlabelled)]; } = [];

    /// <summary>Reads every trial once to find what they share.</summary>
    public static DataProfile Of(Dataset data, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (data.Trials.Count == 0)
            throw new EegException($"{data.Name} has no trials.");
        TrialSurvey[] surveys = InParallel.Map(data.Trials, TrialSurvey.Of, cancellationToken);
        return new DataProfile(data.Conventions, surveys, hasRest: RestRecordings.PeopleWithNone(data, data.Trials, surveys).Length == 0)
        {
            Trials = data.Trials,
        };
    }
}
