using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>A finished fold and the summary of its samples, as both the files of folds and <c>results.json</c> hold them.</summary>
internal static class FoldJson
{
    public static JsonFields Of(FoldResult fold) => new()
    {
        ["name"] = fold.Name,
        ["trials"] = fold.Trials.Select(Of),
        ["choices"] = fold.Choices.Select(Of),
        ["epochs"] = fold.Epochs.Select(Of),
        ["warnings"] = fold.Warnings,
        ["lopsidedPeople"] = fold.LopsidedPeople,
        ["device"] = fold.Device,
        ["patterns"] = fold.Patterns.Select(Of),
        ["rightByTeaching"] = fold.IsOfAnEarlierRelease ? null : fold.RightByTeaching,
    };

    public static FoldResult ReadFold(JsonElement json) => new(
        json.Text("name"),
        json.List("trials", ReadTrial),
        json.List("choices", ReadChoice),
        json.List("epochs", ReadEpoch),
        json.Texts("warnings"))
    {
        LopsidedPeople = json.Optional("lopsidedPeople") is null ? null : json.Texts("lopsidedPeople"),
        Device = json.Optional("device")?.GetString(),
        Patterns = ReadMaps(json, "patterns"),
        IsOfAnEarlierRelease = json.Optional("rightByTeaching") is null,
        RightByTeaching = json.Optional("rightByTeaching") is null ? [] : json.List("rightByTeaching", ReadCounts),
    };

    public static JsonFields Of(SampleSummary summary) => new()
    {
        ["count"] = summary.Count,
        ["shape"] = summary.Shape,
        ["axes"] = summary.Axes is null ? null : Of(summary.Axes),
        ["classMeans"] = summary.ClassMeans.Select(mean => mean.ToArray()),
        ["warnings"] = summary.Warnings,
        ["bandPower"] = summary.BandPower.Select(Of),
        ["modelChecks"] = summary.Examination is null ? null : ExaminationJson.Of(summary.Examination),
    };

    public static SampleSummary ReadSummary(JsonElement json) => new(
        json.Integer("count"),
        json.List("shape", size => size.GetInt32()),
        json.Optional("axes") is { } axes ? ReadAxes(axes) : null,
        json.List("classMeans", JsonReading.AsFloats),
        json.Texts("warnings"))
    {
        BandPower = ReadMaps(json, "bandPower"),
        Examination = json.Optional("modelChecks") is { } checks ? ExaminationJson.Read(checks) : null,
    };

    private static int[] ReadCounts(JsonElement json) => [.. json.EnumerateArray().Select(count => count.GetInt32())];

    private static JsonFields Of(ScalpMap map) => new() { ["quantity"] = map.Quantity, ["class"] = map.Class, ["values"] = map.Values };

    private static ScalpMap[] ReadMaps(JsonElement owner, string key) => owner.Optional(key) is null ? [] : owner.List(key, ReadMap);

    private static ScalpMap ReadMap(JsonElement json) => new(
        json.Text("quantity"),
        json.Text("class"),
        json.Required("values").EnumerateObject().ToDictionary(value => value.Name, value => value.Value.GetDouble()));

    // The prediction and the scores are for readers; they follow from the samples.
    private static JsonFields Of(TrialPrediction trial) => new()
    {
        ["subject"] = trial.Subject,
        ["trial"] = trial.Trial,
        ["actual"] = trial.Actual,
        ["samples"] = trial.Samples.Select(Of),
        ["predicted"] = trial.Predicted,
        ["scores"] = trial.Scores.ToArray(),
    };

    private static TrialPrediction ReadTrial(JsonElement json) =>
        new(json.Text("subject"), json.Text("trial"), json.Integer("actual"), json.List("samples", ReadSample));

    private static JsonFields Of(SamplePrediction sample) =>
        new() { ["start"] = sample.Start, ["channel"] = sample.Channel, ["scores"] = sample.Scores.ToArray() };

    private static SamplePrediction ReadSample(JsonElement json) =>
        new(json.Number("start"), json.Optional("channel")?.GetString(), json.Required("scores").AsFloats());

    private static JsonFields Of(SearchChoice choice) => new()
    {
        ["chosen"] = choice.Chosen,
        ["candidates"] = choice.Candidates.Select(candidate => new JsonFields { ["name"] = candidate.Name, ["score"] = candidate.Score }),
    };

    private static SearchChoice ReadChoice(JsonElement json) => new(
        json.Text("chosen"),
        json.List("candidates", candidate => new CandidateScore(candidate.Text("name"), candidate.Number("score"))));

    private static JsonFields Of(Epoch epoch) => new()
    {
        ["number"] = epoch.Number,
        ["trainingLoss"] = epoch.TrainingLoss,
        ["validationLoss"] = epoch.ValidationLoss,
        ["trainingAccuracy"] = epoch.TrainingAccuracy,
    };

    private static Epoch ReadEpoch(JsonElement json) =>
        new(json.Integer("number"), json.Number("trainingLoss"), json.Optional("validationLoss")?.GetDouble())
        {
            TrainingAccuracy = json.Optional("trainingAccuracy")?.GetDouble(),
        };

    private static JsonFields Of(MatrixAxes axes) => new()
    {
        ["quantity"] = axes.Quantity,
        ["rowTitle"] = axes.RowTitle,
        ["rowLabels"] = axes.RowLabels,
        ["columnTitle"] = axes.ColumnTitle,
        ["columnLabels"] = axes.ColumnLabels,
    };

    private static MatrixAxes ReadAxes(JsonElement json) =>
        new(json.Text("quantity"), json.Text("rowTitle"), json.Texts("rowLabels"), json.Text("columnTitle"), json.Texts("columnLabels"));
}
