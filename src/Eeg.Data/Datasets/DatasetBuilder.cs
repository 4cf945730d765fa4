namespace Eeg.Data;

/// <summary>Collects a loader's trials, skipped trials and warnings, and makes the checks that every data set needs.</summary>
internal sealed class DatasetBuilder(string name, string path)
{
    private readonly List<SkippedTrial> skipped = [];

    public List<Trial> Trials { get; } = [];

    public List<Trial> Calibrations { get; } = [];

    public List<Trial> Teaching { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Skip(string subject, string id, string reason) => skipped.Add(new SkippedTrial(subject, id, reason));

    /// <summary>Adds a trial, unless it should have ratings and has none that can be used.</summary>
    public void AddRated(Trial trial)
    {
        if (trial.Ratings is { } ratings && double.IsFinite(ratings.Valence + ratings.Arousal))
            Trials.Add(trial);
        else
            Skip(trial.Subject, trial.Id, "It has no ratings.");
    }

    public void WarnOfOverlaps()
    {
        var clashes = new TrialsByFile(Trials).OverlappingPairs().Where(pair => pair.Earlier.Label != pair.Later.Label);
        foreach (var (earlier, later) in clashes.Take(1))
            Warnings.Add($"Trials with different labels overlap, as {earlier} and {later} do. Check their starts and ends.");
    }

    public Dataset Build(DatasetConventions conventions, string adviceOnRatings = "")
    {
        RequireTrials();
        RequireUniqueIds();
        WarnOfRatingsOffScale(adviceOnRatings);
        return new Dataset(name, Trials)
        {
            Calibrations = Calibrations,
            Teaching = Teaching,
            Skipped = skipped,
            Warnings = [.. Warnings.Distinct()],
            Conventions = conventions,
        };
    }

    private static bool IsOffScale(Ratings ratings)
    {
        double?[] values = [ratings.Valence, ratings.Arousal, ratings.Dominance, ratings.Liking];
        return values.Any(value => value < 1 || value > ratings.Maximum);
    }

    private void RequireTrials()
    {
        // One person's manifest for a profile has no trials to score.
        if (Trials.Count + Calibrations.Count + Teaching.Count > 0)
            return;

        string example = skipped is [var first, ..] ? $" Subject {first.Subject}, trial {first.Id}: {first.Reason}" : "";
        throw new EegFormatException(path, $"it holds no usable trials.{example}");
    }

    private void RequireUniqueIds()
    {
        foreach (var (key, count) in Trials.CountBy(trial => (trial.Subject, trial.Id)))
        {
            if (count > 1)
            {
                throw new EegFormatException(
                    path, $"it holds subject {key.Subject}, trial {key.Id} twice. Remove the copy, or give it an id of its own.");
            }
        }
    }

    private void WarnOfRatingsOffScale(string advice)
    {
        Trial[] offScale = [.. Trials.Where(trial => trial.Ratings is { } ratings && IsOffScale(ratings))];
        if (offScale is not [{ Ratings: { } odd } first, ..])
            return;

        string warning = Invariant($"{Counts.Of(offScale.Length, "trial has", "trials have")} ratings outside 1-{odd.Maximum}; ")
            + Invariant($"the first is {first}, with valence {odd.Valence:0.##} and arousal {odd.Arousal:0.##}. {advice}");
        Warnings.Add(warning.TrimEnd());
    }
}
