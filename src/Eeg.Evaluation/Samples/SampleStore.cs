using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Evaluation;

/// <summary>
/// Keeps samples in memory up to a budget, and the rest in a scratch file, from which each is read whenever its values are asked for.
/// </summary>
internal sealed class SampleStore(long budget, ScratchFiles scratch)
{
    private readonly Lazy<SafeFileHandle> file = new(scratch.Open);
    private long offered;
    private long written;

    public SampleSet Keep(SampleSet samples)
    {
        long bytes = samples.Bytes();
        if (Interlocked.Add(ref offered, bytes) <= budget)
            return samples;

        long start = Interlocked.Add(ref written, bytes) - bytes;
        Sample Stored(Sample sample, int index) =>
            sample with { Values = Write(sample.Values.Span, start + ((long)index * samples.Width * sizeof(float))) };
        return SampleSet.OfChecked(samples.Select(Stored), samples.Shape, samples.Classes, samples.FeatureNames);
    }

    private ReadOnlyMemory<float> Write(ReadOnlySpan<float> values, long offset)
    {
        try
        {
            RandomAccess.Write(file.Value, MemoryMarshal.AsBytes(values), offset);
            return new ValuesOnDisk(file.Value, offset, values.Length).Memory;
        }
        catch (IOException error)
        {
            throw new IOException(
                $"The samples beyond the memory budget cannot be written to {scratch.Folder}. "
                + $"Give a cache folder with room, or a larger budget. {error.Message}",
                error);
        }
    }

    /// <summary>A span keeps the array that it was read into alive, and the collector takes it after that.</summary>
    private sealed class ValuesOnDisk(SafeFileHandle file, long offset, int length) : MemoryManager<float>, IStoredValues
    {
        private readonly WeakReference<float[]?> latest = new(null);

        public override Memory<float> Memory => CreateMemory(length);

        public override Span<float> GetSpan() => Read();

        public override MemoryHandle Pin(int elementIndex = 0) => Read().AsMemory(elementIndex).Pin();

        public void CopyTo(int start, Span<float> destination)
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(destination);
            for (int done = 0; done < bytes.Length;)
            {
                int count = RandomAccess.Read(file, bytes[done..], offset + ((long)start * sizeof(float)) + done);
                done += count > 0 ? count : throw new IOException("The scratch file of the samples was cut short.");
            }
        }

        // The handle that Pin gives frees itself, and the file belongs to all.
        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }

        private float[] Read()
        {
            if (latest.TryGetTarget(out float[]? known))
                return known;

            float[] values = GC.AllocateUninitializedArray<float>(length);
            CopyTo(0, values);
            latest.SetTarget(values);
            return values;
        }
    }
}
