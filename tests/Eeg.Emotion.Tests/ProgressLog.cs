namespace Eeg.Emotion.Tests;

/// <summary>Keeps what a study reported, to tell which work it did.</summary>
internal sealed class ProgressLog : IProgress<StudyProgress>
{
    private readonly System.Collections.Concurrent.ConcurrentQueue<StudyProgress> reports = [];

    public bool RepresentedAnyTrial => reports.Any(report => report.Stage == "Representing trials");

    /// <summary>The places, among all of the study's folds, of those that were fitted.</summary>
    public int[] FittedJobs =>
        [.. reports.Where(report => report is { Stage: "Folds", Detail: not null }).Select(report => report.Completed).Distinct().Order()];

    public string? Plan => reports.SingleOrDefault(report => report.Stage == StudyCost.Stage)?.Detail;

    public int Jobs => reports.Last().Total;

    public void Report(StudyProgress value) => reports.Enqueue(value);
}
