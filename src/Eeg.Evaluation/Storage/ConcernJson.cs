using System.Text.Json;

namespace Eeg.Evaluation;

internal static class ConcernJson
{
    public static JsonFields Of(Concern concern) => new() { ["kind"] = concern.KindName, ["text"] = concern.Text };

    public static JsonFields Of(ControlScore control) => new() { ["name"] = control.Name, ["balancedAccuracy"] = control.BalancedAccuracy };

    public static JsonFields? Of(DesignReview? review) => review is null ? null : new JsonFields
    {
        ["concerns"] = review.Concerns.Select(concern => Of(concern).Then(new JsonFields { ["reach"] = concern.Reach })),
        ["controls"] = review.Controls.Select(Of),
        ["hasOnlyBrainEffects"] = review.HasOnlyBrainEffects,
        ["labelsFollowHeldOutStimuli"] = review.LabelsFollowHeldOutStimuli,
        ["fitsEachPersonAlone"] = review.FitsEachPersonAlone,
        ["checkedBaselines"] = review.HasCheckedBaselines,
    };

    /// <summary>The review that a run or result holds; null in format version 1.</summary>
    public static DesignReview? ReadReview(JsonElement owner)
    {
        if (owner.Optional("review") is not { } json)
            return null;
        return new DesignReview(json.List("concerns", ReadConcern), json.Flag("labelsFollowHeldOutStimuli"))
        {
            FitsEachPersonAlone = json.Optional("fitsEachPersonAlone")?.GetBoolean(),
            Controls = json.Optional("controls") is null ? [] : json.List("controls", ReadControl),
            HasOnlyBrainEffects = json.Optional("hasOnlyBrainEffects")?.GetBoolean() ?? false,
            HasCheckedBaselines = json.Optional("checkedBaselines")?.GetBoolean() ?? false,
        };
    }

    private static Concern ReadConcern(JsonElement json) =>
        new(Enum.Parse<ConcernKind>(json.Text("kind"), ignoreCase: true), json.Text("text"))
        {
            Reach = json.Optional("reach")?.GetDouble(),
        };

    private static ControlScore ReadControl(JsonElement json) => new(json.Text("name"), json.Number("balancedAccuracy"));
}
