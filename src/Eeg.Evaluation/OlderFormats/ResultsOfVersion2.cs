namespace Eeg.Evaluation;

/// <summary>What the results of release 0.2.0 lack. Later ones add these facts to the same format.</summary>
internal static class ResultsOfVersion2
{
    /// <summary>They hold no training sides, so the name of the protocol has to tell.</summary>
    public static bool FitsEachPersonAlone(StudySetup setup) => setup.Protocol.Split(':')[0] is "within-subject" or "earlier-to-later";

    /// <summary>
    /// Whether a class is so scarce that all its training trials could lie in one of five inner folds. Probabilities then lost it.
    /// </summary>
    public static bool MayHaveLostAClass<TLabel>(StudySetup setup, bool fitsEachPersonAlone, (string Subject, TLabel Label)[] trials)
    {
        if (setup.Settings.GetValueOrDefault("probabilities") != "true")
            return false;

        // One of them may be held out for the test.
        int people = trials.DistinctBy(trial => trial.Subject).Count();
        if (people <= 2 || fitsEachPersonAlone)
            return trials.CountBy(trial => trial).Any(count => count.Value <= 2);
        return trials.Distinct().GroupBy(trial => trial.Label).Any(own => own.Count() <= 1 + Math.Ceiling((people - 1) / 5.0));
    }

    /// <summary>They hold neither where rest came from nor when trials lay, so only the data can show a leak through baselines.</summary>
    public static IEnumerable<string> Warnings(StudyRecord record)
    {
        if (record is { Setup.IsCalibratedOnRest: true, Review.HasCheckedBaselines: false })
        {
            yield return "Release 0.2.0 did not check rest that it took from baselines. If a baseline is also scored, these scores leak. "
                + "Run the study again in its folder, which checks that without fitting anything.";
        }

        (string, int)[] tested = [.. record.Folds.SelectMany(fold => fold.Trials).Select(trial => (trial.Subject, trial.Actual))];
        if (record.Folds.Any(fold => fold.IsOfAnEarlierRelease)
            && MayHaveLostAClass(record.Setup, FitsEachPersonAlone(record.Setup), tested))
        {
            yield return "In release 0.2.0, probabilities could lose a class as scarce as one of these, so the scores may be far too low. "
                + "Run the study again in its folder, which fits those folds anew.";
        }
    }
}
