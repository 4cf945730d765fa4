namespace Eeg.Evaluation;

/// <summary>
/// One recipe under three protocols, each with true labels and with several permutations of them, across and within people.
/// Permuted labels hold nothing to learn, so a score clearly above chance has leaked.
/// </summary>
public sealed class Audit : Outcome
{
    internal const int ProtocolCount = 3;

    internal Audit(IReadOnlyList<StudyResult> all)
    {
        All = all;
        Results = [.. all.Take(2 * ProtocolCount)];
        Controls = [.. all.Skip(ProtocolCount)
            .GroupBy(result => (result.Setup.Protocol, result.Setup.IsPermutedWithinPeople))
            .Select(alike => new AuditControl([.. alike]))];
    }

    /// <summary>
    /// Shuffled windows, trials held out and people held out with the true labels; then the same three with the first permutation.
    /// </summary>
    public IReadOnlyList<StudyResult> Results { get; }

    /// <summary>All permutations, for each protocol: across people, and then within them.</summary>
    public IReadOnlyList<AuditControl> Controls { get; }

    /// <summary>How much accuracy per sample shuffling windows adds to the better of the two protocols that keep trials whole.</summary>
    public double Leakage => Shuffled.SampleAccuracy - Math.Max(NewTrials.SampleAccuracy, NewPeople.SampleAccuracy);

    /// <inheritdoc/>
    public override string Verdict => ResultText.WithConcerns(Findings, Concerns);

    /// <summary>Those of the two protocols that keep trials whole, and any leak that their permutations show.</summary>
    public override IReadOnlyList<Concern> Concerns => field ??=
    [
        .. Controls.Where(control => control.Protocol != Shuffled.Setup.Protocol && control.Leaks).Select(LeakOf),
        .. ConcernsOf([KeyValuePair.Create(NewTrials.Setup.Protocol, NewTrials), KeyValuePair.Create(NewPeople.Setup.Protocol, NewPeople)]),
    ];

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings
    {
        get
        {
            IEnumerable<string> warnings = NewPeople.Warnings.Union(NewTrials.Warnings);
            return Shuffled.Record.SplitsTrials ? [$"For {Shuffled.Setup.Protocol}: {ResultText.LeakWarning}", .. warnings] : [.. warnings];
        }
    }

    internal IReadOnlyList<StudyResult> All { get; }

    internal StudyResult Shuffled => Results[0];

    internal StudyResult NewTrials => Results[1];

    internal StudyResult NewPeople => Results[2];

    /// <summary>The verdict without its concerns.</summary>
    internal string Findings
    {
        get
        {
            static string Score(StudyResult result) => ResultText.Percent(result.SampleAccuracy);
            string leak = Leakage > 0 ? Invariant($"{100 * Leakage:0.0} points are leakage") : "nothing shows as leakage";
            string scores = $"new trials score {Score(NewTrials)}, and new people {Score(NewPeople)}";
            if (!Shuffled.Record.SplitsTrials)
                return $"Each trial is one sample, so shuffling keeps trials whole. It scores {Score(Shuffled)}, {scores}.";

            AuditControl meaningless = Controls[0];
            double guessing = 1.0 / Shuffled.Trials.DistinctBy(trial => trial.Actual).Count();
            return $"Of the {Score(Shuffled)} that shuffled windows score, {leak}: {scores}. "
                + $"With meaningless labels, shuffled windows score {ResultText.Percent(meaningless.Mean)} in balanced accuracy, "
                + $"where guessing scores {ResultText.Percent(guessing)}.";
        }
    }

    /// <summary>
    /// Writes <c>audit.json</c> and <c>report.html</c>, and each result in a numbered folder under <c>runs</c>: first the six of
    /// <see cref="Results"/>, then the other permutations.
    /// </summary>
    public override void Save(string folder)
    {
        foreach (var (index, result) in All.Index())
            result.Save(Path.Combine(folder, Comparison.RunFolder(index)));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), OverviewReport.Of(this));
        OverviewJson.Write(Path.Combine(folder, "audit.json"), this);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Verdict}\n\n{ResultText.Context(Shuffled.Setup, $"Audit of {Shuffled.Setup.Recipe}", withProtocol: false)}\n"
        + $"{ResultText.Calibration(NewPeople.Setup)}\n\n{ComparisonTables.Scores(this).ToText().TrimEnd()}";

    /// <summary>
    /// The three protocols. One that the study names, such as <c>subjects:5</c>, stands in for the usual one of its kind.
    /// Any other asks another question, so its difference from the shuffled score would not measure the leak.
    /// </summary>
    internal static IProtocol[] Protocols(IProtocol? chosen) => chosen?.Name.Split(':')[0] switch
    {
        "shuffled-windows" => [chosen, Protocol.TrialFolds(), Protocol.LeaveOneSubjectOut],
        "trials" or "leave-one-trial-out" => [Protocol.ShuffledWindows(), chosen, Protocol.LeaveOneSubjectOut],
        "loso" or "subjects" or "hold-out" => [Protocol.ShuffledWindows(), Protocol.TrialFolds(), chosen],
        _ => [Protocol.ShuffledWindows(), Protocol.TrialFolds(), Protocol.LeaveOneSubjectOut],
    };

    private static Concern LeakOf(AuditControl control) => new(
        ConcernKind.Leak,
        $"With labels permuted {control.Scope}, {control.Protocol} still scores {ResultText.Percent(control.Mean)} in balanced accuracy, "
        + "so it leaks although trials are kept whole. Run with calibration=none, and look for a step that sees several trials.");
}
