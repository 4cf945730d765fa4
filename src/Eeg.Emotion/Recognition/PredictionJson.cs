using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Eeg.Emotion;

/// <summary>A prediction as one line of JSON. Programs read these keys, so they never change.</summary>
internal sealed record PredictionJson(
    double Start,
    double Duration,
    string? Label = null,
    IReadOnlyDictionary<string, float>? Scores = null,
    bool IsUnsure = false,
    string? Fault = null,
    FaultKind? FaultKind = null,
    IReadOnlyList<string>? FaultElectrodes = null,
    string? Advice = null,
    IReadOnlyList<string>? EstimatedElectrodes = null,
    double BridgedSeconds = 0,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Valence = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Arousal = null)
{
    private static readonly JsonTypeInfo<PredictionJson> Format = new PredictionContext(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    }).PredictionJson;

    public static string Write(Prediction window)
    {
        var fields = new PredictionJson(
            window.Time.Start, window.Time.Duration, window.Label, window.Scores, window.IsUnsure, window.Fault, window.FaultKind,
            window.FaultElectrodes, window.Advice, window.EstimatedElectrodes, window.BridgedSeconds, window.Affect?.Valence,
            window.Affect?.Arousal);
        return JsonSerializer.Serialize(fields, Format);
    }

    public static Prediction Read(string json)
    {
        PredictionJson? read = JsonSerializer.Deserialize(json, Format);
        if (read is null or { Fault: null, Scores: null or { Count: 0 } })
            throw new JsonException("A prediction needs scores or a fault.");

        var time = new TimeRange(read.Start, read.Duration);
        return new Prediction(time, read.Scores, read.IsUnsure, read.Fault, read.FaultKind, read.FaultElectrodes)
        {
            Advice = read.Advice,
            EstimatedElectrodes = read.EstimatedElectrodes ?? [],
            BridgedSeconds = read.BridgedSeconds,
        };
    }
}

[JsonSerializable(typeof(PredictionJson))]
internal sealed partial class PredictionContext : JsonSerializerContext;
