using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Eeg.Shared;

internal static class InParallel
{
    /// <summary>
    /// Maps items on all cores, starting them in order so that neighbours can share a file.
    /// A failure surfaces as the exception of the first item that fails, as it would in a plain loop.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellationToken = default)
    {
        var results = new TResult[items.Count];
        ConcurrentDictionary<int, ExceptionDispatchInfo> failures = [];
        int taken = -1;
        Parallel.For(0, Math.Min(items.Count, Environment.ProcessorCount), _ =>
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
