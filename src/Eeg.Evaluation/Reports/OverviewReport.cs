namespace Eeg.Evaluation;

/// <summary>The <c>report.html</c> of a comparison or an audit.</summary>
internal static class OverviewReport
{
    private const string BarNote = "The dashed line is chance, and the solid line a 95% interval over people.";
    private const string PairsNote = "Differences in balanced accuracy, by t-tests over people with Nadeau and Bengio's correction, "
        + "and Holm's over all pairs. The clearest come first.";
    private const string ControlsNote = "Permuted labels hold nothing to learn, so a score clearly above chance has leaked. "
        + "They are given as the mean and SD of several permutations.";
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
            comparison, ResultText.Context(shared), $"{comparison.Results.Count} recipes on the same folds", comparison.Findings);
        return Html.Page($"Comparison on {first.Setup.Data}", Html.Of($"""
            {opening}
            {Html.Section("Balanced accuracy", BarNote, Bars(comparison.Results.Select(entry => (entry.Key, entry.Value))))}
            {Html.Section("What else could give the scores", "", Html.Of($"{ResultText.Controls(comparison)}"))}
            {Html.Section("Scores", "Each recipe has a full report, with all its settings, in the folder 'runs', numbered in this order.",
                ComparisonTables.Scores(comparison).ToHtml())}
            {Html.Section("Setting by setting", "Balanced accuracy.", ComparisonTables.Crossed(comparison)?.ToHtml() ?? Html.Empty)}
            {Html.Section("Paired tests", PairsNote, (pairs with { Rows = [.. pairs.Rows.Take(MostPairsShown)] }).ToHtml())}
            {StudyReport.Warnings(comparison.Warnings)}
            {StudyReport.Settings(shared, [["Protocol", shared.Protocol]])}
            """));
    }

    public static string Of(Audit audit)
    {
        StudySetup setup = audit.Shuffled.Setup;
        string headline = $"On new people: {ResultText.Percent(audit.NewPeople.SampleAccuracy)}. "
            + $"With shuffled windows: {ResultText.Percent(audit.Shuffled.SampleAccuracy)}.";
        string context = ResultText.Context(setup, $"Audit of {setup.Recipe}", withProtocol: false);
        Html bars = Bars(audit.Results.Select(result =>
            ($"{result.Setup.Protocol}, {(result.Setup.IsPermuted ? "permuted" : "true")} labels", result)));
        return Html.Page($"Audit of {setup.Recipe} on {setup.Data}", Html.Of($"""
            {StudyReport.Opening(audit, context, headline, $"{audit.Findings} {ResultText.Calibration(audit.NewPeople.Setup)}")}
            {Html.Section("Scores", ControlsNote, ComparisonTables.Scores(audit).ToHtml())}
            {Html.Section("True labels and one permutation", BarNote + " Red bars leak.", bars)}
            {StudyReport.Warnings(audit.Warnings)}
            {StudyReport.Settings(setup, [])}
            """));
    }

    private static Html Bars(IEnumerable<(string Name, StudyResult Result)> results)
    {
        IEnumerable<Bar> bars =
            from entry in results
            let metrics = entry.Result.PerSample
            select new Bar(entry.Name, metrics.Pooled.BalancedAccuracy, entry.Result.Setup.Leaks, metrics.BalancedAccuracyInterval);
        return BarChart.Of(bars, results.First().Result.Chance.Expected, "Balanced accuracy per sample");
    }
}
