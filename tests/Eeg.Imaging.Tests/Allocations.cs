namespace Eeg.Imaging.Tests;

internal static class Allocations
{
    /// <summary>The bytes that a second call allocates.</summary>
    public static long WhenWarm(Action call)
    {
        call();
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
