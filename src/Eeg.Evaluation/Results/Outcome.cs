namespace Eeg.Evaluation;

/// <summary>
/// What a study gives: a <see cref="StudyResult"/>, a <see cref="Comparison"/> or an <see cref="Audit"/>. Its text is a summary for a
/// terminal.
/// </summary>
public abstract class Outcome
{
    private protected Outcome()
    {
    }

    /// <summary>The finding, in plain words.</summary>
    public abstract string Verdict { get; }

    /// <summary>What a reader must know before trusting the scores.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Writes the JSON, the tables and <c>report.html</c> into a folder, each atomically, replacing files of the same names.
    /// </summary>
    public abstract void Save(string folder);

    internal static Outcome Of(StudyPlan plan, Func<int, int, FoldResult> fold, Func<int, SampleSummary> summary)
    {
        StudyResult Result(int run, IReadOnlyList<double> permutedScores)
        {
            RunPlan planned = plan.Runs[run];
            FoldResult[] folds = [.. planned.Folds.Select((_, index) => fold(run, index))];
            string[] warnings = [.. planned.Warnings, .. plan.History];
            return new StudyResult(new StudyRecord(planned.Setup, plan.Trials, folds, summary(run), warnings, permutedScores));
        }

        IEnumerable<StudyResult> results = plan.Runs.Select((_, run) => Result(run, permutedScores: []));
        return plan.Kind switch
        {
            PlanKind.Comparison => new Comparison([.. results]),
            PlanKind.Audit => new Audit([.. results]),
            _ => Result(0, permutedScores: [.. results.Skip(1).Select(permuted => permuted.PerSample.Pooled.BalancedAccuracy)]),
        };
    }
}
