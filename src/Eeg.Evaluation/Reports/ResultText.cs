namespace Eeg.Evaluation;

/// <summary>The sentences that results say of themselves, the same in the terminal, the JSON and the report.</summary>
internal static class ResultText
{
    public const string LeakHeadline = "Not to be trusted: this protocol leaks";

    public const string LeakWarning =
        "LEAK: pieces of the same trial were in both training and test, so a model can score by recognising the trial, "
        + "even with random labels. This says nothing about new trials or new people.";

    private const int FewPeople = 8;

    public static string Percent(double share) => Invariant($"{100 * share:0.0}%");

    public static string Trials(int count) => count == 1 ? "1 trial" : Invariant($"{count} trials");

    public static string Range(Interval? interval) => interval is { } range ? $"{Percent(range.Low)} to {Percent(range.High)}" : "none";

    public static string PValue(double p) => p < 0.001 ? "p < 0.001" : Invariant($"p = {p:0.000}");

    public static string Context(StudySetup setup, string? subject = null, bool withProtocol = true) =>
        $"{subject ?? setup.Recipe} on {DataName(setup)}; classes {string.Join(", ", setup.Classes)}"
        + (withProtocol ? $"; protocol {setup.Protocol}" : "");

    public static string Calibration(StudySetup setup) => setup.IsCalibrated
        ? "Calibration was used: each person's own unlabelled recordings, held-out ones too."
        : "No calibration was used.";

    public static string Headline(StudyResult result) =>
        result.Setup.Leaks ? LeakHeadline
        : result.Chance.IsAboveChance ? $"Better than chance on {Tested(result.Setup)}"
        : result.Chance.PValue <= 0.05 ? "Not clearly better than chance"
        : "No evidence of doing better than chance";

    public static string Evidence(StudyResult result)
    {
        string scores = $"{Percent(result.SampleAccuracy)} of samples and {Percent(result.TrialAccuracy)} of trials were right"
            + $"{(result.Setup.IsSimulated ? " on simulated EEG" : "")}; always answering the most common class gets "
            + $"{Percent(result.PerSample.Pooled.MajorityBaseline)} of samples.";
        return result.Setup.Leaks
            ? $"{scores} Pieces of each trial were on both sides, so random labels can score as well. {Calibration(result.Setup)}"
            : $"{scores} Balanced accuracy is {Percent(result.Chance.Observed)} "
              + $"against {Percent(result.Chance.Expected)} with permuted labels "
                + $"({PValue(result.Chance.PValue)}). {Calibration(result.Setup)}";
    }

    public static IEnumerable<string> Warnings(StudyResult result)
    {
        if (result.Setup.Leaks)
            yield return LeakWarning;
        if (result.Setup.IsSimulated)
            yield return "The EEG is simulated, so these scores say nothing about real people.";
        if (result.Setup.IsPermuted)
            yield return "The labels were permuted as a control, so there was nothing true to learn.";
        if (result.Setup.IsCalibrated)
            yield return "With calibration, a new person must first give unlabelled recordings with a similar mix of states.";
        if (result.PerSample.BySubject.Count is < FewPeople and int people)
        {
            yield return $"Only {(people == 1 ? "one person was" : $"{people} people were")} tested, "
                + "so the true uncertainty is wider than any interval shown.";
        }

        string[] general = [.. result.Record.DataWarnings, .. result.Record.Samples.Warnings];
        foreach (string warning in general)
            yield return warning;
        foreach (var group in result.Folds.SelectMany(fold => fold.Warnings.Except(general)).GroupBy(text => text))
            yield return group.Count() == result.Folds.Count ? group.Key : $"In {group.Count()} of {result.Folds.Count} folds: {group.Key}";
    }

    private static string Tested(StudySetup setup) =>
        setup.Protocol == CrossDataset.Protocol.Name ? "another data set"
        : setup.HoldsPeopleOut ? "new people"
        : "new trials of known people";

    private static string DataName(StudySetup setup) =>
        !setup.IsSimulated ? setup.Data : setup.Data == "simulated" ? "simulated EEG" : $"{setup.Data} (simulated EEG)";
}
