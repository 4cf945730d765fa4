namespace Eeg.Evaluation;

/// <summary>What the results and folds of release 0.1.0 lack, and where they were wrong.</summary>
internal static class ResultsOfVersion1
{
    public static bool IsOfVersion1(this StudyRecord record) => record.Review is null;

    public static bool IsOfVersion1(this FoldResult fold) => fold.LopsidedPeople is null;

    /// <summary>Where this holds, its folds leaked.</summary>
    public static bool CalibratesOnBothSides(this StudySetup setup) => setup.IsCalibrated && !setup.HoldsPeopleOut;

    public static bool LeaksThroughCalibration(this StudyRecord record) =>
        record.Setup.CalibratesOnBothSides() && record.Folds.Any(IsOfVersion1);

    public static IEnumerable<string> Warnings(StudyRecord record)
    {
        if (record.LeaksThroughCalibration())
            yield return "LEAK: people were calibrated on their test trials too, so these scores say nothing. Run the study again.";
        if (record.IsOfVersion1())
            yield return "Release 0.1.0 did not look for near copies or for labels that follow time. Run the study again for that.";
    }

    public static IEnumerable<Concern> Concerns(StudyRecord record)
    {
        if (record.LeaksThroughCalibration())
        {
            yield return new Concern(ConcernKind.Leak, "Release 0.1.0 calibrated each person on their test trials too, although others of "
                + "their trials were in training. That gives the labels away, even random ones. Run the study again.");
        }
    }

    /// <summary>A fold did not note them, but those whom it held out were calibrated on what it tested.</summary>
    public static IEnumerable<string> LopsidedPeople(StudySetup setup, FoldResult fold)
    {
        if (!setup.IsCalibrated || !setup.HoldsPeopleOut)
            return [];
        return
            from person in fold.Trials.GroupBy(trial => trial.Subject)
            let labels = person.SelectMany(trial => trial.Samples.Select(_ => trial.Actual))
            where FoldCalibration.IsLopsided(labels, setup.Classes.Count)
            select person.Key;
    }

    /// <summary>
    /// It kept neither its training sides nor its trials' times. Each fold is taken to have learned from all other
    /// trials, or from those of its own person.
    /// </summary>
    public static DesignReview ReviewOf(StudyRecord record, IReadOnlyList<TrialPrediction> tested)
    {
        var stimuli = record.TrialOrder.ToDictionary(name => (name.Subject, name.Trial), name => name.Stimulus);
        Trial[] trials = [.. tested.Select(trial =>
            new Trial(trial.Subject, trial.Trial, () => throw new InvalidOperationException("A result holds no signals."))
            {
                Label = record.Setup.Classes[trial.Actual],
                Stimulus = stimuli[(trial.Subject, trial.Trial)],
            })];
        var known = trials.ToDictionary(trial => trial.Key());

        bool isPersonal = ResultsOfVersion2.FitsEachPersonAlone(record.Setup);
        Fold FoldOf(FoldResult fold)
        {
            Trial[] test = [.. fold.Trials.Select(trial => known[(trial.Subject, trial.Trial)])];
            return Splits.HoldingOut(fold.Name, [.. trials.Where(trial => !isPersonal || trial.Subject == test[0].Subject)], test);
        }

        // A single fold's training trials have no labels in the result, so the people tested stand in for them.
        bool isOneSplit = record.Folds.Count == 1 && record.Setup.HoldsPeopleOut;
        IEnumerable<Fold> folds = isOneSplit
            ? Splits.LeaveOneOut(trials.GroupBy(trial => trial.Subject), trials)
            : record.Folds.Select(FoldOf);
        bool hasInertStimuli = record.Setup is { IsSimulated: true, Data: "simulated" };
        return DesignReview.Of(new StudyDesign(trials, [.. folds]), hasInertStimuli, isPersonal);
    }
}
