using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>The built-in protocols. Only those that hold people out say how a recipe will do on someone new.</summary>
public static class Protocol
{
    private const int DefaultFolds = 10;
    private const int DefaultFoldsWithinSubject = 5;
    private const double DefaultShare = 0.2;
    private const int DefaultGroups = 3;
    private const double DefaultLaterShare = 0.3;
    private const string WithinSubjectName = "within-subject";
    private const string EarlierToLaterName = "earlier-to-later";

    /// <summary><c>loso</c>: each person in turn is the test set.</summary>
    public static IProtocol LeaveOneSubjectOut { get; } = new Named(
        "loso", (trials, _) => Splits.LeaveOneOut(Splits.People(trials), trials));

    /// <summary><c>leave-one-trial-out</c>: each trial in turn is the test set. The person's other trials are in training.</summary>
    public static IProtocol LeaveOneTrialOut { get; } = new Named("leave-one-trial-out", (trials, _) =>
        trials.Select(trial => Splits.HoldingOut($"{trial.Subject}/{trial.Id}", trials, [trial])));

    /// <summary><c>leave-one-stimulus-out</c>: everyone's trials of each video or task in turn are the test set.</summary>
    public static IProtocol LeaveOneStimulusOut { get; } =
        new Named("leave-one-stimulus-out", (trials, _) => Splits.LeaveOneOut(Splits.Stimuli(trials), trials));

    /// <summary><c>leave-one-session-out</c>: each session in turn is the test set. The people's other sessions are in training.</summary>
    public static IProtocol LeaveOneSessionOut { get; } =
        new Named("leave-one-session-out", (trials, _) => Splits.LeaveOneOut(Splits.Sessions(trials), trials));

    /// <summary>
    /// <c>subjects-and-stimuli</c>: people and stimuli are each dealt into groups. Each pair of groups is a test set, for which neither its
    /// people nor its stimuli are learned from.
    /// </summary>
    public static IProtocol SubjectsAndStimuli(int groups = DefaultGroups) =>
        KFold("subjects-and-stimuli", groups, DefaultGroups, (trials, seed) => Splits.OverPeopleAndStimuli(trials, groups, seed));

    /// <summary>
    /// <c>earlier-to-later</c>: a model for each person, tested on this share of their trials, the last, after learning from those before.
    /// Trials are ordered by session, run and time within a file, and otherwise as listed.
    /// </summary>
    public static IProtocol EarlierToLater(double share = DefaultLaterShare) =>
        OfShare(EarlierToLaterName, share, DefaultLaterShare, (trials, _) => Splits.EarlierToLater(trials, share));

    /// <summary><c>subjects</c>: k-fold over people. With fewer people than folds, each is a fold.</summary>
    public static IProtocol SubjectFolds(int folds = DefaultFolds) =>
        KFold("subjects", folds, DefaultFolds, (trials, seed) => Splits.OverPeople(trials, folds, seed));

    /// <summary><c>trials</c>: stratified k-fold that keeps trials whole. The same people are on both sides.</summary>
    public static IProtocol TrialFolds(int folds = DefaultFolds) =>
        KFold("trials", folds, DefaultFolds, (trials, seed) => Splits.OverTrials(trials, folds, seed));

    /// <summary><c>within-subject</c>: a model for each person, by stratified k-fold over that person's whole trials.</summary>
    public static IProtocol WithinSubject(int folds = DefaultFoldsWithinSubject) =>
        KFold(WithinSubjectName, folds, DefaultFoldsWithinSubject, (trials, seed) => Splits.WithinPeople(trials, folds, seed));

    /// <summary><c>hold-out</c>: one split, with this share of the people, and at least one, as the test set.</summary>
    public static IProtocol HoldOut(double share = DefaultShare) =>
        OfShare("hold-out", share, DefaultShare, (trials, seed) => [Splits.HoldOut(trials, share, seed)]);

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
            LeaveOneTrialOut, LeaveOneStimulusOut, LeaveOneSessionOut, SubjectsAndStimuli(), EarlierToLater(),
            HoldOut(), ShuffledWindows(),
        ];
        string[] words = name.Trim().ToLowerInvariant().Split(':');
        bool hasFolds = int.TryParse(words[^1], CultureInfo.InvariantCulture, out int folds);
        bool hasShare = double.TryParse(words[^1], NumberStyles.Float, CultureInfo.InvariantCulture, out double share);
        return words switch
        {
            [string plain] when Array.Find(known, protocol => protocol.Name == plain) is { } found => found,
            ["subjects", _] when hasFolds => SubjectFolds(folds),
            ["trials", _] when hasFolds => TrialFolds(folds),
            [WithinSubjectName, _] when hasFolds => WithinSubject(folds),
            ["shuffled-windows", _] when hasFolds => ShuffledWindows(folds),
            ["subjects-and-stimuli", _] when hasFolds => SubjectsAndStimuli(folds),
            ["hold-out", _] when hasShare => HoldOut(share),
            [EarlierToLaterName, _] when hasShare => EarlierToLater(share),
            _ => throw new FormatException(
                $"'{name}' is no protocol. Choose from: {string.Join(", ", known.Select(protocol => protocol.Name))}."),
        };
    }

    internal static IProtocol Of(string name, Func<IReadOnlyList<Trial>, int, IEnumerable<Fold>> split) => new Named(name, split);

    private static Named OfShare(string name, double share, double usual, Func<IReadOnlyList<Trial>, int, IEnumerable<Fold>> split)
    {
        if (share is not (> 0 and < 1))
            throw new ArgumentException(Invariant($"The share held out is {share}; it must be between 0 and 1."), nameof(share));
        return new Named(share == usual ? name : Invariant($"{name}:{share}"), split);
    }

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
