using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>The built-in protocols. Only those that hold people out say how a recipe will do on someone new.</summary>
public static class Protocol
{
    private const int DefaultFolds = 10;
    private const int DefaultFoldsWithinSubject = 5;
    private const double DefaultShare = 0.2;

    /// <summary><c>loso</c>: each person in turn is the test set.</summary>
    public static IProtocol LeaveOneSubjectOut { get; } = new Named(
        "loso", (trials, _) => Splits.LeaveOneOut(Splits.People(trials), trials));

    /// <summary><c>leave-one-trial-out</c>: each trial in turn is the test set. The person's other trials are in training.</summary>
    public static IProtocol LeaveOneTrialOut { get; } = new Named("leave-one-trial-out", (trials, _) =>
        trials.Select(trial => Splits.HoldingOut($"{trial.Subject}/{trial.Id}", trials, [trial])));

    /// <summary><c>leave-one-stimulus-out</c>: everyone's trials of each video or task in turn are the test set.</summary>
    public static IProtocol LeaveOneStimulusOut { get; } =
        new Named("leave-one-stimulus-out", (trials, _) => Splits.LeaveOneOut(Splits.Stimuli(trials), trials));

    /// <summary><c>subjects</c>: k-fold over people. With fewer people than folds, each is a fold.</summary>
    public static IProtocol SubjectFolds(int folds = DefaultFolds) =>
        KFold("subjects", folds, DefaultFolds, (trials, seed) => Splits.OverPeople(trials, folds, seed));

    /// <summary><c>trials</c>: stratified k-fold that keeps trials whole. The same people are on both sides.</summary>
    public static IProtocol TrialFolds(int folds = DefaultFolds) =>
        KFold("trials", folds, DefaultFolds, (trials, seed) => Splits.OverTrials(trials, folds, seed));

    /// <summary><c>within-subject</c>: a model for each person, by stratified k-fold over that person's whole trials.</summary>
    public static IProtocol WithinSubject(int folds = DefaultFoldsWithinSubject) =>
        KFold("within-subject", folds, DefaultFoldsWithinSubject, (trials, seed) => Splits.WithinPeople(trials, folds, seed));

    /// <summary><c>hold-out</c>: one split, with this share of the people, and at least one, as the test set.</summary>
    public static IProtocol HoldOut(double share = DefaultShare)
    {
        if (share is not (> 0 and < 1))
            throw new ArgumentException(Invariant($"The share held out is {share}; it must be between 0 and 1."), nameof(share));
        string name = share == DefaultShare ? "hold-out" : Invariant($"hold-out:{share}");
        return new Named(name, (trials, seed) => [Splits.HoldOut(trials, share, seed)]);
    }

    /// <summary>
    /// <c>shuffled-windows</c>: the papers' stratified k-fold over samples. Pieces of one trial fall on both sides, so a model can score
    /// by recognising the trial. Use it to reproduce a paper; its results carry a warning.
    /// </summary>
    public static IProtocol ShuffledWindows(int folds = DefaultFolds) => KFold("shuffled-windows", folds, DefaultFolds, (trials, seed) =>
        Enumerable.Range(0, folds).Select(part => new Fold(Invariant($"{part + 1}"), trials, trials) { Shuffle = (part, folds, seed) }));

    /// <summary>
    /// The protocol with this name. A number of folds or a share follows a colon, as in <c>trials:5</c> or <c>hold-out:0.3</c>.
    /// </summary>
    public static IProtocol Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        IProtocol[] known =
        [
            LeaveOneSubjectOut, SubjectFolds(), TrialFolds(), WithinSubject(),
            LeaveOneTrialOut, LeaveOneStimulusOut, HoldOut(), ShuffledWindows(),
        ];
        string[] words = name.Trim().ToLowerInvariant().Split(':');
        bool hasFolds = int.TryParse(words[^1], CultureInfo.InvariantCulture, out int folds);
        return words switch
        {
            [string plain] when Array.Find(known, protocol => protocol.Name == plain) is { } found => found,
            ["subjects", _] when hasFolds => SubjectFolds(folds),
            ["trials", _] when hasFolds => TrialFolds(folds),
            ["within-subject", _] when hasFolds => WithinSubject(folds),
            ["shuffled-windows", _] when hasFolds => ShuffledWindows(folds),
            ["hold-out", string text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) =>
                HoldOut(share),
            _ => throw new FormatException(
                $"'{name}' is no protocol. Choose from: {string.Join(", ", known.Select(protocol => protocol.Name))}."),
        };
    }

    internal static IProtocol Of(string name, Func<IReadOnlyList<Trial>, int, IEnumerable<Fold>> split) => new Named(name, split);

    private static Named KFold(string name, int folds, int usual, Func<IReadOnlyList<Trial>, int, IEnumerable<Fold>> split)
    {
        if (folds < 2)
            throw new ArgumentException($"{name} needs at least 2 folds, not {folds}.", nameof(folds));
        return new Named(folds == usual ? name : Invariant($"{name}:{folds}"), split);
    }

    private sealed class Named(string name, Func<IReadOnlyList<Trial>, int, IEnumerable<Fold>> split) : IProtocol
    {
        public string Name => name;

        public IEnumerable<Fold> Split(IReadOnlyList<Trial> trials, int seed) => split(trials, seed);

        public override string ToString() => name;
    }
}
