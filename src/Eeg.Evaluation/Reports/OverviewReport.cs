namespace Eeg.Evaluation;

/// <summary>The <c>report.html</c> of a comparison or an audit.</summary>
internal static class OverviewReport
{
    private const string BarNote = "The dashed line is the majority baseline, and the solid line a 95% interval from resampling people.";
    private const int MostPairsShown = 45;

    public static string Of(Comparison comparison)
    {
        StudyResult first = comparison.Results.Values.First();
        TextTable pairs = ComparisonTables.Pairs(comparison);
        var sharedSettings = first.Setup.Settings.Where(setting =>
            comparison.Results.Values.All(result => result.Setup.Settings.GetValueOrDefault(setting.Key) == setting.Value));
        StudySetup shared = first.Setup with
        {
            Recipe = string.Join(", ", comparison.Results.Values.Select(result => result.Setup.Recipe).Distinct()),
            Settings = sharedSettings.ToDictionary(),
        };
        Html opening = StudyReport.Opening(
            ResultText.Context(shared), first.Setup.Leaks ? "leak" : "",
            $"{comparison.Results.Count} recipes on the same folds", comparison.Verdict, comparison.Warnings.Count);
        return Html.Page($"Comparison on {first.Setup.Data}", Html.Of($"""
            {opening}
            {Html.Section("Accuracy", BarNote, Bars(comparison.Results.Select(entry => (entry.Key, entry.Value))))}
            {Html.Section("Scores", "Each recipe has a full report, with all its settings, in the folder 'runs', numbered in this order.",
                ComparisonTables.Scores(comparison).ToHtml())}
            {Html.Section("Setting by setting", "Accuracy per sample.", ComparisonTables.Crossed(comparison)?.ToHtml() ?? Html.Empty)}
            {Html.Section("Paired tests", "Sign-flip tests over people, with Holm's correction over all pairs. The clearest come first.",
                (pairs with { Rows = [.. pairs.Rows.Take(MostPairsShown)] }).ToHtml())}
            {StudyReport.Warnings(comparison.Warnings)}
            {StudyReport.Settings(shared, [["Protocol", shared.Protocol]])}
            """));
    }

    public static string Of(Audit audit)
    {
        StudySetup setup = audit.Results[0].Setup;
        string headline = $"On new people: {ResultText.Percent(audit.Results[2].SampleAccuracy)}. "
            + $"With shuffled windows: {ResultText.Percent(audit.Results[0].SampleAccuracy)}.";
        string context = ResultText.Context(setup, $"Audit of {setup.Recipe}", withProtocol: false);
        Html bars = Bars(audit.Results.Select(result =>
            ($"{result.Setup.Protocol}, {(result.Setup.IsPermuted ? "permuted" : "true")} labels", result)));
        return Html.Page($"Audit of {setup.Recipe} on {setup.Data}", Html.Of($"""
            {StudyReport.Opening(context, "", headline, $"{audit.Verdict} {ResultText.Calibration(setup)}", audit.Warnings.Count)}
            {Html.Section("Six scores", "Permuted labels hold nothing to learn, so a score clearly above chance has leaked.",
                ComparisonTables.Scores(audit).ToHtml())}
            {Html.Section("Accuracy", BarNote + " Red bars leak.", bars)}
            {StudyReport.Warnings(audit.Warnings)}
            {StudyReport.Settings(setup, [])}
            """));
    }

    private static Html Bars(IEnumerable<(string Name, StudyResult Result)> results) => BarChart.Of(
        results.Select(entry =>
            new Bar(entry.Name, entry.Result.SampleAccuracy, entry.Result.Setup.Leaks, entry.Result.PerSample.AccuracyInterval)),
        results.First().Result.PerSample.Pooled.MajorityBaseline);
}
