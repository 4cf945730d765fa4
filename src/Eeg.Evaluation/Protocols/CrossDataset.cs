namespace Eeg.Evaluation;

/// <summary>Joins a training and a test set into one, on the electrodes that they share.</summary>
internal static class CrossDataset
{
    private const string TrainingPrefix = "training/";

    public static IProtocol Protocol { get; } = Evaluation.Protocol.Of("cross-dataset", (trials, _) =>
        [Splits.HoldingOut(
            "test set", trials, trials.Where(trial => !trial.Subject.StartsWith(TrainingPrefix, StringComparison.Ordinal)))]);

    public static Dataset Join(Dataset training, Dataset test, CancellationToken cancellationToken)
    {
        string[] Electrodes(Dataset data) =>
        [
            .. DataProfile.Of(data, cancellationToken).Channels
                .Where(channel => channel.Kind == ChannelKind.Eeg && Electrode.Find(channel.Name) is not null)
                .Select(channel => channel.Name),
        ];

        string[] shared = [.. Electrodes(training).Intersect(Electrodes(test))];
        if (shared.Length == 0)
            throw new EegException($"{training.Name} and {test.Name} share no electrode. Give their channels 10-10 names.");

        // The two were recorded against different references; the average of the shared electrodes is one that both can have.
        Recording Shared(Recording recording) => shared.Length > 2 ? recording.Pick(shared).ReferenceToAverage() : recording.Pick(shared);

        Trial[] trials = [.. training.Trials.Select(trial => trial with { Subject = TrainingPrefix + trial.Subject }), .. test.Trials];
        string[] namesakes = [.. training.Subjects.Intersect(test.Subjects)];
        return new Dataset($"{training.Name} to {test.Name}", trials.Select(trial => trial.Map(Shared)))
        {
            IsSimulated = training.IsSimulated || test.IsSimulated,
            Skipped = [.. training.Skipped, .. test.Skipped],
            Warnings =
            [
                .. training.Warnings, .. test.Warnings,
                $"Only the {shared.Length} shared electrodes were used{(shared.Length > 2 ? ", referenced to their average" : "")}: "
                    + $"{string.Join(", ", shared)}.",
                .. namesakes.Take(1).Select(first => $"Both data sets have a subject {first}, among {namesakes.Length} shared ids. "
                    + "If those are the same people, this is no test on new people."),
            ],
            Conventions = training.Conventions with
            {
                IsUnreferenced = false,
                FilteredTo = Narrower(training.Conventions.FilteredTo, test.Conventions.FilteredTo),
            },
        };
    }

    // Both are filtered to what both have, or the sets would differ by their preprocessing alone.
    private static Band? Narrower(Band? first, Band? second) =>
        (first, second) is ({ } a, { } b) ? new Band(Math.Max(a.Low, b.Low), Math.Min(a.High, b.High)) : first ?? second;
}
