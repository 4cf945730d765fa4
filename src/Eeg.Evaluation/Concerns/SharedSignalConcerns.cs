namespace Eeg.Evaluation;

/// <summary>Finds the same EEG on both sides of a fold, where no check has refused it.</summary>
internal static class SharedSignalConcerns
{
    private const int MostExamples = 3;

    /// <param name="design">The trials and folds.</param>
    /// <param name="families">From <see cref="NearCopies.Families"/>.</param>
    public static Concern? Duplicates(StudyDesign design, int[] families)
    {
        Dictionary<int, int> trainingCopyOf = [];
        var copied = families.CountBy(family => family).Where(family => family.Value > 1).Select(family => family.Key).ToHashSet();
        foreach (var (training, test) in copied.Count == 0 ? [] : design.Folds)
        {
            var trained = training.Where(trial => copied.Contains(families[trial])).ToLookup(trial => families[trial]);
            foreach (int trial in test)
            {
                foreach (int copy in trained[families[trial]].Where(other => other != trial).Take(1))
                    trainingCopyOf.TryAdd(trial, copy);
            }
        }

        if (trainingCopyOf.Count == 0)
            return null;

        IEnumerable<string> examples = trainingCopyOf.DistinctBy(pair => families[pair.Key]).Take(MostExamples)
            .Select(pair => $"{design.Trials[pair.Key]} and {design.Trials[pair.Value]}");
        return new Concern(ConcernKind.Duplicate, $"For {ResultText.Trials(trainingCopyOf.Count)} in test, training holds nearly the same "
            + $"signal, perhaps rescaled, filtered or with noise: {string.Join("; ", examples)}. "
            + "Remove the copies, or give them one subject, and run the protocol loso.");
    }

    /// <summary>Other protocols refuse trials that overlap. Shuffled windows do not, even where each trial is a single sample.</summary>
    public static Concern? Overlaps(IEnumerable<Trial> trials)
    {
        if (new TrialsByFile(trials).OverlappingPairs().FirstOrDefault() is not ({ } earlier, { } later))
            return null;
        return new Concern(ConcernKind.Leak, $"Trials overlap in time, as {earlier} and {later} do, and were dealt to both "
            + "sides. Cut trials that do not overlap, or run the protocol loso.");
    }
}
