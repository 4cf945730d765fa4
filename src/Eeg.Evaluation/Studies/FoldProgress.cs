namespace Eeg.Evaluation;

/// <summary>Passes on the reports of folds that run at once, one at a time and with the count of all that have finished.</summary>
internal sealed class FoldProgress(IProgress<StudyProgress>? progress, int total, int done) : IProgress<StudyProgress>
{
    private readonly Lock order = new();
    private int completed = done;

    public StudyProgress Start { get; } = new("Folds", 0, total);

    public void CountOne() => Interlocked.Increment(ref completed);

    public void Report(StudyProgress value)
    {
        lock (order)
            progress?.Report(value.Stage == Start.Stage ? value with { Completed = completed } : value);
    }
}
