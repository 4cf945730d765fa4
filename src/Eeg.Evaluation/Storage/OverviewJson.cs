namespace Eeg.Evaluation;

/// <summary><c>audit.json</c> and <c>comparison.json</c>, which are written for other programs and never read back.</summary>
internal static class OverviewJson
{
    private const int AuditVersion = 2;
    private const int ComparisonVersion = 2;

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
            ["concerns"] = audit.Concerns.Select(ConcernJson.Of),
            ["leakage"] = audit.Leakage,
            ["warnings"] = audit.Warnings,
            ["rows"] = audit.Results.Select(AuditRow),
            ["permutations"] = audit.Controls.Select(control => Of(control, audit)),
        });
    }

    public static void Write(string path, Comparison comparison) => StoredJson.Write(path, ComparisonVersion, new JsonFields
    {
        ["verdict"] = comparison.Verdict,
        ["concerns"] = comparison.Concerns.Select(ConcernJson.Of),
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
        ["balancedAccuracy"] = result.PerSample.Pooled.BalancedAccuracy,
        ["majorityBaseline"] = result.PerSample.Pooled.MajorityBaseline,
        ["leaks"] = result.Setup.Leaks,
        ["folder"] = Comparison.RunFolder(index),
    };

    private static JsonFields Of(AuditControl control, Audit audit) => new()
    {
        ["protocol"] = control.Protocol,
        ["isWithinPeople"] = control.IsWithinPeople,
        ["balancedAccuracies"] = control.Scores,
        ["mean"] = control.Mean,
        ["sd"] = control.Sd,
        ["leaks"] = control.Leaks,
        ["folders"] = audit.All.Index().Where(run => control.Results.Contains(run.Item)).Select(run => Comparison.RunFolder(run.Index)),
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
        ["balancedAccuracy"] = result.PerSample.Pooled.BalancedAccuracy,
        ["balancedAccuracyInterval"] = ResultsJson.Of(result.PerSample.BalancedAccuracyInterval),
        ["majorityBaseline"] = result.PerSample.Pooled.MajorityBaseline,
        ["isAboveChance"] = result.Chance.IsAboveChance,
        ["pValue"] = result.Chance.PValue,
        ["controls"] = result.Controls.Select(ConcernJson.Of),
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
