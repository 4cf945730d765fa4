namespace Eeg.Evaluation;

/// <summary>Builds a study's outcome from its folder alone.</summary>
internal static class StudyMerger
{
    public static Outcome Merge(string path)
    {
        var folder = StudyFolder.Open(path);
        StudyPlan plan = folder.Plan;
        SampleSummary?[] summaries = [.. plan.Runs.Select((_, run) => folder.FindSummary(run))];

        // A run without its summary lacks all its folds, since running any of them again restores it.
        var folds = plan.Jobs().ToDictionary(job => job, job => summaries[job.Run] is null ? null : folder.Find(job.Run, job.Fold));
        string[] missing =
            [.. plan.Jobs().Index().Where(job => folds[job.Item] is null).Select(job => Describe(plan, job.Index, job.Item))];
        if (missing.Length > 0)
        {
            throw new EegException($"{path} lacks {missing.Length} of {folds.Count} folds: {string.Join(", ", missing)}. "
                + "Job J belongs to shard J mod N. Run those shards again, or the whole study without a shard.");
        }

        return Outcome.Of(plan, (run, fold) => folds[(run, fold)]!, run => summaries[run]!);
    }

    private static string Describe(StudyPlan plan, int number, (int Run, int Fold) job)
    {
        string run = plan.Runs.Count > 1 ? $"run {job.Run + 1}, " : "";
        return $"job {number} ({run}fold {plan.Runs[job.Run].Folds[job.Fold]})";
    }
}
