using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Eeg.Shared;

internal static class InParallel
{
    /// <summary>
    /// Maps items on all cores, starting them in order so that neighbours can share a file.
    /// A failure surfaces as the exception of the first item that fails, as it would in a plain loop.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellationToken = default) =>
        Map(items, map, work => Parallel.For(0, Math.Min(items.Count, Environment.ProcessorCount), _ => work()), cancellationToken);

    /// <summary>The same on a number of threads of its own, for long work that waits on locks and needs the pool itself.</summary>
    public static TResult[] MapApart<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, int threads, CancellationToken cancellation)
    {
        void Run(Action work)
        {
            Task Start() => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Task[] others = [.. Enumerable.Range(1, Math.Max(0, Math.Min(items.Count, threads) - 1)).Select(_ => Start())];
            work();
            Task.WaitAll(others, CancellationToken.None);
        }

        return Map(items, map, Run, cancellation);
    }

    private static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items, Func<T, TResult> map, Action<Action> runOnEachThread, CancellationToken cancellationToken)
    {
        var results = new TResult[items.Count];
        ConcurrentDictionary<int, ExceptionDispatchInfo> failures = [];
        int taken = -1;
        runOnEachThread(() =>
        {
            while (failures.IsEmpty)
            {
                int index = Interlocked.Increment(ref taken);
                if (index >= items.Count)
                    return;
                try
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    results[index] = map(items[index]);
                }
                catch (Exception error)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(error);
                }
            }
        });
        if (!failures.IsEmpty)
            failures[failures.Keys.Min()].Throw();
        return results;
    }
}
