namespace Eeg.Evaluation;

/// <summary>Joins a training and a test set into one, on the electrodes that they share.</summary>
internal static class CrossDataset
{
    private const string TrainingPrefix = "training/";

    // With two electrodes, the average reference would leave each the mirror image of the other.
    private const int FewestToAverage = 3;

    public static IProtocol Protocol { get; } = Evaluation.Protocol.Of("cross-dataset", (trials, _) =>
        [Splits.HoldingOut("test set", trials, trials.Where(IsFromTestSet))]);

    public static Dataset Join(Dataset training, Dataset test, CancellationToken cancellationToken)
    {
        string[] shared = SharedElectrodes(training, test, cancellationToken);

        // The two were recorded against different references; the average of the shared electrodes is one that both can have.
        bool isAveraged = shared.Length >= FewestToAverage;
        Recording KeepShared(Recording recording) => isAveraged ? Keep(recording, shared).ReferenceToAverage() : Keep(recording, shared);

        List<string> warnings = [.. training.Warnings, .. test.Warnings];
        string reference = isAveraged ? ", referenced to their average" : "";
        warnings.Add($"Only the {shared.Length} shared electrodes were used{reference}: {string.Join(", ", shared)}.");
        string[] namesakes = [.. training.Subjects.Intersect(test.Subjects)];
        if (namesakes.Length > 0)
        {
            warnings.Add($"Both data sets have a subject {namesakes[0]}, among {namesakes.Length} shared ids. "
                + "If those are the same people, this is no test on new people.");
        }

        Trial[] Joined(Func<Dataset, IEnumerable<Trial>> trialsOf)
        {
            IEnumerable<Trial> marked = trialsOf(training).Select(trial => trial with { Subject = TrainingPrefix + trial.Subject });
            return [.. marked.Concat(trialsOf(test)).Select(trial => trial.Map(KeepShared))];
        }

        return new Dataset($"{training.Name} to {test.Name}", Joined(data => data.Trials))
        {
            Calibrations = Joined(data => data.Calibrations),
            Teaching = Joined(data => data.Teaching),
            IsSimulated = training.IsSimulated || test.IsSimulated,
            HasInertStimuli = training.HasInertStimuli && test.HasInertStimuli,
            Skipped = [.. training.Skipped, .. test.Skipped],
            Warnings = warnings,
            Conventions = training.Conventions with { IsUnreferenced = false, FilteredTo = SharedBand(training, test) },
        };
    }

    /// <summary>
    /// The training set alone, on the shared electrodes. The reference is left to the recipe, since a recogniser has to apply it to
    /// new recordings too.
    /// </summary>
    public static Dataset TrainingSide(Dataset training, Dataset test, CancellationToken cancellationToken)
    {
        string[] shared = SharedElectrodes(training, test, cancellationToken);
        Trial[] Kept(IEnumerable<Trial> trials) => [.. trials.Select(trial => trial.Map(recording => Keep(recording, shared)))];

        string warning = $"Only the {shared.Length} electrodes shared with {test.Name} were used: {string.Join(", ", shared)}.";
        bool isAveraged = shared.Length >= FewestToAverage;
        return new Dataset(training.Name, Kept(training.Trials))
        {
            Calibrations = Kept(training.Calibrations),
            Teaching = Kept(training.Teaching),
            IsSimulated = training.IsSimulated,
            HasInertStimuli = training.HasInertStimuli,
            Skipped = training.Skipped,
            Warnings = [.. training.Warnings, warning],
            Conventions = training.Conventions with { IsUnreferenced = isAveraged, FilteredTo = SharedBand(training, test) },
        };
    }

    private static string[] SharedElectrodes(Dataset training, Dataset test, CancellationToken cancellationToken)
    {
        string[] shared = [.. Electrodes(training, cancellationToken).Intersect(Electrodes(test, cancellationToken))];
        if (shared.Length == 0)
            throw new EegException($"{training.Name} and {test.Name} share no electrode. Give their channels 10-10 names.");
        return shared;
    }

    private static bool IsFromTestSet(Trial trial) => !trial.Subject.StartsWith(TrainingPrefix, StringComparison.Ordinal);

    private static IEnumerable<string> Electrodes(Dataset data, CancellationToken cancellationToken) =>
        DataProfile.Of(data, cancellationToken).Channels.EegNames().Select(PlacedNames.StandsFor).OfType<string>();

    // A cap's connectors, and channels against an ear, take their electrodes' names, so that both sets have the same.
    private static Recording Keep(Recording recording, string[] electrodes)
    {
        Channel At(string electrode)
        {
            Channel? channel = recording.Channels.Where(own => PlacedNames.StandsFor(own.StandardName) == electrode)
                .MinBy(own => own.HasOwnStandardName());
            channel ??= recording[electrode];
            return channel.HasOwnStandardName() ? Channel.Wrap(electrode, channel.Rate, channel.Samples, unit: channel.Unit) : channel;
        }

        return recording.WithChannels(electrodes.Select(At));
    }

    // Both are filtered to what both have, or the sets would differ by their preprocessing alone.
    private static Band? SharedBand(Dataset training, Dataset test)
    {
        if (training.Conventions.FilteredTo is not { } first || test.Conventions.FilteredTo is not { } second)
            return training.Conventions.FilteredTo ?? test.Conventions.FilteredTo;
        return first.Overlap(second)
            ?? throw new EegException($"{training.Name} was filtered to {first} and {test.Name} to {second}, so they share no frequency.");
    }
}
