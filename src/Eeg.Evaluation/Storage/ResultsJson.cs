using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary><c>results.json</c>: the setup and scores for a reader, then the raw record from which loading computes them again.</summary>
internal static class ResultsJson
{
    public static void Write(string path, StudyResult result)
    {
        var root = Merge(
            new { StoredJson.FormatVersion, result.SampleAccuracy, result.TrialAccuracy, result.Verdict, result.Warnings },
            result.Setup,
            new
            {
                result.Chance,
                PerSample = Describe(result.PerSample),
                PerTrial = Describe(result.PerTrial),
                Folds = result.Folds.Select((fold, index) => Merge(
                    new
                    {
                        SampleAccuracy = result.PerSample.ByFold[index].Accuracy,
                        TrialAccuracy = result.PerTrial.ByFold[index].Accuracy
                    },
                    fold)),
                result.Record.Samples,
                result.Record.TrialOrder,
                result.Record.DataWarnings,
                result.Record.PermutedScores,
            });
        StoredJson.Write(path, root);
    }

    public static StudyResult Read(string path) => StoredJson.Read(path, root =>
    {
        T Part<T>(string name) =>
            root.GetProperty(name).Deserialize<T>(StoredJson.Options) ?? throw new JsonException($"'{name}' is null.");

        return new StudyResult(new(
            root.Deserialize<StudySetup>(StoredJson.Options)!,
            Part<TrialName[]>("trialOrder"),
            Part<FoldResult[]>("folds"),
            Part<SampleSummary>("samples"),
            Part<string[]>("dataWarnings"),
            Part<double[]>("permutedScores")));
    });

    private static OrderedDictionary<string, object?> Describe(Metrics metrics)
    {
        ConfusionMatrix pooled = metrics.Pooled;
        return Merge(
            ResultTables.Measures.ToDictionary(measure => JsonNamingPolicy.CamelCase.ConvertName(measure.Key), measure =>
            {
                var (mean, sd) = metrics.OverFolds(measure.Of);
                return new { Pooled = measure.Of(pooled), FoldMean = mean, FoldSd = sd };
            }),
            new
            {
                pooled.MajorityBaseline,
                metrics.RocAuc,
                metrics.AccuracyInterval,
                Confusion = pooled.Classes.Select((_, actual) => pooled.Classes.Select((_, predicted) => pooled[actual, predicted])),
                ByClass = pooled.Classes.Select((name, index) =>
                    new
                    {
                        Name = name,
                        Count = pooled.CountOf(index),
                        Precision = pooled.PrecisionOf(index),
                        Recall = pooled.RecallOf(index),
                        F1 = pooled.F1Of(index)
                    }),
                AccuracyBySubject = metrics.BySubject.ToDictionary(person => person.Key, person => person.Value.Accuracy),
            });
    }

    /// <summary>The properties of several objects as one, each still written by its own type's rules.</summary>
    private static OrderedDictionary<string, object?> Merge(params object[] parts) =>
        new(parts.SelectMany(part => part is System.Collections.IDictionary entries
            ? entries.Keys.Cast<string>().Select(key => KeyValuePair.Create(key, entries[key]))
            : part.GetType().GetProperties().Select(property =>
                KeyValuePair.Create(JsonNamingPolicy.CamelCase.ConvertName(property.Name), property.GetValue(part)))));
}
