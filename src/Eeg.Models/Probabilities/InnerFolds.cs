namespace Eeg.Models;

/// <summary>Divides a training fold, so that a learner can see how it does on what it has not learned from.</summary>
internal static class InnerFolds
{
    public const string NoneWarning = "Training held too few people or trials to hold any out, so its scores are not probabilities.";

    private const int UsualCount = 5;

    /// <summary>
    /// The places of each fold's samples. Every fold learns every class, so whoever alone has a class is never held out. Whole people are
    /// held out, or whole trials if people would test fewer than two classes. If trials would too, there are no folds.
    /// No seed plays a part, so that training on a fold's people gives that fold's model.
    /// </summary>
    public static (int[] Training, int[] Test)[] Of(IReadOnlyList<LabelledOrigin> samples) =>
        Divide(Groups(samples, sample => (sample.Subject, "")))
        ?? Divide(Groups(samples, sample => (sample.Subject, sample.Trial)))
        ?? [];

    private static Group[] Groups(IReadOnlyList<LabelledOrigin> samples, Func<LabelledOrigin, (string Subject, string Trial)> keyOf) =>
    [
        .. from place in Enumerable.Range(0, samples.Count)
           group place by keyOf(samples[place]) into places
           let labels = places.Select(place => samples[place].Label).Distinct().ToArray()
           select new Group(places.Key.Subject, places.Key.Trial, [.. places], labels),
    ];

    private static (int[] Training, int[] Test)[]? Divide(Group[] groups)
    {
        Dictionary<int, int> groupsOfClass = groups.SelectMany(group => group.Labels).CountBy(label => label).ToDictionary();
        Group[] spare = [.. groups.Where(group => group.Labels.All(label => groupsOfClass[label] > 1))];
        int testedClasses = spare.SelectMany(group => group.Labels).Distinct().Count();
        if (testedClasses < 2)
            return null;

        List<List<Group>> hands = Deal(spare);
        foreach (var (label, count) in groupsOfClass.OrderBy(entry => entry.Key))
            SplitIfInOneHand(hands, label, count);

        int[] all = [.. groups.SelectMany(group => group.Places).Order()];
        return [.. hands.Select(hand => HoldOut(hand, all))];
    }

    private static List<List<Group>> Deal(Group[] groups)
    {
        // Sorting the groups by their class, where they have only one, spreads each class over the folds.
        IEnumerable<Group> sorted = groups
            .OrderBy(group => group.Labels is [int only] ? only : -1)
            .ThenBy(group => group.Subject, StringComparer.Ordinal)
            .ThenBy(group => group.Trial, StringComparer.Ordinal);
        var hands = sorted.Index().GroupBy(entry => entry.Index % UsualCount, entry => entry.Item);
        return [.. hands.Select(hand => hand.ToList())];
    }

    // The group gets a new hand, since joining another could gather some other class in that one.
    private static void SplitIfInOneHand(List<List<Group>> hands, int label, int groupsOfClass)
    {
        bool HasClass(Group group) => group.Labels.Contains(label);

        List<Group>? withAll = hands.Find(hand => hand.Count(HasClass) == groupsOfClass);
        if (withAll is null)
            return;

        Group moved = withAll.Last(HasClass);
        withAll.Remove(moved);
        hands.Add([moved]);
    }

    private static (int[] Training, int[] Test) HoldOut(List<Group> hand, int[] all)
    {
        int[] test = [.. hand.SelectMany(group => group.Places).Order()];
        return ([.. all.Except(test)], test);
    }

    private sealed record Group(string Subject, string Trial, int[] Places, int[] Labels);
}
