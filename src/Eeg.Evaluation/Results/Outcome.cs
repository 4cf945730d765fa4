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

    /// <summary>The reasons why the scores may not mean what they seem to, each with what to run to settle it.</summary>
    public abstract IReadOnlyList<Concern> Concerns { get; }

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
            FoldResult[] all = [.. planned.Folds.Select((_, index) => fold(run, index))];
            FoldResult[] folds = [.. all.Where(own => own.Trials.Count > 0)];
            string[] warnings = [.. planned.Warnings, .. plan.History, .. UnusableTrials.LostFolds(all, summary(run))];
            var record = new StudyRecord(planned.Setup, plan.Trials, folds, summary(run), warnings, permutedScores, planned.Review);
            return new StudyResult(record);
        }

        IEnumerable<StudyResult> results = plan.Runs.Select((_, run) => Result(run, permutedScores: []));
        return plan.Kind switch
        {
            PlanKind.Comparison => new Comparison([.. results]),
            PlanKind.Audit => new Audit([.. results]),
            _ => Result(0, permutedScores: [.. results.Skip(1).Select(permuted => permuted.ScoreForRefits)]),
        };
    }

    /// <summary>The concerns of several results, each once, and naming its results unless all have it.</summary>
    private protected static IEnumerable<Concern> ConcernsOf(IReadOnlyCollection<KeyValuePair<string, StudyResult>> results) =>
        from result in results
        from concern in result.Value.Concerns
        group result.Key by concern into names
        select names.Count() == results.Count ? names.Key : names.Key with { Text = $"For {string.Join("; ", names)}: {names.Key.Text}" };
}
