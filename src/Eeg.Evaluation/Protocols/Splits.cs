namespace Eeg.Evaluation;

/// <summary>The divisions behind <see cref="Protocol"/>, and the reasons for which data cannot support them.</summary>
internal static class Splits
{
    public static IGrouping<string, Trial>[] People(IReadOnlyList<Trial> trials) => trials.GroupBy(trial => trial.Subject).ToArray() switch
    {
        [var only] => throw new EegException(
            $"Holding people out needs at least two, and the data has only subject {only.Key}. "
            + "Add people, or use the within-subject protocol."),
        var people => people,
    };

    public static IGrouping<string, Trial>[] Stimuli(IReadOnlyList<Trial> trials)
    {
        if (trials.FirstOrDefault(trial => trial.Stimulus is null) is { } unnamed)
        {
            throw new EegException(
                $"Leaving a stimulus out needs one for every trial, and {unnamed} has none. Add a stimulus column to the manifest.");
        }
        return trials.GroupBy(trial => trial.Stimulus!).ToArray() is { Length: > 1 } stimuli
            ? stimuli
            : throw new EegException($"Every trial has the stimulus {trials[0].Stimulus}, so none can be left out. Use another protocol.");
    }

    public static IEnumerable<Fold> LeaveOneOut(IEnumerable<IGrouping<string, Trial>> groups, IReadOnlyList<Trial> trials) =>
        groups.Select(group => HoldingOut(group.Key, trials, group));

    public static Fold HoldingOut(string name, IReadOnlyList<Trial> trials, IEnumerable<Trial> held)
    {
        var keys = held.Select(trial => trial.Key()).ToHashSet();
        return new(name, [.. trials.Where(trial => !keys.Contains(trial.Key()))], [.. trials.Where(trial => keys.Contains(trial.Key()))]);
    }

    public static IEnumerable<Fold> OverPeople(IReadOnlyList<Trial> trials, int folds, int seed) =>
        Deal(trials, People(trials).Shuffled(new Random(seed)), folds);

    public static IEnumerable<Fold> OverTrials(IReadOnlyList<Trial> trials, int folds, int seed) => CanSpareTrials(trials)
        ? Deal(trials, trials.Shuffled(new Random(seed))
            .OrderBy(trial => trial.Label, StringComparer.Ordinal).Select(trial => new[] { trial }), folds)
        : throw new EegException(
            $"Holding trials out needs two classes with at least two trials each, and the data has {Census(trials)}. Record more trials.");

    public static IEnumerable<Fold> WithinPeople(IReadOnlyList<Trial> trials, int folds, int seed)
    {
        var people = trials.GroupBy(trial => trial.Subject).ToArray();
        return people.Any(CanSpareTrials)
            ? people.Where(CanSpareTrials).SelectMany(person =>
                OverTrials([.. person], folds, Seeds.Derive(seed, person.Key))
                    .Select(fold => fold with { Name = $"{person.Key}/{fold.Name}" }))
            : throw new EegException(
                "within-subject needs a person with at least two trials in each of two classes, one to learn from and one to test. "
                + "Nobody has that: "
                + $"subject {people[0].Key} has {Census(people[0])}. Use loso instead.");
    }

    public static Fold HoldOut(IReadOnlyList<Trial> trials, double share, int seed)
    {
        var people = People(trials).Shuffled(new Random(seed));
        int held = Math.Clamp((int)Math.Round(share * people.Length), 1, people.Length - 1);
        return HoldingOut("hold-out", trials, people.Take(held).SelectMany(person => person));
    }

    private static IEnumerable<Fold> Deal(IReadOnlyList<Trial> trials, IEnumerable<IEnumerable<Trial>> groups, int folds) => groups
        .Index()
        .GroupBy(entry => entry.Index % folds)
        .Select(hand => HoldingOut(Invariant($"{hand.Key + 1}"), trials, hand.SelectMany(entry => entry.Item)));

    private static bool CanSpareTrials(IEnumerable<Trial> trials) =>
        trials.GroupBy(trial => trial.Label).Count(group => group.Count() > 1) > 1;

    private static string Census(IEnumerable<Trial> trials) =>
        string.Join(", ", trials.GroupBy(trial => trial.Label).Select(group => $"{group.Count()} of {group.Key}"));
}
