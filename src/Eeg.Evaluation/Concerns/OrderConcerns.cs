namespace Eeg.Evaluation;

/// <summary>EEG drifts as electrodes settle and people tire, so a label that follows time can be learned from the drift.</summary>
internal static class OrderConcerns
{
    private const string Counterbalance = "To settle it, record the classes in mixed order. Until then, label the early and late parts of "
        + "one class as two, and run that: whatever it scores, time alone can.";

    public static IEnumerable<Concern> Of(StudyDesign design) =>
        All(design).Select(found => new Concern(ConcernKind.Order, $"{found.Text} {found.Remedy}") { Reach = found.Score - design.Chance });

    /// <summary>What was found, without what to do about it.</summary>
    public static IEnumerable<string> Findings(StudyDesign design) => All(design).Select(found => found.Text);

    public static HashSet<string> FilesOfOneClass(IEnumerable<Trial> trials)
    {
        var labelsByFile = trials.Where(trial => trial.Source is not null).GroupBy(trial => trial.Source!.File, trial => trial.Label);
        return [.. labelsByFile.Where(labels => labels.Distinct().Count() == 1).Select(labels => labels.Key)];
    }

    private static IEnumerable<Found> All(StudyDesign design)
    {
        Found?[] found =
        [
            TimeWithinFiles(design),
            Occasions(design, "session", trial => trial.Session, within: trial => trial.Subject),
            Occasions(design, "run", trial => trial.Run, within: trial => (trial.Subject, trial.Session)),
            NeighboursInFiles(design),
        ];
        return found.OfType<Found>();
    }

    private static string Finding(string cause, double score) => $"{cause} gives the label ({ResultText.Percent(score)} balanced accuracy)";

    private static Found? TimeWithinFiles(StudyDesign design)
    {
        var files = design.Trials.Where(trial => trial.Source is not null).GroupBy(trial => (trial.Source!.File, trial.Source.Part));
        var stages = Stages(files, trial => trial.Source!.Time.Start, Comparer<double>.Default, design.ClassCount);
        if (design.GuessAcrossFolds(trial => stages.GetValueOrDefault(trial.Key())) is not { } score)
            return null;
        return new Found($"{Finding("The time within a file alone", score)}, so a model can score by drift.", Counterbalance, score);
    }

    private static Found? Occasions(StudyDesign design, string kind, Func<Trial, string?> nameOf, Func<Trial, object> within)
    {
        // Names such as dates differ between people, and still have an order.
        var series = design.Trials.Where(trial => nameOf(trial) is not null).GroupBy(within);
        var stages = Stages(series, trial => nameOf(trial)!, Chronology.NameOrder, design.ClassCount);
        object? StageOf(Trial trial) => stages.GetValueOrDefault(trial.Key());
        if (design.GuessAcrossFolds(StageOf) is { } score)
        {
            string text = $"{Finding($"The {kind} alone", score)}, so a model can score by what changes between {kind}s.";
            return new Found(text, Counterbalance, score);
        }

        object? OwnOccasionOf(Trial trial) => nameOf(trial) is { } name ? (within(trial), name) : null;
        if (design.GuessAcrossFolds(OwnOccasionOf) is not { } ownScore)
            return null;
        return new Found(
            $"{Finding($"A person's {kind} alone", ownScore)}, and the same {kind}s are in training and test, so a model can score by "
                + "recognising them.",
            design.Advise("loso", "leave-one-session-out") ?? Counterbalance,
            ownScore);
    }

    /// <summary>
    /// The part of its series in which each trial lies, of as many parts as there are classes. Slow drift can follow such blocks, but not
    /// classes that alternate.
    /// </summary>
    private static Dictionary<(string, string), int?> Stages<T>(
        IEnumerable<IEnumerable<Trial>> allSeries, Func<Trial, T> timeOf, IComparer<T> order, int parts)
        where T : notnull
    {
        Dictionary<(string, string), int?> stages = [];
        foreach (IEnumerable<Trial> series in allSeries)
        {
            T[] times = [.. series.Select(timeOf).Distinct().Order(order)];
            if (times.Length < 2)
                continue;

            var ranks = times.Index().ToDictionary(time => time.Item, time => time.Index);
            foreach (Trial trial in series)
                stages[trial.Key()] = ranks[timeOf(trial)] * parts / ranks.Count;
        }

        return stages;
    }

    // A file of one class, or of blocks, gives itself away here. Classes that were dealt at random within a file do not.
    private static Found? NeighboursInFiles(StudyDesign design)
    {
        if (design.GuessFromOthers(NearestTrainingTrials(design)) is not { } score)
            return null;
        string text = "Trials of one class from one file are in both training and test. "
            + $"{Finding("The nearest training trial in its file", score)}, so a model can score by recognising that stretch of recording, "
            + "however far apart they are.";
        return new Found(text, $"List each block as one trial. {design.Advise("loso", "leave-one-session-out")}".TrimEnd(), score);
    }

    private static int?[] NearestTrainingTrials(StudyDesign design)
    {
        IReadOnlyList<Trial> trials = design.Trials;

        // The parts of a file need not be in the order of time, so they count as one recording only if all are of one class.
        HashSet<string> ofOneClass = FilesOfOneClass(trials);
        (string File, string? Part)? RecordingOf(int place)
        {
            if (trials[place].Source is not { } source)
                return null;
            return (source.File, ofOneClass.Contains(source.File) ? null : source.Part);
        }

        double Distance(int first, int second) => Math.Abs(trials[first].Source!.Time.Start - trials[second].Source!.Time.Start);

        int?[] nearest = new int?[trials.Count];
        foreach (var (training, test) in design.Folds)
        {
            var trained = training.ToLookup(RecordingOf);
            foreach (int place in test.Where(place => trials[place].Source is not null))
            {
                IEnumerable<int?> others = trained[RecordingOf(place)].Where(other => other != place).Cast<int?>();
                nearest[place] ??= others.MinBy(other => Distance(place, other!.Value));
            }
        }

        return nearest;
    }

    private sealed record Found(string Text, string Remedy, double Score);
}
