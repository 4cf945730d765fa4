namespace Eeg.Connectivity;

/// <summary>Lends workspaces, so that a plan is safe to share between threads and allocates nothing once warm.</summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    private readonly Stack<T> idle = [];

    public Lease Rent()
    {
        T? item;
        lock (idle)
            idle.TryPop(out item);
        return new(this, item ?? create());
    }

    public readonly struct Lease(Pool<T> pool, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose()
        {
            lock (pool.idle)
                pool.idle.Push(item);
        }
    }
}
