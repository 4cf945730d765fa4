using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>What was run and on which trials, as both <c>study.json</c> and <c>results.json</c> hold it.</summary>
internal static class SetupJson
{
    public static JsonFields Of(StudySetup setup) => new()
    {
        ["data"] = setup.Data,
        ["isSimulated"] = setup.IsSimulated,
        ["recipe"] = setup.Recipe,
        ["settings"] = setup.Settings,
        ["searches"] = setup.Searches,
        ["isCalibrated"] = setup.IsCalibrated,
        ["isCalibratedOnRest"] = setup.IsCalibratedOnRest,
        ["isTaught"] = setup.IsTaught,
        ["labels"] = setup.Labels,
        ["isPermuted"] = setup.IsPermuted,
        ["isPermutedWithinPeople"] = setup.IsPermutedWithinPeople,
        ["classes"] = setup.Classes,
        ["protocol"] = setup.Protocol,
        ["holdsPeopleOut"] = setup.HoldsPeopleOut,
        ["leaks"] = setup.Leaks,
        ["seed"] = setup.Seed,
        ["packages"] = setup.Packages,
    };

    public static StudySetup ReadSetup(JsonElement json) => new()
    {
        Data = json.Text("data"),
        IsSimulated = json.Flag("isSimulated"),
        Recipe = json.Text("recipe"),
        Settings = json.TextsByName("settings"),
        Searches = json.Texts("searches"),
        IsCalibrated = json.Flag("isCalibrated"),
        IsCalibratedOnRest = json.Optional("isCalibratedOnRest")?.GetBoolean() ?? false,
        IsTaught = json.Optional("isTaught")?.GetBoolean() ?? false,
        Labels = json.Text("labels"),
        IsPermuted = json.Flag("isPermuted"),
        IsPermutedWithinPeople = json.Optional("isPermutedWithinPeople")?.GetBoolean() ?? false,
        Classes = json.Texts("classes"),
        Protocol = json.Text("protocol"),
        HoldsPeopleOut = json.Flag("holdsPeopleOut"),
        Leaks = json.Flag("leaks"),
        Seed = json.Integer("seed"),
        Packages = json.TextsByName("packages"),
    };

    public static JsonFields Of(TrialName trial) =>
        new() { ["subject"] = trial.Subject, ["trial"] = trial.Trial, ["stimulus"] = trial.Stimulus, ["block"] = trial.Block };

    public static TrialName ReadTrial(JsonElement json) =>
        new(json.Text("subject"), json.Text("trial"), json.Optional("stimulus")?.GetString())
        {
            Block = json.Optional("block")?.GetInt32(),
        };
}
