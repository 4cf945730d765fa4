namespace Eeg.Evaluation;

/// <summary>The sentences that results say of themselves, the same in the terminal, the JSON and the report.</summary>
internal static class ResultText
{
    public const string LeakHeadline = "Not to be trusted: this protocol leaks";

    public const string LeakWarning =
        "LEAK: pieces of the same trial were in both training and test, so a model can score by recognising the trial, "
        + "even with random labels. This says nothing about new trials or new people.";

    private const int FewPeople = 8;
    private const int MostPeopleNamed = 24;

    public static string Percent(double share) => Invariant($"{100 * share:0.0}%");

    public static string Trials(int count) => Counts.Of(count, "trial");

    public static string People(IReadOnlyList<string> subjects) =>
        $"{(subjects.Count == 1 ? "subject" : "subjects")} {NameLists.Abridged(subjects, MostPeopleNamed)}";

    public static string Range(Interval? interval) => interval is { } range ? $"{Percent(range.Low)} to {Percent(range.High)}" : "none";

    public static string PValue(double p) => p < 0.001 ? "p < 0.001" : Invariant($"p = {p:0.000}");

    public static string Context(StudySetup setup, string? subject = null, bool withProtocol = true) =>
        $"{subject ?? setup.Recipe} on {DataName(setup)}; classes {string.Join(", ", setup.Classes)}"
        + (withProtocol ? $"; protocol {setup.Protocol}" : "");

    public static string Calibration(StudySetup setup)
    {
        if (!setup.IsCalibrated)
            return "No calibration was used.";
        if (setup.IsCalibratedOnRest)
            return "Calibration was used: each person's own rest, and none of their trials.";
        if (setup.IsTaught)
            return "Calibration was used: each person's own training trials, or else those that they taught.";
        return setup.HoldsPeopleOut
            ? "Calibration was used: each person's own unlabelled recordings, held-out ones too."
            : "Calibration was used: each person's own training trials, or all their unlabelled trials if they had none in training.";
    }

    /// <summary>The headline, then a line for each concern, then the evidence.</summary>
    public static string Verdict(StudyResult result)
    {
        if (result.Concerns.Count == 0)
            return $"{Headline(result)}. {Evidence(result)}";
        return $"{Headline(result)}.\n{string.Join("\n", result.Concerns)}\n{Evidence(result)}";
    }

    public static string WithConcerns(string findings, IReadOnlyList<Concern> concerns) =>
        string.Concat(concerns.Select(concern => $"{concern}\n")) + findings;

    public static string Headline(StudyResult result)
    {
        if (result.Setup.Leaks)
            return LeakHeadline;
        if (result.Chance.CanNeverPass)
            return "This design cannot tell a score from chance";
        if (!result.Chance.IsAboveChance)
            return result.Chance.PValue <= 0.05 ? "Not clearly better than chance" : "No evidence of doing better than chance";
        if (result.Concerns.Count == 0)
            return $"Better than chance on {Tested(result)}{(result.Setup.IsTaught ? ", once taught" : "")}";
        IEnumerable<string> kinds = result.Concerns.Select(concern => concern.KindName).Distinct();
        return $"In doubt: above chance, with concerns ({string.Join(", ", kinds)})";
    }

    public static string Evidence(StudyResult result)
    {
        string source = result.Setup.IsSimulated ? " on simulated EEG" : "";
        string scores = $"{Percent(result.SampleAccuracy)} of samples and {Percent(result.TrialAccuracy)} of trials were right{source}; "
            + $"always answering the most common class gets {Percent(result.PerSample.Pooled.MajorityBaseline)} of samples.";
        if (result.Record.LeaksThroughCalibration())
            return scores;
        if (result.Setup.Leaks)
            return $"{scores} {Calibration(result.Setup)}";

        ChanceTest chance = result.Chance;
        string rivals = result.Record.Rivalry is { } rivalry ? Invariant($", allowing for all {rivalry.Rows} that were compared") : "";
        string interval = result.PerSample.BalancedAccuracyInterval is { } range ? $" ({Range(range)})" : "";
        return $"{scores} Balanced accuracy is {Percent(chance.Observed)}{interval} against {Percent(chance.Expected)} with permuted "
            + $"labels ({PValue(chance.PValue)}{rivals}).{TeachingCurve.Sentence(result.AccuracyByTeaching)} {Calibration(result.Setup)}";
    }

    public static string Controls(StudyResult result) => result.Controls.Count == 0
        ? ""
        : $"Balanced accuracy of trials: {Percent(result.PerTrial.Pooled.BalancedAccuracy)}. Of the controls: "
            + $"{string.Join(", ", result.Controls)}.\n";

    public static string Machinery(StudyResult result) =>
        (result.Devices.Count > 0 ? $"Device: {string.Join(" and ", result.Devices)}\n" : "")
        + (result.Record.Samples.Examination is { } found ? $"{found.Text}\n" : "");

    /// <summary>Each control at its best, since the rows may calibrate differently.</summary>
    public static string Controls(Comparison comparison)
    {
        ControlScore[] best = [.. comparison.Results.Values.SelectMany(result => result.Controls).GroupBy(control => control.Name)
            .Select(alike => alike.MaxBy(control => control.BalancedAccuracy)!)];
        return best.Length == 0 ? "" : $"Balanced accuracy of trials by the controls: {string.Join(", ", best.AsEnumerable())}.\n";
    }

    public static IEnumerable<string> Warnings(StudyResult result)
    {
        foreach (Concern minor in result.Findings.Except(result.Concerns))
            yield return $"Too little to explain the score ({minor.KindName}): {minor.Text}";
        if (MayHaveIgnoredARareClass(result))
            yield return "One class is rare, and a learner can then do best by never answering it. Run with class-weights=balanced.";
        if (result.Record.SplitsTrials)
            yield return LeakWarning;
        foreach (string warning in ResultsOfVersion1.Warnings(result.Record).Concat(ResultsOfVersion2.Warnings(result.Record)))
            yield return warning;
        if (result.Setup.IsSimulated)
            yield return "The EEG is simulated, so these scores say nothing about real people.";
        if (result.Setup.IsPermuted)
            yield return "The labels were permuted as a control, so there was nothing true to learn.";
        if (result.Setup is { IsCalibrated: true, IsCalibratedOnRest: false, IsTaught: false } && !result.Record.IsOfOnePerson)
            yield return "With calibration, a new person must first give unlabelled recordings with a similar mix of states.";

        int people = result.PerSample.BySubject.Count;
        if (people < FewPeople && !result.Record.IsOfOnePerson)
            yield return $"Only {(people == 1 ? "one person was" : $"{people} people were")} tested, so they may not stand for others.";

        string[] general = [.. result.Record.DataWarnings, .. result.Record.Samples.Warnings];
        foreach (string warning in general)
            yield return warning;
        foreach (var group in result.Folds.SelectMany(fold => fold.Warnings.Except(general)).GroupBy(text => text))
            yield return group.Count() == result.Folds.Count ? group.Key : $"In {group.Count()} of {result.Folds.Count} folds: {group.Key}";
    }

    private static bool MayHaveIgnoredARareClass(StudyResult result)
    {
        ConfusionMatrix samples = result.PerSample.Pooled;
        int[] counts = [.. samples.Classes.Select((_, label) => samples.CountOf(label)).Where(count => count > 0)];
        bool isUnweighed = result.Setup.Settings.GetValueOrDefault("class-weights") == "none";
        return isUnweighed && 2 * counts.Min() <= counts.Max() && !result.Setup.IsPermuted && !result.Chance.IsAboveChance;
    }

    private static string Tested(StudyResult result)
    {
        string known = result.Record.IsOfOnePerson ? "this person" : "known people";
        return result.Setup.Protocol.Split(':')[0] switch
        {
            "cross-dataset" => "another data set",
            "subjects-and-stimuli" => "new people and new stimuli",
            _ when result.Setup.HoldsPeopleOut => "new people",
            "leave-one-session-out" => $"new sessions of {known}",
            "earlier-to-later" => $"later trials of {known}",
            _ => $"new trials of {known}",
        };
    }

    private static string DataName(StudySetup setup)
    {
        if (!setup.IsSimulated)
            return setup.Data;
        return setup.Data == "simulated" ? "simulated EEG" : $"{setup.Data} (simulated EEG)";
    }
}
