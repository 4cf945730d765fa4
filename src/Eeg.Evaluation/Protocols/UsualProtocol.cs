namespace Eeg.Evaluation;

/// <summary>The strictest protocol that some trials can support, for a study that names none and for advice.</summary>
internal static class UsualProtocol
{
    private const int FewestTrialsOfAClass = 2;

    /// <exception cref="EegException">They are too few trials of one person.</exception>
    public static IProtocol For(IReadOnlyList<Trial> trials) =>
        IfAny(trials) ?? throw new EegException($"Nothing can be held out of subject {trials[0].Subject}'s trials. {Advice(trials)}");

    /// <summary>What to do in place of a protocol that these trials cannot support.</summary>
    public static string Advice(IReadOnlyList<Trial> trials)
    {
        if (IfAny(trials) is { } protocol)
            return $"Use the protocol {protocol.Name}.";

        IEnumerable<string> lacking =
            from own in trials.CountBy(trial => trial.Label!)
            where own.Value < FewestTrialsOfAClass
            select Invariant($"{FewestTrialsOfAClass - own.Value} more of {own.Key}");
        return $"Record at least {string.Join(" and ", lacking)}. To tell a score from chance takes about five trials of each class.";
    }

    private static IProtocol? IfAny(IReadOnlyList<Trial> trials)
    {
        if (trials.DistinctBy(trial => trial.Subject).Count() > 1)
            return Protocol.LeaveOneSubjectOut;
        if (CanSpareSessions(trials))
            return Protocol.LeaveOneSessionOut;
        return Splits.CanSpareTrials(trials) ? Protocol.WithinSubject() : null;
    }

    // Every class must be left to learn from.
    private static bool CanSpareSessions(IReadOnlyList<Trial> trials)
    {
        bool IsInSeveral(IEnumerable<Trial> ofClass) => ofClass.DistinctBy(trial => trial.Session).Count() > 1;
        return trials.All(trial => trial.Session is not null) && trials.GroupBy(trial => trial.Label).All(IsInSeveral);
    }
}
