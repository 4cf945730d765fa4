using static Eeg.Evaluation.ResultText;

namespace Eeg.Evaluation;

/// <summary>The tables that set several results side by side.</summary>
internal static class ComparisonTables
{
    public static TextTable Scores(Comparison comparison) => new(
        ["Recipe", "Balanced", "95% interval", "Per sample", "Majority", "Per trial", "Above chance", "Calibrated"],
        [.. comparison.Results.Select(entry => ScoresRow(entry.Key, entry.Value))]);

    public static TextTable Scores(Audit audit) => new(
        ["Balanced accuracy", "True labels", "Permuted across people", "Permuted within people"],
        [.. audit.Results.Take(Audit.ProtocolCount).Select(result => AuditRow(result, audit.Controls))]);

    public static TextTable Pairs(Comparison comparison) => new(
        ["Pair", "Difference", "95% interval", "Corrected"],
        [.. comparison.Pairs.OrderBy(pair => pair.PValue).Select(PairRow)]);

    /// <summary>Where exactly two settings vary, one down and one across, as in the papers' tables of band by network.</summary>
    public static TextTable? Crossed(Comparison comparison)
    {
        StudyResult[] results = [.. comparison.Results.Values];
        if (results.DistinctBy(result => result.Setup.Recipe).Count() > 1)
            return null;
        if (RecipeNames.Differences([.. results.Select(result => result.Setup.Settings)]) is not [string down, string across])
            return null;

        static string ValueOf(StudyResult result, string setting) => result.Setup.Settings.GetValueOrDefault(setting, "");
        string Cell(IEnumerable<StudyResult> row, string column) =>
            row.FirstOrDefault(result => ValueOf(result, across) == column) is { } found ? Balanced(found) : "";

        string[] columns = [.. results.Select(result => ValueOf(result, across)).Distinct()];
        IEnumerable<string[]> rows = results.GroupBy(result => ValueOf(result, down))
            .Select(row => columns.Select(column => Cell(row, column)).Prepend(row.Key).ToArray());
        return new TextTable([$"{down} by {across}", .. columns], [.. rows]);
    }

    public static string Csv(Comparison comparison)
    {
        string[] header =
        [
            "recipe", "calibrated", "sample_accuracy", "interval_low", "interval_high", "trial_accuracy", "majority_baseline",
            "balanced_accuracy", "balanced_low", "balanced_high",
        ];
        string? leakMark = comparison.Results.Values.Select(ResultTables.LeakMark).FirstOrDefault(mark => mark is not null);
        return ResultTables.Csv(leakMark, header, comparison.Results.Select(entry => CsvRow(entry.Key, entry.Value)), textColumns: 2);
    }

    private static string Balanced(StudyResult result) => Percent(result.PerSample.Pooled.BalancedAccuracy);

    private static string[] ScoresRow(string name, StudyResult result) =>
    [
        name,
        Balanced(result),
        Range(result.PerSample.BalancedAccuracyInterval),
        Percent(result.SampleAccuracy),
        Percent(result.PerSample.Pooled.MajorityBaseline),
        Percent(result.TrialAccuracy),
        result.Setup.Leaks ? "LEAK" : YesOrNo(result.Chance.IsAboveChance),
        YesOrNo(result.Setup.IsCalibrated),
    ];

    private static string[] AuditRow(StudyResult real, IEnumerable<AuditControl> controls)
    {
        string Cell(bool withinPeople)
        {
            AuditControl? control =
                controls.FirstOrDefault(each => each.Protocol == real.Setup.Protocol && each.IsWithinPeople == withinPeople);
            if (control is null)
                return "not run";
            return control.Results.Count == 1 ? Percent(control.Mean) : Invariant($"{Percent(control.Mean)} ± {100 * control.Sd:0.0}");
        }

        string protocol = real.Setup.Protocol + (real.Setup.Leaks ? " (leaks)" : "");
        return [protocol, Balanced(real), Cell(withinPeople: false), Cell(withinPeople: true)];
    }

    private static string[] PairRow(PairedTest pair) =>
        [$"{pair.First} less {pair.Second}", Percent(pair.Difference), Range(pair.Interval), PValue(pair.CorrectedPValue)];

    private static string[] CsvRow(string name, StudyResult result)
    {
        Metrics metrics = result.PerSample;
        double?[] figures =
        [
            result.SampleAccuracy, metrics.AccuracyInterval?.Low, metrics.AccuracyInterval?.High,
            result.TrialAccuracy, metrics.Pooled.MajorityBaseline,
            metrics.Pooled.BalancedAccuracy, metrics.BalancedAccuracyInterval?.Low, metrics.BalancedAccuracyInterval?.High,
        ];
        return [name, YesOrNo(result.Setup.IsCalibrated), .. figures.Select(figure => Invariant($"{figure:0.######}"))];
    }

    private static string YesOrNo(bool value) => value ? "yes" : "no";
}
