namespace Eeg.Evaluation;

/// <summary>Refuses folds that leak or cannot be learned from, whichever protocol made them.</summary>
internal static class FoldCheck
{
    /// <summary>The protocol's folds, checked, and made of the study's own trials whatever copies the protocol returned.</summary>
    public static Fold[] Split(IProtocol protocol, IReadOnlyList<Trial> trials, int seed)
    {
        var known = trials.ToDictionary(trial => trial.Key());
        Trial Known(Trial trial) => known.GetValueOrDefault(trial.Key())
            ?? throw new EegException($"The protocol {protocol.Name} gave {trial}, which is not in the study.");
        Trial[] Own(IEnumerable<Trial> side) => [.. side.Select(Known).Distinct()];

        Fold[] folds = [.. protocol.Split(trials, seed).Select(fold => fold with { Training = Own(fold.Training), Test = Own(fold.Test) })];
        if (folds.Length == 0)
            throw new EegException($"The protocol {protocol.Name} gave no folds.");
        foreach (Fold fold in folds)
        {
            if (fold.Test.Count == 0)
                throw Refusal(protocol, fold, "has no test trials.");
            if (fold.Training.Select(trial => trial.Label).Distinct().Count() < 2)
                throw Refusal(protocol, fold, "leaves fewer than two classes to learn from. Add trials, or use another protocol.");
            if (fold.Shuffle is null)
                CheckApart(protocol, fold);
        }

        return folds;
    }

    /// <summary>Catches one recording under two names, which no file name or time range reveals.</summary>
    public static void CheckContent(IProtocol protocol, IEnumerable<Fold> folds, Func<Trial, string> hash)
    {
        foreach (Fold fold in folds.Where(fold => fold.Shuffle is null))
        {
            var training = fold.Training.ToLookup(hash);
            if (fold.Test.FirstOrDefault(trial => training.Contains(hash(trial))) is { } test)
            {
                throw Refusal(protocol, fold, $"would leak: {test} is tested, "
                    + $"and has the very samples of {training[hash(test)].First()} in training. Remove the copy.");
            }
        }
    }

    /// <summary>Whether a test trial directly adjoins a training trial of its class in one file, as pieces of one trial do.</summary>
    public static bool HasAdjoiningTrials(Fold fold)
    {
        const double Near = 1; // seconds
        if (fold.Shuffle is not null)
            return false;

        var training = new TrialsByFile(fold.Training);
        return fold.Test.Any(test => training.Overlapping(test.Source, Near).Any(other => other.Label == test.Label));
    }

    private static void CheckApart(IProtocol protocol, Fold fold)
    {
        if (fold.Test.Intersect(fold.Training).FirstOrDefault() is { } shared)
            throw Refusal(protocol, fold, $"would leak: {shared} is both in training and in test. Keep each trial on one side.");

        var training = new TrialsByFile(fold.Training);
        foreach (Trial test in fold.Test)
        {
            if (test.Source is { } source && training.Overlapping(source).FirstOrDefault() is { } other)
            {
                throw Refusal(protocol, fold, $"would leak: {test} ({source.Time}) is tested, and overlaps {other} ({other.Source!.Time}) "
                    + $"of {Path.GetFileName(source.File)} in training. Cut trials that do not overlap, or hold people out.");
            }
        }
    }

    private static EegException Refusal(IProtocol protocol, Fold fold, string reason) =>
        new($"Fold {fold.Name} of {protocol.Name} {reason}");
}
