namespace Eeg.Evaluation;

/// <summary>The <c>report.html</c> of one result.</summary>
internal static class StudyReport
{
    private const string ScoresNote =
        "Pooled over all held-out data. Intervals are over people, with Nadeau and Bengio's correction. "
        + "Precision, recall and F1 are means over the classes. "
        + "Averaged accuracy is the mean one-against-rest accuracy that some papers report; with more than two classes it flatters.";

    private const string ControlsNote =
        "The grey bars are controls: what is not the brain, measured before any cleaning and scored on the same folds. The dashed line is "
            + "chance.";

    private const string TeachingNote = "The same trials, scored after each person taught up to so many trials of each class.";

    private const string ReliabilityNote =
        "Scores can be read as probabilities only where the points follow the dashed line. A larger point holds more samples.";

    private const string PowerNote =
        "How each class differs from the mean of the classes, before any cleaning; red is more. Blinks show as delta at the forehead, "
        + "and jaw or neck muscles as gamma at the rim. The maps describe the data, and test nothing.";

    private const string PatternNote =
        "How each feature correlates with the model's evidence for the class, as the mean over the folds (Haufe et al. 2014); "
        + "red is with it. A model whose pattern lies at the forehead or the rim may have learned eyes or muscles.";

    public static string Of(StudyResult result)
    {
        StudySetup setup = result.Setup;
        Html people = BarChart.Of(
            result.PerSample.BySubject.Select(person => new Bar(person.Key, person.Value.Accuracy, setup.Leaks)),
            result.PerSample.Pooled.MajorityBaseline,
            "Accuracy per sample");
        Html perSample = ConfusionChart.Of("Per sample", result.PerSample.Pooled);
        Html perTrial = ConfusionChart.Of("Per trial", result.PerTrial.Pooled);
        Html confusion = Html.Of($"<div class=\"panels\">{perSample}{perTrial}</div>");
        string samples = $"{result.Record.Samples.Count} of {string.Join(" x ", result.Record.Samples.Shape)}";
        IEnumerable<string[]> devices = result.Devices.Select(own => (string[])["Device", own]);
        return Html.Page($"{setup.Recipe} on {setup.Data}", Html.Of($"""
            {Opening(result, ResultText.Context(setup), ResultText.Headline(result), ResultText.Evidence(result))}
            {Html.Section("What else could give the score", ControlsNote, ControlConcerns.Chart(result))}
            {Html.Section("Scores", ScoresNote, ResultTables.Scores(result).ToHtml())}
            {Html.Section("Teaching", TeachingNote, TeachingCurve.Chart(result))}
            {Html.Section("Each person", "The dashed line is the majority baseline.", people)}
            {Html.Section("Confusion matrix", "Counts, and their share of the true class.", confusion)}
            {Html.Section("Reliability", ReliabilityNote, ReliabilityChart.Of(result.PerSample))}
            {Html.Section("What each fold chose", "Decided on the training trials alone. Inner scores are optimistic.", Choices(result))}
            {ModelChecks(result.Record.Samples.Examination)}
            {Html.Section("Training curves", "One line for each fold.", LossChart.Of(result.Folds))}
            {Html.Section("What the classes look like", "Means over all trials. They describe the data, and test nothing.",
                MatrixChart.Of(result.Record.Samples, setup.Classes))}
            {Html.Section("Band power on the scalp", PowerNote, ScalpChart.OfDifferences(result.BandPowerMaps))}
            {Html.Section("What the model follows", PatternNote, ScalpChart.Of(result.PatternMaps, "r"))}
            {Html.Section("Scalp regions", "Seen from above, nose at the top. Both sides are pooled.", HeadChart.Of(result))}
            {Warnings(result.Warnings)}
            {Settings(setup, [["Protocol", setup.Protocol], ["Samples", samples], .. devices])}
            """));
    }

    public static Html Opening(Outcome outcome, string context, string headline, string detail)
    {
        int warnings = outcome.Warnings.Count;
        string linkText = warnings == 1 ? "warning" : $"{warnings} warnings";
        Html link = warnings == 0 ? Html.Empty : Html.Of($" <a href=\"#warnings\">Read the {linkText}</a>.");
        IEnumerable<Html> concerns = outcome.Concerns.Select(concern =>
            Html.Of($"<p class=\"concern\"><strong>Concern ({concern.KindName}).</strong> {concern.Text}</p>\n"));
        return Html.Of($"""
            <p class="note">{context}</p>
            <div class="verdict {Tone(outcome)}"><h1>{headline}</h1>{concerns}<p>{detail}{link}</p></div>
            """);
    }

    public static Html ModelChecks(Examination? found) => found is null
        ? Html.Empty
        : Html.Section("How the signal's model fits", found.Text, Html.Of($"{LinePlot.Panels(found.Plots)}"));

    public static Html Warnings(IReadOnlyList<string> warnings) => warnings.Count == 0
        ? Html.Empty
        : Html.Of(
            $"<section id=\"warnings\"><h2>Warnings</h2><ul>{warnings.Select(warning => Html.Of($"<li>{warning}</li>\n"))}</ul></section>");

    public static Html Settings(StudySetup setup, IEnumerable<IReadOnlyList<string>> extra) => Html.Section(
        "To repeat this run",
        "The same data, settings, seed and versions give the same predictions on the same kind of processor.",
        new TextTable(["Setting", "Value"],
        [
            ["Data", setup.Data], ["Recipe", setup.Recipe], ["Labels", setup.Labels], .. extra, ["Seed", Invariant($"{setup.Seed}")],
            .. setup.Searches.Select(search => (string[])["Search", search]),
            .. setup.Settings.Select(setting => (string[])[setting.Key, setting.Value]),
            ["Versions", string.Join(", ", setup.Packages.Select(package => $"{package.Key} {package.Value}"))],
        ], IsProse: true).ToHtml());

    private static string Tone(Outcome outcome)
    {
        if (outcome.Concerns.Any(concern => concern.Kind == ConcernKind.Leak))
            return "leak";
        if (outcome.Concerns.Count > 0)
            return "doubt";
        return outcome is StudyResult { Chance.IsAboveChance: true } ? "good" : "";
    }

    private static Html Choices(StudyResult result)
    {
        if (result.Setup.Searches.Count == 0)
            return Html.Empty;

        IEnumerable<string[]> rows =
            from fold in result.Folds
            from choice in fold.Choices
            let best = choice.Candidates.Max(candidate => candidate.Score)
            select new[] { fold.Name, choice.Chosen, ResultText.Percent(best), Invariant($"{choice.Candidates.Count}") };
        return new TextTable(["Fold", "Chosen", "Inner score", "Tried"], [.. rows], IsProse: true).ToHtml();
    }
}
