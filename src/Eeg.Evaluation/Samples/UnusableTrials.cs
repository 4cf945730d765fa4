using System.Runtime.ExceptionServices;

namespace Eeg.Evaluation;

/// <summary>Lets a study do without a few trials, and stops it where too little would be left.</summary>
internal static class UnusableTrials
{
    // More than this is a fault of the settings or the equipment, not a blemish.
    private const double MostFailedShare = 0.25;

    public static void EnsureEnoughIsLeft(TrialOutcome[] outcomes)
    {
        TrialOutcome[] failed = [.. outcomes.Where(outcome => outcome.Error is not null)];
        if (failed.Length > MostFailedShare * outcomes.Length)
            ExceptionDispatchInfo.Throw(failed[0].Error!);

        ILookup<string, TrialOutcome> byPerson = outcomes.ToLookup(outcome => outcome.Trial.Subject);
        var emptied = byPerson.Where(own => !own.Any(outcome => outcome.IsUsable)).ToArray();
        if (emptied.Length <= MostFailedShare * byPerson.Count)
            return;

        TrialOutcome first = emptied[0].First();
        if (first.Error is not null)
            ExceptionDispatchInfo.Throw(first.Error);

        string people = ResultText.People([.. emptied.Select(own => own.Key)]);
        throw new EegException($"No sample is left of {people}. {first.Made!.Warnings[^1]} Reject less, or leave them out.");
    }

    /// <summary>Names the folds that had no usable trial on one side, and so tested nothing.</summary>
    /// <exception cref="EegException">They are too many.</exception>
    public static string[] LostFolds(FoldResult[] folds, SampleSummary samples)
    {
        string[] lost = [.. folds.Where(fold => fold.Trials.Count == 0).Select(fold => fold.Name)];
        string finding = $"No trial on one side of fold {NameLists.Abridged(lost)} can be used";
        if (lost.Length > MostFailedShare * folds.Length)
        {
            throw new EegException(
                $"{finding}. Leave those out of the data, or use a protocol with larger folds. {string.Concat(samples.Warnings.Take(1))}");
        }

        return lost.Length == 0 ? [] : [$"{finding}, so the scores are those of the other folds."];
    }

    /// <summary>One warning that lists every trial that failed, with its reason; none if none did.</summary>
    public static IEnumerable<string> Warning(TrialOutcome[] outcomes)
    {
        string[] reasons = [.. outcomes.Select(outcome => outcome.Error?.Message).OfType<string>()];
        if (reasons.Length > 0)
            yield return $"Skipped {ResultText.Trials(reasons.Length)} of {outcomes.Length}. {string.Join(" ", reasons)}";
    }
}
