namespace Eeg.Evaluation;

/// <summary>The concerns that show only once the folds are run.</summary>
internal static class ResultConcerns
{
    public static IEnumerable<Concern> Of(StudyResult result)
    {
        if (result.Record.SplitsTrials)
        {
            string remedy = result.Record.IsOfOnePerson
                ? "Run the protocol within-subject."
                : "Run the protocol loso, or an audit to see how much is leakage.";
            yield return new Concern(ConcernKind.Leak, "Pieces of the same trial were in both training and test, so random labels can "
                + "score as well. " + remedy);
        }

        foreach (Concern concern in ResultsOfVersion1.Concerns(result.Record))
            yield return concern;

        string[] lopsided = [.. result.Folds.SelectMany(fold => LopsidedPeople(result.Setup, fold)).Distinct().Order(Chronology.NameOrder)];
        if (lopsided.Length > 0)
        {
            int TestedWhileLopsided(FoldResult fold) =>
                LopsidedPeople(result.Setup, fold).Sum(person => fold.Trials.Count(trial => trial.Subject == person));
            double share = (double)result.Folds.Sum(TestedWhileLopsided) / result.Folds.Sum(fold => fold.Trials.Count);
            yield return new Concern(ConcernKind.Calibration, LopsidedCalibration(lopsided)) { Reach = share };
        }

        foreach (Concern concern in ControlConcerns.Of(result))
            yield return concern;

        if (result.Chance.CanNeverPass)
            yield return new Concern(ConcernKind.Design, NeverPasses(result));
    }

    /// <summary>Whether a concern could explain so little of the score that it is only worth a warning.</summary>
    public static bool IsMinor(Concern concern, StudyResult result)
    {
        const double Negligible = 0.06;
        double margin = result.Chance.Observed - result.Chance.Expected;
        return concern.Reach < Math.Max(Negligible, margin / 2);
    }

    public static string LopsidedCalibration(IReadOnlyList<string> people) =>
        $"Calibration saw mostly or only one class of {ResultText.People(people)}. It moves that class to the centre, which can erase "
        + "the effect or stand in for it. Run with calibration=none, and compare.";

    private static IEnumerable<string> LopsidedPeople(StudySetup setup, FoldResult fold) =>
        fold.LopsidedPeople ?? ResultsOfVersion1.LopsidedPeople(setup, fold);

    private static string NeverPasses(StudyResult result)
    {
        ChanceTest chance = result.Chance;
        bool isOnePerson = result.Record.IsOfOnePerson;
        string more = result.Review.LabelsFollowHeldOutStimuli ? "stimuli" : isOnePerson ? "trials" : "people or trials";
        string otherwise = isOnePerson || result.Setup.Protocol == "loso" ? "" : " or test them all with the protocol loso,";
        bool refittingCouldPass = !chance.IsRefitted && chance.SmallestPValue < 0.04;
        string remedy = refittingCouldPass
            ? $"Add {more}, or run with 199 refitted permutations (--permutations), which ask only for 0.05."
            : $"Add {more} with several classes,{otherwise} and run again.";
        string best = ResultText.PValue(chance.SmallestPValue);
        return $"The labels of the trials tested can be dealt in so few ways that a perfect score would get {best}, "
            + Invariant($"and the test against chance asks for {chance.Level}. It can never pass. {remedy}");
    }
}
