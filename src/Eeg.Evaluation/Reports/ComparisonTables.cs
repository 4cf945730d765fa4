namespace Eeg.Evaluation;

/// <summary>The tables that set several results side by side.</summary>
internal static class ComparisonTables
{
    public static TextTable Scores(Comparison comparison) => new(
        ["Recipe", "Per sample", "95% interval", "Per trial", "Above chance", "Calibrated"],
        [.. comparison.Results.Select(entry => (string[])
        [
            entry.Key, ResultText.Percent(entry.Value.SampleAccuracy),
            ResultText.Range(entry.Value.PerSample.AccuracyInterval), ResultText.Percent(entry.Value.TrialAccuracy),
            entry.Value.Setup.Leaks ? "LEAK" : YesOrNo(entry.Value.Chance.IsAboveChance), YesOrNo(entry.Value.Setup.IsCalibrated),
        ])]);

    public static TextTable Scores(Audit audit) => new(
        ["Accuracy per sample", "True labels", "Permuted labels"],
        [.. audit.Results.Take(3).Zip(audit.Results.Skip(3), (real, permuted) => (string[])
            [real.Setup.Protocol + (real.Setup.Leaks ? " (leaks)" : ""),
                ResultText.Percent(real.SampleAccuracy), ResultText.Percent(permuted.SampleAccuracy)])]);

    public static TextTable Pairs(Comparison comparison) => new(
        ["Pair", "Difference", "95% interval", "Corrected"],
        [.. comparison.Pairs.OrderBy(pair => pair.PValue).Select(pair => (string[])
            [$"{pair.First} less {pair.Second}", ResultText.Percent(pair.Difference),
                ResultText.Range(pair.Interval), ResultText.PValue(pair.CorrectedPValue)])]);

    /// <summary>Where exactly two settings vary, one down and one across, as in the papers' tables of band by network.</summary>
    public static TextTable? Crossed(Comparison comparison)
    {
        StudyResult[] results = [.. comparison.Results.Values];
        if (results.DistinctBy(result => result.Setup.Recipe).Count() > 1
            || RecipeNames.Differences([.. results.Select(result => result.Setup.Settings)]) is not [string down, string across])
        {
            return null;
        }

        string[] columns = [.. results.Select(result => result.Setup.Settings[across]).Distinct()];
        return new([$"{down} by {across}", .. columns], [.. results.GroupBy(result => result.Setup.Settings[down]).Select(row => (string[])
            [row.Key, .. columns.Select(column => row.FirstOrDefault(result => result.Setup.Settings[across] == column) is { } cell
                ? ResultText.Percent(cell.SampleAccuracy)
                : "")])]);
    }

    public static string Csv(Comparison comparison) => ResultTables.Csv(
        comparison.Results.Values.First().Setup,
        ["recipe", "calibrated", "sample_accuracy", "interval_low", "interval_high", "trial_accuracy", "majority_baseline"],
        comparison.Results.Select(entry => (string[])
        [
            entry.Key,
            YesOrNo(entry.Value.Setup.IsCalibrated),
            .. new[]
            {
                entry.Value.SampleAccuracy, entry.Value.PerSample.AccuracyInterval?.Low, entry.Value.PerSample.AccuracyInterval?.High,
                entry.Value.TrialAccuracy, entry.Value.PerSample.Pooled.MajorityBaseline,
            }.Select(value => Invariant($"{value:0.######}")),
        ]),
        textColumns: 2);

    private static string YesOrNo(bool value) => value ? "yes" : "no";
}
