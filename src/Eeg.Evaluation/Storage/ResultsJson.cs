namespace Eeg.Evaluation;

/// <summary><c>results.json</c>: the setup and scores for a reader, then the raw record from which loading computes them again.</summary>
internal static class ResultsJson
{
    private const int FormatVersion = 2;

    public static void Write(string path, StudyResult result)
    {
        var headline = new JsonFields
        {
            ["sampleAccuracy"] = result.SampleAccuracy,
            ["trialAccuracy"] = result.TrialAccuracy,
            ["verdict"] = result.Verdict,
            ["concerns"] = result.Concerns.Select(ConcernJson.Of),
            ["controls"] = result.Controls.Select(ConcernJson.Of),
            ["warnings"] = result.Warnings,
            ["device"] = result.Devices.Count > 0 ? string.Join('+', result.Devices) : null,
        };
        var details = new JsonFields
        {
            ["chance"] = Of(result.Chance),
            ["accuracyByTeaching"] = result.AccuracyByTeaching,
            ["perSample"] = Of(result.PerSample),
            ["perTrial"] = Of(result.PerTrial),
            ["folds"] = result.Folds.Select((fold, index) => AccuraciesOfFold(result, index).Then(FoldJson.Of(fold))),
            ["samples"] = FoldJson.Of(result.Record.Samples),
            ["trialOrder"] = result.Record.TrialOrder.Select(SetupJson.Of),
            ["dataWarnings"] = result.Record.DataWarnings,
            ["permutedScores"] = result.Record.PermutedScores,
            ["rivalry"] = result.Record.Rivalry is var (rows, pValue) ? new JsonFields { ["rows"] = rows, ["pValue"] = pValue } : null,
            ["shufflesWindows"] = result.Record.Setup.Leaks,
            ["review"] = ConcernJson.Of(result.Record.Review),
        };
        StoredJson.Write(path, FormatVersion, headline.Then(SetupJson.Of(result.Setup)).Then(details));
    }

    public static StudyResult Read(string path) => StoredJson.Read(path, FormatVersion, (json, _) =>
    {
        // In version 1, shuffled windows were the only leak known.
        StudySetup setup = SetupJson.ReadSetup(json);
        var record = new StudyRecord(
            setup with { Leaks = json.Optional("shufflesWindows")?.GetBoolean() ?? setup.Leaks },
            json.List("trialOrder", SetupJson.ReadTrial),
            json.List("folds", FoldJson.ReadFold),
            FoldJson.ReadSummary(json.Required("samples")),
            json.Texts("dataWarnings"),
            json.List("permutedScores", score => score.GetDouble()),
            ConcernJson.ReadReview(json));
        Rivalry? rivalry = json.Optional("rivalry") is { } own ? new Rivalry(own.Integer("rows"), own.Number("pValue")) : null;
        return new StudyResult(record with { Rivalry = rivalry });
    });

    public static JsonFields? Of(Interval? interval) =>
        interval is { } range ? new JsonFields { ["low"] = range.Low, ["high"] = range.High } : null;

    private static JsonFields AccuraciesOfFold(StudyResult result, int fold) => new()
    {
        ["sampleAccuracy"] = result.PerSample.ByFold[fold].Accuracy,
        ["trialAccuracy"] = result.PerTrial.ByFold[fold].Accuracy,
    };

    private static JsonFields Of(ChanceTest chance) => new()
    {
        ["observed"] = chance.Observed,
        ["expected"] = chance.Expected,
        ["pValue"] = chance.PValue,
        ["permutations"] = chance.Permutations,
        ["isRefitted"] = chance.IsRefitted,
        ["isAboveChance"] = chance.IsAboveChance,
    };

    private static JsonFields Of(Metrics metrics)
    {
        ConfusionMatrix pooled = metrics.Pooled;
        JsonFields fields = [];
        foreach (var (key, _, measure) in ResultTables.Measures)
        {
            var (mean, sd) = metrics.OverFolds(measure);
            fields[key] = new JsonFields { ["pooled"] = measure(pooled), ["foldMean"] = mean, ["foldSd"] = sd };
        }

        fields["majorityBaseline"] = pooled.MajorityBaseline;
        fields["rocAuc"] = metrics.RocAuc;
        fields["calibrationError"] = metrics.CalibrationError;
        fields["accuracyInterval"] = Of(metrics.AccuracyInterval);
        fields["balancedAccuracyInterval"] = Of(metrics.BalancedAccuracyInterval);
        fields["confusion"] = pooled.Classes.Select((_, actual) => pooled.Classes.Select((_, predicted) => pooled[actual, predicted]));
        fields["byClass"] = pooled.Classes.Select((_, index) => OfClass(pooled, index));
        fields["accuracyBySubject"] = metrics.BySubject.ToDictionary(person => person.Key, person => person.Value.Accuracy);
        return fields;
    }

    private static JsonFields OfClass(ConfusionMatrix matrix, int index) => new()
    {
        ["name"] = matrix.Classes[index],
        ["count"] = matrix.CountOf(index),
        ["precision"] = matrix.PrecisionOf(index),
        ["recall"] = matrix.RecallOf(index),
        ["f1"] = matrix.F1Of(index),
    };
}
