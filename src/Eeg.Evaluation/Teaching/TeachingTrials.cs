namespace Eeg.Evaluation;

/// <summary>Settles which labelled trials of a study teach their own person, and so are neither trained on nor scored.</summary>
internal static class TeachingTrials
{
    /// <param name="all">The data set's trials, labelled.</param>
    /// <param name="setAside">Its <see cref="Dataset.Teaching"/>, each with its class or none.</param>
    /// <param name="first">How many of each person's trials of each class teach as well.</param>
    public static LabelledData SetAside(LabelledData all, IReadOnlyList<Trial> setAside, int first)
    {
        if (first == 0 && setAside.Count == 0)
            return all;

        IEnumerable<Trial> EarliestOf(IEnumerable<Trial> person) =>
            Chronology.InOrder(person).GroupBy(trial => trial.Label).SelectMany(own => own.Take(first));
        Trial[] earliest = [.. all.Trials.GroupBy(trial => trial.Subject).SelectMany(EarliestOf)];
        Trial[] scored = [.. all.Trials.ExceptBy(earliest.Select(TrialErrors.Key), TrialErrors.Key)];
        if (scored.DistinctBy(trial => trial.Label).Count() < 2)
        {
            throw new EegException($"Teaching on the first {ResultText.Trials(first)} of each class leaves fewer than two classes to "
                + "score. Teach on fewer, or record more.");
        }

        HashSet<string> people = [.. scored.Select(trial => trial.Subject)];
        Trial[] ofPeople = [.. setAside.Concat(earliest).Where(trial => people.Contains(trial.Subject))];
        Trial[] usable = [.. ofPeople.Where(trial => all.Classes.Contains(trial.Label))];

        List<string> warnings = [.. all.Warnings];
        string[] unscored = [.. setAside.Concat(earliest).Select(trial => trial.Subject).Except(people)];
        if (unscored.Length > 0)
            warnings.Add($"There are only teaching trials of {ResultText.People(unscored)}, and none to score.");
        if (ofPeople.Except(usable).ToArray() is [var unusable, ..] others)
        {
            warnings.Add($"Left out {ResultText.Trials(others.Length)} for teaching, starting with {unusable}, "
                + $"whose class is not one of {string.Join(", ", all.Classes)}.");
        }

        if (first > 0 && Chronology.IsAssumed(all.Trials.GroupBy(trial => trial.Label).MaxBy(own => own.Count())!))
            warnings.Add("Some trials do not say when they were recorded, so the first as listed teach. Give them a run.");
        return all with { Trials = scored, Teaching = WithIdsOfTheirOwn(usable), Warnings = warnings };
    }

    // A study knows samples by their trial's id, which a teaching trial may share with a scored one.
    private static Trial[] WithIdsOfTheirOwn(Trial[] trials)
    {
        HashSet<(string, string)> taken = [];
        Trial Renamed(Trial trial) =>
            trial with { Id = taken.Add(trial.Key()) ? $"{trial.Id} (teaching)" : $"{trial.Id} (teaching again)" };
        return Array.ConvertAll(trials, Renamed);
    }
}
