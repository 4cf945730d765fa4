namespace Eeg.Evaluation;

/// <summary>The caller's progress sink and cancellation token, carried together.</summary>
internal sealed record StudyMonitor(IProgress<StudyProgress>? Progress, CancellationToken CancellationToken)
{
    public TResult[] ForEachTrial<TResult>(string stage, IReadOnlyList<Trial> trials, Func<Trial, TResult> work)
    {
        var order = new Lock();
        int completed = 0;
        Progress?.Report(new StudyProgress(stage, 0, trials.Count));
        return InParallel.Map(trials, trial =>
        {
            TResult result = work(trial);
            lock (order)
            {
                completed++;
                Progress?.Report(new StudyProgress(stage, completed, trials.Count));
            }

            return result;
        }, CancellationToken);
    }

    public FitContext ForFit(int seed, StudyProgress at) =>
        new() { Seed = seed, CancellationToken = CancellationToken, Progress = Progress is null ? null : new EpochRelay(Progress, at) };

    /// <summary>For folds that run at once, since the caller's sink need not be safe for threads.</summary>
    public StudyMonitor OneReportAtATime() => Progress is null ? this : this with { Progress = new InTurn(Progress) };

    private sealed class InTurn(IProgress<StudyProgress> progress) : IProgress<StudyProgress>
    {
        private readonly Lock turn = new();

        public void Report(StudyProgress value)
        {
            lock (turn)
                progress.Report(value);
        }
    }

    private sealed class EpochRelay(IProgress<StudyProgress> progress, StudyProgress at) : IProgress<Epoch>
    {
        public void Report(Epoch value) =>
            progress.Report(at with { Detail = Invariant($"{at.Detail}, epoch {value.Number}, loss {value.TrainingLoss:0.000}") });
    }
}
