namespace Eeg.Models;

/// <summary>
/// Keeps part of a training fold back for early stopping, in whole people or trials, since windows of one trial resemble each other.
/// </summary>
internal static class ValidationSplit
{
    private const int FewestPeopleToHoldOneOut = 5;

    /// <summary>Validation is null when <paramref name="share"/> is 0, or nothing can be spared without losing a class.</summary>
    public static (SampleSet Training, SampleSet? Validation) Of(SampleSet samples, double share, int seed)
    {
        if (share <= 0)
            return (samples, null);

        bool byPerson = samples.Select(sample => sample.Subject).Distinct().Count() >= FewestPeopleToHoldOneOut;
        (string, string) Group(Sample sample) => (sample.Subject, byPerson ? "" : sample.Trial);

        var groups = samples.GroupBy(Group).Shuffled(new Random(Seeds.Derive(seed, "validation")));
        var remaining = samples.CountBy(sample => sample.Label).ToDictionary();
        HashSet<(string, string)> held = [];
        foreach (var group in groups)
        {
            if (held.Count >= Math.Max(1, Math.Round(share * groups.Length)))
                break;
            var taken = group.CountBy(sample => sample.Label).ToArray();
            if (taken.Any(count => count.Value == remaining[count.Key]))
                continue;
            held.Add(group.Key);
            foreach (var (label, count) in taken)
                remaining[label] -= count;
        }

        return held.Count == 0
            ? (samples, null)
            : (samples.Subset(sample => !held.Contains(Group(sample))), samples.Subset(sample => held.Contains(Group(sample))));
    }
}
