namespace Eeg.Evaluation;

/// <summary>Teaching is training of a kind, so it is held to the same checks against the person's scored trials.</summary>
internal static class TeachingConcerns
{
    private const string Remedy = "Teach on recordings of their own, with the classes in mixed order.";

    public static IEnumerable<Concern> Of(LabelledData labels, SurveyedTrials data, bool hasInertStimuli)
    {
        if (labels.Teaching.Count == 0)
            yield break;

        ILookup<string, Trial> scored = labels.Trials.ToLookup(trial => trial.Subject);
        Fold[] lessons =
            [.. labels.Teaching.GroupBy(trial => trial.Subject).Select(own => new Fold(own.Key, [.. own], [.. scored[own.Key]]))];
        string[] PeopleWhere(Func<Fold, bool> isSo) => [.. lessons.Where(isSo).Select(lesson => lesson.Name).Order(Chronology.NameOrder)];

        string[] leaking = PeopleWhere(lesson => SharesSignal(lesson, data));
        if (leaking.Length > 0)
        {
            yield return new Concern(ConcernKind.Leak, $"What teaches {ResultText.People(leaking)} is also scored, in whole, in part or "
                + "as a copy, so the answer was given away. Run with trials that leave those seconds out.");
            yield break;
        }

        var design = new StudyDesign([.. lessons.SelectMany(lesson => lesson.Training.Concat(lesson.Test))], lessons);
        if (PeopleWhere(SharesAFileOfOneClass) is [_, ..] inOneFile)
        {
            yield return new Concern(ConcernKind.Order, $"Teaching and scored trials of {ResultText.People(inOneFile)} come from one file "
                + $"of one class, so a model can score by recognising that recording. {Remedy}");
        }
        else if (OrderConcerns.Findings(design).FirstOrDefault() is { } finding)
        {
            yield return new Concern(ConcernKind.Order, $"Teaching counts as training here. {finding} {Remedy}");
        }

        if (!hasInertStimuli && design.GuessAcrossFolds(trial => trial.Stimulus) is { } score)
        {
            yield return new Concern(ConcernKind.Stimulus, $"The stimulus alone gives the label ({ResultText.Percent(score)} balanced "
                + "accuracy), and the same stimuli teach and are scored, so a model can score by recognising them. Teach on others.");
        }
    }

    public static IEnumerable<string> Warnings(LabelledData labels)
    {
        if (labels.Teaching.Count == 0)
            yield break;

        string[] untaught = [.. labels.Trials.Select(trial => trial.Subject).Except(labels.Teaching.Select(trial => trial.Subject))];
        if (untaught.Length > 0)
            yield return $"There is nothing to teach {ResultText.People(untaught)}, so the score mixes taught and untaught people.";

        var sittings = labels.Teaching.Select(trial => (trial.Subject, trial.Session)).ToHashSet();
        if (labels.Trials.Any(trial => sittings.Contains((trial.Subject, trial.Session))))
            yield return "Teaching and scored trials are from one sitting, as far as they say, so the gain may not last to another day.";
    }

    /// <summary>What a recogniser would refuse to be taught. A study goes on, as it does with such trials.</summary>
    public static IEnumerable<string> WarningsOfSignals(SurveyedTrials data)
    {
        if (data.Teaching.Where(IsUnlikeEeg).ToArray() is [var first, ..] unlike)
            yield return $"Of the trials that teach, {unlike.Length} cannot pass for EEG, starting with {first}. Check or replace them.";

        var clashes =
            from person in data.Teaching.GroupBy(trial => trial.Subject)
            from one in person
            from other in person
            where one.Label != other.Label && data.SurveyOf(one).Print.Marks.Meets(data.SurveyOf(other).Print.Marks)
            select person.Key;
        if (clashes.Distinct().ToArray() is [_, ..] people)
            yield return $"The same samples teach {ResultText.People(people)} two different classes. Check the files, starts and ends.";
    }

    private static bool IsUnlikeEeg(Trial trial)
    {
        Recording signal = trial.Read().Signal;
        if (!signal.Channels.Any(channel => channel is { Kind: ChannelKind.Eeg, Length: > 0 }))
            return false;

        // Filters remove hum, and short losses are bridged.
        static bool IsSpoilt(ChannelQuality channel) =>
            channel.Faults.Any(bad => bad.Fault is not (ChannelFault.Mains or ChannelFault.NotFinite));
        return signal.JudgeQuality().SelectMany(window => window.Channels).Average(channel => IsSpoilt(channel) ? 1.0 : 0) > 0.5;
    }

    private static bool SharesSignal(Fold lesson, SurveyedTrials data)
    {
        var files = new TrialsByFile(lesson.Test);
        if (lesson.Training.Any(trial => files.Overlapping(trial.Source).Any()))
            return true;

        SignalPrint[] teaching = [.. lesson.Training.Select(trial => data.SurveyOf(trial).Print)];
        SignalPrint[] scored = [.. lesson.Test.Select(trial => data.SurveyOf(trial).Print)];
        if (teaching.Any(own => scored.Any(other => own.Marks.Meets(other.Marks))))
            return true;

        int[] families = NearCopies.Families([.. teaching, .. scored]);
        return families[..teaching.Length].Intersect(families[teaching.Length..]).Any();
    }

    // Among many people, a few such files would not show in the test of the whole design.
    private static bool SharesAFileOfOneClass(Fold lesson)
    {
        HashSet<string> ofOneClass = OrderConcerns.FilesOfOneClass(lesson.Training.Concat(lesson.Test));
        static IEnumerable<string> Files(IEnumerable<Trial> trials) => trials.Select(trial => trial.Source?.File).OfType<string>();
        return Files(lesson.Training).Intersect(Files(lesson.Test)).Any(ofOneClass.Contains);
    }
}
