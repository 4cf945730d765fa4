namespace Eeg.Evaluation;

/// <summary>
/// One recipe under three protocols, each with true labels and with labels permuted between trials.
/// Permuted labels hold nothing to learn, so whatever they score above chance has leaked.
/// </summary>
public sealed class Audit : Outcome
{
    internal Audit(IReadOnlyList<StudyResult> results) => Results = results;

    /// <summary>
    /// Shuffled windows, trials held out and people held out with the true labels; then the same three with permuted labels.
    /// </summary>
    public IReadOnlyList<StudyResult> Results { get; }

    /// <summary>How much accuracy per sample, from 0 to 1, shuffling windows adds to that of holding whole trials out.</summary>
    public double Leakage => Results[0].SampleAccuracy - Results[1].SampleAccuracy;

    /// <inheritdoc/>
    public override string Verdict
    {
        get
        {
            string Score(int index) => Wording.Percent(Results[index].SampleAccuracy);
            string leak = Leakage > 0
                ? Invariant($"{100 * Leakage:0.0} points of that are leakage, since it falls to {Score(1)} when trials stay whole")
                : $"none of that shows as leakage, since it is {Score(1)} when trials stay whole";
            return $"Shuffled windows score {Score(0)}, and {Score(3)} with meaningless labels (the majority class gives "
                + $"{Wording.Percent(Results[3].PerSample.Pooled.MajorityBaseline)}); {leak}, and on new people it is {Score(2)}.";
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [$"For {Results[0].Setup.Protocol}: {Wording.LeakWarning}", .. Results[2].Warnings];

    /// <summary>
    /// Writes <c>audit.json</c> and <c>report.html</c>, and each of the six results in a numbered folder under <c>runs</c>.
    /// </summary>
    public override void Save(string folder)
    {
        foreach (var (index, result) in Results.Index())
            result.Save(Path.Combine(folder, Comparison.RunFolder(index)));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), OverviewReport.Of(this));
        StoredJson.Write(Path.Combine(folder, "audit.json"), new
        {
            StoredJson.FormatVersion,
            Results[0].Setup.Recipe,
            Results[0].Setup.Data,
            Results[0].Setup.IsSimulated,
            Results[0].Setup.IsCalibrated,
            Verdict,
            Leakage,
            Warnings,
            Rows = Results.Select((result, index) => new
            {
                result.Setup.Protocol,
                Labels = result.Setup.IsPermuted ? "permuted" : "true",
                result.SampleAccuracy,
                result.TrialAccuracy,
                result.PerSample.Pooled.MajorityBaseline,
                result.Setup.Leaks,
                Folder = Comparison.RunFolder(index),
            }),
        });
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Wording.Context(Results[0].Setup, $"Audit of {Results[0].Setup.Recipe}", withProtocol: false)}\n"
        + $"{Wording.Calibration(Results[0].Setup)}\n\n{ComparisonTables.Scores(this).ToText()}\n{Verdict}";

    /// <summary>
    /// The three protocols. One that the study names, such as <c>subjects:5</c>, stands in for the usual one of its kind.
    /// </summary>
    internal static IProtocol[] Protocols(IProtocol? chosen) => chosen?.Name.Split(':')[0] switch
    {
        null => [Protocol.ShuffledWindows(), Protocol.TrialFolds(), Protocol.LeaveOneSubjectOut],
        "shuffled-windows" => [chosen, Protocol.TrialFolds(), Protocol.LeaveOneSubjectOut],
        "trials" or "leave-one-trial-out" or "leave-one-stimulus-out" or "within-subject" =>
            [Protocol.ShuffledWindows(), chosen, Protocol.LeaveOneSubjectOut],
        "loso" or "subjects" or "hold-out" => [Protocol.ShuffledWindows(), Protocol.TrialFolds(), chosen],
        _ => throw new InvalidOperationException($"An audit runs the built-in protocols, so it cannot take {chosen.Name}."),
    };
}
