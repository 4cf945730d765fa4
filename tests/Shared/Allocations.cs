namespace Eeg.Testing;

internal static class Allocations
{
    private const int Tries = 5;

    /// <summary>
    /// The bytes that every warm call allocates. A collection set off by another thread can empty the shared pools between two calls,
    /// so this takes the least of several.
    /// </summary>
    public static long WhenWarm(Action call)
    {
        call();
        long least = long.MaxValue;
        for (int attempt = 0; attempt < Tries && least > 0; attempt++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            call();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
