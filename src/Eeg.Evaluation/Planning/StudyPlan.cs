namespace Eeg.Evaluation;

internal enum PlanKind
{
    /// <summary>One run, then one for each permutation of its labels.</summary>
    Study,

    /// <summary>One run for each recipe.</summary>
    Comparison,

    /// <summary>One run for each protocol, with true labels and with each permutation.</summary>
    Audit,
}

/// <summary>One cross-validation within a plan. The split is a hash of its labels and of which trials each fold holds.</summary>
internal sealed record RunPlan(
    StudySetup Setup, StoredIdentity Identity, string Split, IReadOnlyList<string> Folds, IReadOnlyList<string> Warnings)
{
    /// <summary>What its trials and folds show; null in format version 1.</summary>
    public DesignReview? Review { get; init; }

    /// <summary>Whether its folds of format version 1 are wrong, and so count as missing.</summary>
    public bool DiscardsFoldsOfVersion1 { get; init; }

    /// <summary>The same of the folds of release 0.2.0. See <see cref="ResultsOfVersion2.MayHaveLostAClass"/>.</summary>
    public bool DiscardsFoldsOfVersion2 { get; init; }
}

/// <summary>A trial, as results list it in the data set's order.</summary>
internal sealed record TrialName(string Subject, string Trial, string? Stimulus)
{
    /// <summary>From <see cref="Blocks.Of"/>.</summary>
    public int? Block { get; init; }
}

/// <summary>All that is known before the first fit, which is enough to merge stored folds without the data.</summary>
internal sealed record StudyPlan(
    int FormatVersion, PlanKind Kind, string DataHash, IReadOnlyList<TrialName> Trials, IReadOnlyList<RunPlan> Runs)
{
    public const int CurrentVersion = Descriptions.CurrentVersion;

    /// <summary>What the folders of its folds are named by. A resumed plan keeps that of the plan that began the folder.</summary>
    public string? InheritedFingerprint { get; init; }

    /// <summary>Whether release 0.2.0 or an earlier one began its folder.</summary>
    public bool IsFromAnEarlierRelease { get; init; }

    /// <summary>Whether its data has bad spans or frequent short gaps, which earlier releases took otherwise. It is not stored.</summary>
    public bool HasSpoiltSignal { get; init; }

    /// <summary>Warnings about the folds that earlier releases stored, which every later resumption carries on.</summary>
    public IReadOnlyList<string> History { get; init; } = [];

    /// <summary>Every fold of every run, in the order in which shards take turns at them.</summary>
    public IEnumerable<(int Run, int Fold)> Jobs() => Runs.SelectMany((run, index) => run.Folds.Select((_, fold) => (index, fold)));

    public string Fingerprint() => InheritedFingerprint ?? Hashes.Of(Facts().SelectMany(fact => new[] { fact.Name, fact.Value }));

    /// <summary>
    /// The first thing that makes another plan a different study, if any. Package versions and the data's name and place do not.
    /// </summary>
    public string? DifferenceFrom(StudyPlan wanted)
    {
        Dictionary<string, string> held = Facts().ToDictionary();
        Dictionary<string, string> asked = wanted.Facts().ToDictionary();
        string? name = held.Keys.Union(asked.Keys).FirstOrDefault(key => held.GetValueOrDefault(key) != asked.GetValueOrDefault(key));
        if (name is null)
            return null;

        if (name == "data" && FormatVersion < CurrentVersion)
        {
            return "its data is not the same. Either that has changed, or the release that began the study misread it: a channel's kind, "
                + "a lost packet or an event. 'inspect' shows how it is read now, and 'merge' still gives the stored results";
        }

        string[] hashed = ["data", "split", "searched content"];
        if (hashed.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
            return $"its {name} is not the same";

        string Value(Dictionary<string, string> facts) => facts.TryGetValue(name, out string? value) ? $"'{value}'" : "the default";
        return $"its {name} is {Value(held)}, not {Value(asked)}";
    }

    // Only what can change a fold's predictions is a fact. So a trial's stimulus counts through the split that it leads to, as must
    // anything else that is later learned of trials. A new fact is listed only while it differs from what older plans implied.
    // Plans of version 1 name their folders by these names, values and order.
    private IEnumerable<(string Name, string Value)> Facts()
    {
        yield return ("kind", PlanJson.NameOf(Kind));
        yield return ("number of runs", Invariant($"{Runs.Count}"));
        yield return ("data", DataHash);
        foreach (var (index, run) in Runs.Index())
        {
            string where = index == 0 ? "" : Invariant($" in run {index + 1}");
            yield return ($"recipe{where}", run.Setup.Recipe);
            yield return ($"protocol{where}", run.Setup.Protocol);
            yield return ($"label scheme{where}", run.Setup.Labels);
            yield return ($"seed{where}", Invariant($"{run.Setup.Seed}"));
            yield return ($"search{where}", string.Join("; ", run.Identity.Searches));
            yield return ($"split{where}", run.Split);
            foreach (var (key, value) in run.Identity.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal))
                yield return ($"setting {key}{where}", value);
            if (run.Identity.Candidates is { } candidates)
                yield return ($"searched content{where}", candidates);
        }
    }
}
