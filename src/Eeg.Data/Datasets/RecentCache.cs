namespace Eeg.Data;

/// <summary>
/// Keeps the last few things loaded, so that the trials of one file share one parse. Threads that want the same thing wait for one load.
/// </summary>
internal sealed class RecentCache<T>
{
    // Two at least, since one thread can still be in a file when another starts the next.
    private const int Fewest = 2, Most = 16;
    private const long Budget = 128 << 20;

    private readonly List<(object Key, long Bytes, Lazy<T> Value)> entries = [];

    public T Get(object key, long bytes, Func<T> load)
    {
        (object Key, long Bytes, Lazy<T> Value) entry = (key, bytes, new(load));
        lock (entries)
        {
            if (entries.FindIndex(other => other.Key.Equals(key)) is >= 0 and int index)
            {
                entry = entries[index];
                entries.RemoveAt(index);
            }

            entries.Add(entry);
            while (entries.Count > Most || (entries.Count > Fewest && entries.Sum(other => other.Bytes) > Budget))
                entries.RemoveAt(0);
        }

        try
        {
            return entry.Value.Value;
        }
        catch
        {
            // The file may be mended before the next attempt.
            lock (entries)
                entries.Remove(entry);
            throw;
        }
    }
}
