namespace Eeg.Evaluation;

/// <summary>The trials that a scheme can classify, each with its class as its label.</summary>
internal sealed record LabelledData(
    IReadOnlyList<Trial> Trials, IReadOnlyList<string> Classes, string Scheme, IReadOnlyList<string> Warnings)
{
    private const double NearlyEmptyShare = 0.2;

    public bool IsPermuted { get; private init; }

    public static LabelledData Of(Dataset data, EmotionScheme? chosen)
    {
        int Covered(EmotionScheme scheme) => data.Trials.Count(trial => scheme.Classify(trial) is not null);
        EmotionScheme scheme = chosen ?? new[] { EmotionScheme.Labels, EmotionScheme.Quadrants }.MaxBy(Covered)!;
        Trial[] trials =
            [.. data.Trials.Select(trial => trial with { Label = scheme.Classify(trial) }).Where(trial => trial.Label is not null)];
        if (trials.Length == 0)
        {
            throw new EegException(data.Trials.Count == 0
                ? $"{data.Name} has no trials."
                : $"No trial of {data.Name} has what the label scheme '{scheme}' needs. "
                  + "Use 'labels' for a data set's own labels, and the other schemes for ratings.");
        }

        var counts = trials.CountBy(trial => trial.Label!).ToDictionary();
        if (counts.Count < 2)
        {
            throw new EegException(
                $"Under the scheme '{scheme}' every trial is {trials[0].Label}, so there is nothing to tell apart. Use another scheme.");
        }

        IReadOnlyList<string> classes = scheme.Classes.Count > 0 ? scheme.Classes : [.. counts.Keys.Order(StringComparer.Ordinal)];
        List<string> warnings = [.. data.Warnings];
        warnings.AddRange(data.Skipped.GroupBy(skipped => skipped.Reason).Select(group =>
            $"Left out {Wording.Trials(group.Count())}, starting with trial {group.First().Id} of subject {group.First().Subject}: "
                + $"{group.Key}"));
        if (trials.Length < data.Trials.Count)
            warnings.Add($"Left out {Wording.Trials(data.Trials.Count - trials.Length)} without what the label scheme '{scheme}' needs.");
        warnings.AddRange(classes
            .Where(name => counts.GetValueOrDefault(name) < Math.Max(2, NearlyEmptyShare * trials.Length / classes.Count))
            .Select(name => $"The class {name} is nearly empty, "
                + $"with {counts.GetValueOrDefault(name)} of {trials.Length} trials, so its scores mean little."));
        return new(trials, classes, scheme.Name, warnings);
    }

    /// <summary>Labels exchanged between any trials, so that nothing in the signal predicts them.</summary>
    public LabelledData PermutedBetweenTrials(int seed) => Relabelled(Trials.Select(IndexOf).Shuffled(new Random(seed)));

    /// <summary>Labels exchanged as the test against chance does it.</summary>
    public LabelledData PermutedWithinPeople(int seed) =>
        Relabelled(new LabelPermutation([.. Trials.Select(trial => (trial.Subject, IndexOf(trial)))]).Next(new Random(seed)));

    public int IndexOf(Trial trial) => Classes.Index().First(entry => entry.Item == trial.Label).Index;

    private LabelledData Relabelled(int[] labels) =>
        this with { Trials = [.. Trials.Select((trial, index) => trial with { Label = Classes[labels[index]] })], IsPermuted = true };
}
