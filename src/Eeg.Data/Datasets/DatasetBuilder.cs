namespace Eeg.Data;

/// <summary>Collects what a loader finds.</summary>
internal sealed class DatasetBuilder(string name, string path)
{
    private readonly List<SkippedTrial> skipped = [];

    public List<Trial> Trials { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Skip(string subject, string id, string reason) => skipped.Add(new(subject, id, reason));

    /// <summary>Adds a trial, unless it should have ratings and has none that can be used.</summary>
    public void AddRated(Trial trial)
    {
        if (trial.Ratings is { } ratings && double.IsFinite(ratings.Valence + ratings.Arousal))
            Trials.Add(trial);
        else
            Skip(trial.Subject, trial.Id, "It has no ratings.");
    }

    public Dataset Build(DatasetConventions conventions, string adviceOnRatings = "")
    {
        if (Trials.Count == 0)
        {
            string example = skipped is [var first, ..] ? $" Subject {first.Subject}, trial {first.Id}: {first.Reason}" : "";
            throw new EegFormatException(path, $"it holds no usable trials.{example}");
        }

        if (Trials.CountBy(trial => (trial.Subject, trial.Id))
            .FirstOrDefault(pair => pair.Value > 1) is { Value: > 1, Key: var (subject, id) })
        {
            throw new EegFormatException(
                path, $"it holds subject {subject}, trial {id} twice. Remove the copy, or give it an id of its own.");
        }
        if (Trials.Where(trial => trial.Ratings is { } ratings && IsOffScale(ratings))
            .ToArray() is [{ Ratings: { } odd } trial, ..] offScale)
        {
            Warnings.Add(Invariant($"{offScale.Length} trials have ratings outside 1-{odd.Maximum}; the first is {trial}, ")
                + Invariant($"with valence {odd.Valence:0.##} and arousal {odd.Arousal:0.##}. {adviceOnRatings}").TrimEnd());
        }

        return new(name, Trials) { Skipped = skipped, Warnings = [.. Warnings.Distinct()], Conventions = conventions };
    }

    private static bool IsOffScale(Ratings ratings) =>
        new[] { ratings.Valence, ratings.Arousal, ratings.Dominance, ratings.Liking }.Any(value => value < 1 || value > ratings.Maximum);
}
