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
                + UsualProtocol.Advice(trials));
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

    public static IGrouping<string, Trial>[] Sessions(IReadOnlyList<Trial> trials)
    {
        if (trials.FirstOrDefault(trial => trial.Session is null) is { } unnamed)
        {
            throw new EegException(
                $"Leaving a session out needs one for every trial, and {unnamed} has none. Add a session column to the manifest.");
        }

        var sessionsOf = trials.GroupBy(trial => trial.Subject).ToDictionary(
            person => person.Key, person => person.Select(trial => trial.Session).Distinct().Order(Chronology.NameOrder).ToList());
        if (sessionsOf.Values.All(own => own.Count == 1))
            throw new EegException("Nobody has more than one session, so none can be left out. Use another protocol.");

        // Where no two people share a name, as with dates, everyone's first session is one fold, and so on.
        string?[] names = [.. sessionsOf.Values.SelectMany(own => own)];
        bool areNamesPersonal = sessionsOf.Count > 1 && names.Distinct().Count() == names.Length;
        string FoldOf(Trial trial) =>
            areNamesPersonal ? Invariant($"{sessionsOf[trial.Subject].IndexOf(trial.Session) + 1}") : trial.Session!;
        return [.. trials.GroupBy(FoldOf)];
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
                + $"Nobody has that: subject {people[0].Key} has {Census(people[0])}. {UsualProtocol.Advice(trials)}");
        }

        return
            from person in people
            where CanSpareTrials(person)
            from fold in OverTrials([.. person], folds, Seeds.Derive(seed, person.Key))
            select fold with { Name = $"{person.Key}/{fold.Name}", IsPersonal = true };
    }

    public static IEnumerable<Fold> OverPeopleAndStimuli(IReadOnlyList<Trial> trials, int groups, int seed)
    {
        static string? UsualClass(IEnumerable<Trial> own) => own.CountBy(trial => trial.Label!).MaxBy(count => count.Value).Key;
        Dictionary<string, int> Dealt(IEnumerable<IGrouping<string, Trial>> all) =>
            all.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index % groups);

        // Sorting the shuffled stimuli by class spreads each class over the groups.
        var random = new Random(seed);
        var groupOfPerson = Dealt(People(trials).Shuffled(random));
        var groupOfStimulus = Dealt(Stimuli(trials).Shuffled(random).OrderBy(UsualClass, StringComparer.Ordinal));
        (int People, int Stimuli) GroupsOf(Trial trial) => (groupOfPerson[trial.Subject], groupOfStimulus[trial.Stimulus!]);

        foreach (var test in trials.GroupBy(GroupsOf).OrderBy(test => test.Key))
        {
            var (people, stimuli) = test.Key;
            Trial[] training = [.. trials.Where(trial => GroupsOf(trial).People != people && GroupsOf(trial).Stimuli != stimuli)];
            yield return new Fold(Invariant($"people {people + 1}, stimuli {stimuli + 1}"), training, [.. test]);
        }
    }

    public static IEnumerable<Fold> EarlierToLater(IReadOnlyList<Trial> trials, double share)
    {
        List<Fold> folds = [];
        foreach (IGrouping<string, Trial> person in trials.GroupBy(trial => trial.Subject))
        {
            Trial[] inOrder = Chronology.InOrder(person);
            int later = Math.Max(1, (int)Math.Round(share * inOrder.Length));
            if (inOrder[..^later].DistinctBy(trial => trial.Label).Count() > 1)
                folds.Add(new Fold(person.Key, inOrder[..^later], inOrder[^later..]) { IsPersonal = true, FollowsTime = true });
        }

        if (folds.Count == 0)
        {
            throw new EegException("earlier-to-later needs a person whose earlier trials hold two classes, and nobody's do. "
                + $"Test a smaller share. {UsualProtocol.Advice(trials)}");
        }

        return folds;
    }

    public static Fold HoldOut(IReadOnlyList<Trial> trials, double share, int seed)
    {
        var people = People(trials).Shuffled(new Random(seed));
        int held = Math.Clamp((int)Math.Round(share * people.Length), 1, people.Length - 1);
        return HoldingOut("hold-out", trials, people.Take(held).SelectMany(person => person));
    }

    public static bool CanSpareTrials(IEnumerable<Trial> trials) =>
        trials.GroupBy(trial => trial.Label).Count(group => group.Count() > 1) > 1;

    private static IEnumerable<Fold> Deal(IReadOnlyList<Trial> trials, IEnumerable<IEnumerable<Trial>> groups, int folds) => groups
        .Index()
        .GroupBy(entry => entry.Index % folds)
        .Select(hand => HoldingOut(Invariant($"{hand.Key + 1}"), trials, hand.SelectMany(entry => entry.Item)));

    private static string Census(IEnumerable<Trial> trials) =>
        string.Join(", ", trials.GroupBy(trial => trial.Label).Select(group => $"{group.Count()} of {group.Key}"));
}
