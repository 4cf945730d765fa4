namespace Eeg.Evaluation;

/// <summary>Finds the same EEG on both sides of a fold, where no check has refused it.</summary>
internal static class SharedSignalConcerns
{
    private const int MostExamples = 3;

    /// <param name="design">The trials and folds.</param>
    /// <param name="families">From <see cref="NearCopies.Families"/>.</param>
    public static Concern? Duplicates(StudyDesign design, int[] families)
    {
        Dictionary<int, int> trainingCopyOf = CopiesInTraining(design, families);
        if (trainingCopyOf.Count == 0)
            return null;

        IEnumerable<string> examples = trainingCopyOf.DistinctBy(pair => families[pair.Key]).Take(MostExamples)
            .Select(pair => $"{design.Trials[pair.Key]} and {design.Trials[pair.Value]}");
        return new Concern(ConcernKind.Duplicate, $"For {ResultText.Trials(trainingCopyOf.Count)} in test, training holds nearly the same "
            + $"signal, perhaps shifted, rescaled, filtered or with noise: {string.Join("; ", examples)}. "
            + (design.IsOfOnePerson ? "Remove the copies." : $"Remove the copies, or give them one subject. "
            + $"{design.Advise("loso")}".TrimEnd()));
    }

    /// <summary>Other protocols refuse trials that overlap. Shuffled windows do not, even where each trial is a single sample.</summary>
    public static Concern? Overlaps(IEnumerable<Trial> trials)
    {
        if (new TrialsByFile(trials).OverlappingPairs().FirstOrDefault() is not ({ } earlier, { } later))
            return null;
        return new Concern(ConcernKind.Leak, $"Trials overlap in time, as {earlier} and {later} do, and were dealt to both "
            + "sides. Cut trials that do not overlap, or run the protocol loso.");
    }

    /// <summary>For each test trial that some fold has a copy of in training, the place of one such copy.</summary>
    private static Dictionary<int, int> CopiesInTraining(StudyDesign design, int[] families)
    {
        var sizes = families.CountBy(family => family).ToDictionary();
        bool HasCopies(int trial) => sizes[families[trial]] > 1;

        Dictionary<int, int> copies = [];
        foreach (var (training, test) in design.Folds)
        {
            var trained = training.Where(HasCopies).ToLookup(trial => families[trial]);
            foreach (int trial in test.Where(HasCopies))
            {
                IEnumerable<int> others = trained[families[trial]].Where(other => other != trial);
                if (others.Any())
                    copies.TryAdd(trial, others.First());
            }
        }

        return copies;
    }
}
