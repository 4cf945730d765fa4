namespace Eeg.Evaluation;

internal enum PlanKind
{
    /// <summary>One run, then one for each permutation of its labels.</summary>
    Study,

    /// <summary>One run for each recipe.</summary>
    Comparison,

    /// <summary>One run for each protocol, with true and with permuted labels.</summary>
    Audit,
}

/// <summary>One cross-validation within a plan. The split is a hash of its labels and of which trials each fold holds.</summary>
internal sealed record RunPlan(StudySetup Setup, string Split, IReadOnlyList<string> Folds, IReadOnlyList<string> Warnings);

/// <summary>A trial, as results list it in the data set's order.</summary>
internal sealed record TrialName(string Subject, string Trial, string? Stimulus);

/// <summary>All that is known before the first fit, which is enough to merge stored folds without the data.</summary>
internal sealed record StudyPlan(
    int FormatVersion, PlanKind Kind, string DataHash, IReadOnlyList<TrialName> Trials, IReadOnlyList<RunPlan> Runs)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public string Fingerprint => field ??= Hashes.Of(Facts().SelectMany(fact => new[] { fact.Name, fact.Value }));

    /// <summary>Every fold of every run, in the order in which shards take turns at them.</summary>
    public IEnumerable<(int Run, int Fold)> Jobs() => Runs.SelectMany((run, index) => run.Folds.Select((_, fold) => (index, fold)));

    /// <summary>
    /// The first thing that makes another plan a different study, if any. Package versions and the data's name and place do not.
    /// </summary>
    public string? DifferenceFrom(StudyPlan wanted)
    {
        Dictionary<string, string> held = Facts().ToDictionary(), asked = wanted.Facts().ToDictionary();
        foreach (string name in held.Keys.Union(asked.Keys))
        {
            if ((held.GetValueOrDefault(name), asked.GetValueOrDefault(name)) is var (value, other) && value != other)
                return name is "data" or "split" ? $"its {name} is not the same" : $"its {name} is '{value}', not '{other}'";
        }

        return null;
    }

    private IEnumerable<(string Name, string Value)> Facts()
    {
        yield return ("kind", SettingNames.Of(Kind.ToString()));
        yield return ("number of runs", Invariant($"{Runs.Count}"));
        yield return ("data", DataHash);
        foreach (var (index, run) in Runs.Index())
        {
            string where = index == 0 ? "" : Invariant($" in run {index + 1}");
            yield return ($"recipe{where}", run.Setup.Recipe);
            yield return ($"protocol{where}", run.Setup.Protocol);
            yield return ($"label scheme{where}", run.Setup.Labels);
            yield return ($"seed{where}", Invariant($"{run.Setup.Seed}"));
            yield return ($"search{where}", string.Join("; ", run.Setup.Searches));
            yield return ($"split{where}", run.Split);
            foreach (var (key, value) in run.Setup.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal))
                yield return ($"setting {key}{where}", value);
        }
    }
}
