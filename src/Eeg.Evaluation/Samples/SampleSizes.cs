namespace Eeg.Evaluation;

internal static class SampleSizes
{
    /// <summary>The memory that the runtime may use: the machine's, or a container's limit.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long Bytes(this SampleSet samples) => (long)samples.Count * samples.Width * sizeof(float);
}
