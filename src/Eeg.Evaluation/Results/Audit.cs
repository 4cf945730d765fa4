namespace Eeg.Evaluation;

/// <summary>
/// One recipe under three protocols, each with true labels and with labels permuted between trials.
/// Permuted labels hold nothing to learn, so a score clearly above chance has leaked.
/// </summary>
public sealed class Audit : Outcome
{
    internal Audit(IReadOnlyList<StudyResult> results) => Results = results;

    /// <summary>
    /// Shuffled windows, trials held out and people held out with the true labels; then the same three with permuted labels.
    /// </summary>
    public IReadOnlyList<StudyResult> Results { get; }

    /// <summary>How much accuracy per sample shuffling windows adds to the better of the two protocols that keep trials whole.</summary>
    public double Leakage => Results[0].SampleAccuracy - Math.Max(Results[1].SampleAccuracy, Results[2].SampleAccuracy);

    /// <inheritdoc/>
    public override string Verdict
    {
        get
        {
            string Score(int index) => ResultText.Percent(Results[index].SampleAccuracy);
            string leak = Leakage > 0 ? Invariant($"{100 * Leakage:0.0} points are leakage") : "nothing shows as leakage";
            return $"Of the {Score(0)} that shuffled windows score, {leak}: new trials score {Score(1)}, and new people {Score(2)}. "
                + $"With meaningless labels, shuffled windows score {Score(3)}, where the majority class gives "
                + $"{ResultText.Percent(Results[3].PerSample.Pooled.MajorityBaseline)}.";
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
        [$"For {Results[0].Setup.Protocol}: {ResultText.LeakWarning}", .. Results[2].Warnings.Union(Results[1].Warnings)];

    /// <summary>
    /// Writes <c>audit.json</c> and <c>report.html</c>, and each of the six results in a numbered folder under <c>runs</c>.
    /// </summary>
    public override void Save(string folder)
    {
        foreach (var (index, result) in Results.Index())
            result.Save(Path.Combine(folder, Comparison.RunFolder(index)));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), OverviewReport.Of(this));
        OverviewJson.Write(Path.Combine(folder, "audit.json"), this);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{ResultText.Context(Results[0].Setup, $"Audit of {Results[0].Setup.Recipe}", withProtocol: false)}\n"
        + $"{ResultText.Calibration(Results[0].Setup)}\n\n{ComparisonTables.Scores(this).ToText()}\n{Verdict}";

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
}
