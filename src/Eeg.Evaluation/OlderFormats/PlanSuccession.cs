namespace Eeg.Evaluation;

/// <summary>Carries a stored plan over into the plan that resumes it, perhaps in a later release.</summary>
internal static class PlanSuccession
{
    public static StudyPlan Continue(StudyPlan stored, StudyPlan wanted)
    {
        bool DiscardsFirst(RunPlan run, int index) => index < stored.Runs.Count
            && (HasWrongFolds(stored, stored.Runs[index], run) || MayHaveUsedMixedUnits(stored, wanted, run));

        bool DiscardsSecond(RunPlan run, int index) => run.DiscardsFoldsOfVersion2 || wanted.HasSpoiltSignal
            || (index < stored.Runs.Count && HasWrongFoldsOfVersion2(stored.Runs[index], run));
        RunPlan Continued(RunPlan run, int index) =>
            run with { DiscardsFoldsOfVersion1 = DiscardsFirst(run, index), DiscardsFoldsOfVersion2 = DiscardsSecond(run, index) };

        RunPlan[] runs = [.. wanted.Runs.Select(Continued)];
        return wanted with
        {
            Runs = runs,
            IsFromAnEarlierRelease = stored.IsFromAnEarlierRelease,
            InheritedFingerprint = stored.Fingerprint(),
            History = [.. stored.History.Union(Changes(stored, wanted))],
        };
    }

    /// <summary>Whether an earlier release got a stored fold wrong, so that it counts as missing.</summary>
    public static bool Discards(RunPlan run, FoldResult stored) =>
        (run.DiscardsFoldsOfVersion1 && stored.IsOfVersion1()) || (run.DiscardsFoldsOfVersion2 && stored.IsOfAnEarlierRelease);

    private static bool HasWrongFolds(StudyPlan plan, RunPlan stored, RunPlan wanted) => plan.FormatVersion > 1
        ? stored.DiscardsFoldsOfVersion1
        : wanted.Setup.CalibratesOnBothSides() || stored.Split != wanted.Split || HasPlacedChannelsSince(stored, wanted);

    private static bool HasWrongFoldsOfVersion2(RunPlan stored, RunPlan wanted) =>
        stored.DiscardsFoldsOfVersion2 || stored.Split != wanted.Split || HasPlacedChannelsSince(stored, wanted);

    // Skin conductance is all that a loader has corrected. Only a built-in recipe, which has a preset, says whether it reads that.
    private static bool MayHaveUsedMixedUnits(StudyPlan stored, StudyPlan wanted, RunPlan run)
    {
        IReadOnlyDictionary<string, string> settings = run.Setup.Settings;
        bool mayReadSkin = !settings.ContainsKey("preset") || settings.GetValueOrDefault("skin-conductance") == "true";
        return stored.DataHash != wanted.DataHash && mayReadSkin && !wanted.HasSpoiltSignal;
    }

    private static bool HasPlacedChannelsSince(RunPlan stored, RunPlan wanted)
    {
        static string? ChannelsOf(RunPlan run) => run.Identity.Settings.GetValueOrDefault(PlansOfVersion1.Channels);
        return ChannelsOf(stored) != ChannelsOf(wanted);
    }

    private static IEnumerable<string> Changes(StudyPlan stored, StudyPlan wanted)
    {
        var earlier = stored.Runs[0].Setup.Packages.Except(wanted.Runs[0].Setup.Packages).ToArray();
        if (earlier.Length > 0)
            yield return $"Some folds were run with {string.Join(", ", earlier.Select(package => $"{package.Key} {package.Value}"))}.";

        if (stored.FormatVersion == 1 && stored.Runs.Any(run => run.Setup.CalibratesOnBothSides()))
            yield return "Stored folds that had calibrated people on their test trials too, which leaks, were computed again.";
        if (stored.Runs.Zip(wanted.Runs).Any(pair => pair.First.Split != pair.Second.Split))
        {
            yield return "Stored folds were computed again where their permutations did not suit this design, or a tie at a median was "
                + "cut wrongly.";
        }

        if (stored.Runs.Zip(wanted.Runs, HasPlacedChannelsSince).Contains(true))
            yield return "Stored folds that did not know where the cap's connectors or the channels lie were computed again.";

        if (stored.FormatVersion < StudyPlan.CurrentVersion && wanted.HasSpoiltSignal)
            yield return "Stored folds that had scored spans marked as bad, or had not bridged lost packets, were computed again.";

        if (wanted.Runs.Any(run => MayHaveUsedMixedUnits(stored, wanted, run)))
            yield return "Stored folds that may have read skin conductance in two different units were computed again.";

        if (stored.FormatVersion == 2 && wanted.Runs.Any(run => run.DiscardsFoldsOfVersion2))
        {
            yield return "Stored folds that may have lost a scarce class, or centred people on trials of unequal length, were computed "
                + "again.";
        }

        // The two agree in the stored plan's version, so whatever differs now is something that that version did not record.
        string[] unrecorded =
        [
            .. from pair in stored.Runs.Zip(wanted.Runs)
               from setting in pair.Second.Identity.Settings
               where setting.Key != PlansOfVersion1.Channels && pair.First.Identity.Settings.GetValueOrDefault(setting.Key) != setting.Value
               select setting.Key,
        ];
        if (unrecorded.Length > 0)
        {
            yield return $"The stored folds knew the setting {string.Join(" and ", unrecorded.Distinct())} by name alone. "
                + "If what it holds has changed since they were run, use a new folder.";
        }
    }
}
