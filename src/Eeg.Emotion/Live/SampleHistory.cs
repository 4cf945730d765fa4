namespace Eeg.Emotion;

/// <summary>The latest samples of one channel, addressed by their position in the whole stream.</summary>
internal sealed class SampleHistory
{
    private float[] buffer = [];
    private int offset;
    private int count;

    /// <summary>The number of samples ever appended.</summary>
    public long End { get; private set; }

    private long Start => End - count;

    public void Append(ReadOnlySpan<float> more)
    {
        int needed = count + more.Length;
        if (offset + needed > buffer.Length)
        {
            // The buffer stays at most half full, so that moving the samples to its front is rare.
            float[] target = 2 * needed > buffer.Length ? new float[4 * needed] : buffer;
            buffer.AsSpan(offset, count).CopyTo(target);
            buffer = target;
            offset = 0;
        }

        more.CopyTo(buffer.AsSpan(offset + count));
        count = needed;
        End += more.Length;
    }

    public ReadOnlySpan<float> Between(long start, long end) => Borrow(start, end).Span;

    /// <summary>The same without a copy, which holds only until the next <see cref="Append"/>.</summary>
    public ReadOnlyMemory<float> Borrow(long start, long end) => buffer.AsMemory(offset, count)[(int)(start - Start)..(int)(end - Start)];

    public void ForgetBefore(long position)
    {
        int dropped = (int)Math.Clamp(position - Start, 0, count);
        offset += dropped;
        count -= dropped;
    }
}
