namespace Eeg.Evaluation;

/// <summary>The divisions behind <see cref="Protocol"/>, and the reasons for which data cannot support them.</summary>
internal static class Splits
{
    public static IGrouping<string, Trial>[] People(IReadOnlyList<Trial> trials)
    {
        IGrouping<string, Trial>[] people = [.. trials.GroupBy(trial => trial.Subject)];
        if (people.Length == 1)
        {
            throw new EegException($"Holding people out needs at least two, and the data has only subject {people[0].Key}. "
                + "Add people, or use the within-subject protocol.");
        }

        return people;
    }

    public static IGrouping<string, Trial>[] Stimuli(IReadOnlyList<Trial> trials)
    {
        if (trials.FirstOrDefault(trial => trial.Stimulus is null) is { } unnamed)
        {
            throw new EegException(
                $"Leaving a stimulus out needs one for every trial, and {unnamed} has none. Add a stimulus column to the manifest.");
        }

        IGrouping<string, Trial>[] stimuli = [.. trials.GroupBy(trial => trial.Stimulus!)];
        if (stimuli.Length < 2)
            throw new EegException($"Every trial has the stimulus {trials[0].Stimulus}, so none can be left out. Use another protocol.");
        return stimuli;
    }

    public static IEnumerable<Fold> LeaveOneOut(IEnumerable<IGrouping<string, Trial>> groups, IReadOnlyList<Trial> trials) =>
        groups.Select(group => HoldingOut(group.Key, trials, group));

    public static Fold HoldingOut(string name, IReadOnlyList<Trial> trials, IEnumerable<Trial> held)
    {
        var keys = held.Select(trial => trial.Key()).ToHashSet();
        ILookup<bool, Trial> isHeld = trials.ToLookup(trial => keys.Contains(trial.Key()));
        return new Fold(name, Training: [.. isHeld[false]], Test: [.. isHeld[true]]);
    }

    public static IEnumerable<Fold> OverPeople(IReadOnlyList<Trial> trials, int folds, int seed) =>
        Deal(trials, People(trials).Shuffled(new Random(seed)), folds);

    public static IEnumerable<Fold> OverTrials(IReadOnlyList<Trial> trials, int folds, int seed)
    {
        if (!CanSpareTrials(trials))
        {
            throw new EegException("Holding trials out needs two classes with at least two trials each, "
                + $"and the data has {Census(trials)}. Record more trials.");
        }

        // Sorting the shuffled trials by class, and dealing them in turn, stratifies the folds.
        IEnumerable<Trial> byClass = trials.Shuffled(new Random(seed)).OrderBy(trial => trial.Label, StringComparer.Ordinal);
        return Deal(trials, byClass.Select(trial => new[] { trial }), folds);
    }

    public static IEnumerable<Fold> WithinPeople(IReadOnlyList<Trial> trials, int folds, int seed)
    {
        IGrouping<string, Trial>[] people = [.. trials.GroupBy(trial => trial.Subject)];
        if (!people.Any(CanSpareTrials))
        {
            throw new EegException(
                "within-subject needs a person with at least two trials in each of two classes, one to learn from and one to test. "
                + $"Nobody has that: subject {people[0].Key} has {Census(people[0])}. Use loso instead.");
        }

        return
            from person in people
            where CanSpareTrials(person)
            from fold in OverTrials([.. person], folds, Seeds.Derive(seed, person.Key))
            select fold with { Name = $"{person.Key}/{fold.Name}" };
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
