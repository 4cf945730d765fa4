namespace Eeg.Evaluation;

/// <summary><c>audit.json</c> and <c>comparison.json</c>, which are written for other programs and never read back.</summary>
internal static class OverviewJson
{
    private const int AuditVersion = 1;
    private const int ComparisonVersion = 1;

    public static void Write(string path, Audit audit)
    {
        StudySetup setup = audit.Results[0].Setup;
        StoredJson.Write(path, AuditVersion, new JsonFields
        {
            ["recipe"] = setup.Recipe,
            ["data"] = setup.Data,
            ["isSimulated"] = setup.IsSimulated,
            ["isCalibrated"] = setup.IsCalibrated,
            ["verdict"] = audit.Verdict,
            ["leakage"] = audit.Leakage,
            ["warnings"] = audit.Warnings,
            ["rows"] = audit.Results.Select(AuditRow),
        });
    }

    public static void Write(string path, Comparison comparison) => StoredJson.Write(path, ComparisonVersion, new JsonFields
    {
        ["verdict"] = comparison.Verdict,
        ["warnings"] = comparison.Warnings,
        ["rows"] = comparison.Results.Select((entry, index) => ComparisonRow(entry.Key, entry.Value, index)),
        ["pairs"] = comparison.Pairs.Select(Of),
    });

    private static JsonFields AuditRow(StudyResult result, int index) => new()
    {
        ["protocol"] = result.Setup.Protocol,
        ["labels"] = result.Setup.IsPermuted ? "permuted" : "true",
        ["sampleAccuracy"] = result.SampleAccuracy,
        ["trialAccuracy"] = result.TrialAccuracy,
        ["majorityBaseline"] = result.PerSample.Pooled.MajorityBaseline,
        ["leaks"] = result.Setup.Leaks,
        ["folder"] = Comparison.RunFolder(index),
    };

    private static JsonFields ComparisonRow(string name, StudyResult result, int index) => new()
    {
        ["name"] = name,
        ["folder"] = Comparison.RunFolder(index),
        ["isCalibrated"] = result.Setup.IsCalibrated,
        ["leaks"] = result.Setup.Leaks,
        ["sampleAccuracy"] = result.SampleAccuracy,
        ["trialAccuracy"] = result.TrialAccuracy,
        ["accuracyInterval"] = ResultsJson.Of(result.PerSample.AccuracyInterval),
    };

    private static JsonFields Of(PairedTest pair) => new()
    {
        ["first"] = pair.First,
        ["second"] = pair.Second,
        ["difference"] = pair.Difference,
        ["interval"] = ResultsJson.Of(pair.Interval),
        ["pValue"] = pair.PValue,
        ["correctedPValue"] = pair.CorrectedPValue,
    };
}
