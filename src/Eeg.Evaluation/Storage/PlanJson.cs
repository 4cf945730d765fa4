using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary><c>study.json</c>. Version 1 had no fingerprint, history or identity: it knew a run by the setup that results show.</summary>
internal static class PlanJson
{
    public static string NameOf(PlanKind kind) => kind switch
    {
        PlanKind.Comparison => "comparison",
        PlanKind.Audit => "audit",
        _ => "study",
    };

    public static void Write(string path, StudyPlan plan) => StoredJson.WriteIfChanged(path, plan.FormatVersion, new JsonFields
    {
        ["kind"] = NameOf(plan.Kind),
        ["dataHash"] = plan.DataHash,
        ["fingerprint"] = plan.Fingerprint(),
        ["history"] = plan.History,
        ["isFromAnEarlierRelease"] = plan.IsFromAnEarlierRelease,
        ["trials"] = plan.Trials.Select(SetupJson.Of),
        ["runs"] = plan.Runs.Select(Of),
    });

    public static StudyPlan Read(string path) => StoredJson.Read(path, StudyPlan.CurrentVersion, (json, version) =>
    {
        PlanKind kind = Enum.GetValues<PlanKind>().Single(known => NameOf(known) == json.Text("kind"));
        TrialName[] trials = json.List("trials", SetupJson.ReadTrial);
        var plan = new StudyPlan(version, kind, json.Text("dataHash"), trials, json.List("runs", run => ReadRun(run, version)));
        return plan with
        {
            InheritedFingerprint = version == 1 ? plan.Fingerprint() : json.Text("fingerprint"),
            IsFromAnEarlierRelease = version <= 2 || json.Optional("isFromAnEarlierRelease")?.GetBoolean() == true,
            History = version == 1 ? [] : json.Texts("history"),
            Runs = [.. plan.Runs.Select(WithoutLaterSettings)],
        };
    });

    // A user's recipe may always have had a setting of the name and value that ours gained later.
    private static RunPlan WithoutLaterSettings(RunPlan run) =>
        run with { Identity = run.Identity with { Settings = LaterSettings.Omit(run.Setup.Recipe, run.Identity.Settings) } };

    private static JsonFields Of(RunPlan run) => new()
    {
        ["setup"] = SetupJson.Of(run.Setup),
        ["identity"] = new JsonFields
        {
            ["settings"] = run.Identity.Settings,
            ["searches"] = run.Identity.Searches,
            ["candidates"] = run.Identity.Candidates,
        },
        ["split"] = run.Split,
        ["folds"] = run.Folds,
        ["warnings"] = run.Warnings,
        ["review"] = ConcernJson.Of(run.Review),
        ["discardsFoldsOfVersion1"] = run.DiscardsFoldsOfVersion1,
        ["discardsFoldsOfVersion2"] = run.DiscardsFoldsOfVersion2,
    };

    private static RunPlan ReadRun(JsonElement json, int version)
    {
        StudySetup setup = SetupJson.ReadSetup(json.Required("setup"));
        JsonElement known = json.Required(version == 1 ? "setup" : "identity");
        string? candidates = known.Optional("candidates")?.GetString();
        var identity = new StoredIdentity(known.TextsByName("settings"), known.Texts("searches"), candidates);
        return new RunPlan(setup, identity, json.Text("split"), json.Texts("folds"), json.Texts("warnings"))
        {
            Review = ConcernJson.ReadReview(json),
            DiscardsFoldsOfVersion1 = json.Optional("discardsFoldsOfVersion1")?.GetBoolean() ?? false,
            DiscardsFoldsOfVersion2 = json.Optional("discardsFoldsOfVersion2")?.GetBoolean() ?? false,
        };
    }
}
