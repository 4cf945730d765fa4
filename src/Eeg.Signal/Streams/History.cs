namespace Eeg.Signal;

/// <summary>The latest values of a series, addressed by their position in the whole stream.</summary>
internal sealed class History<T>
{
    private T[] buffer = [];
    private int offset;
    private int count;

    /// <summary>The number of values ever appended.</summary>
    public long End { get; private set; }

    public long Start => End - count;

    public void Append(ReadOnlySpan<T> more)
    {
        int needed = count + more.Length;
        if (offset + needed > buffer.Length)
        {
            // The buffer stays at most half full, so that moving the values to its front is rare.
            T[] target = 2 * needed > buffer.Length ? new T[4 * needed] : buffer;
            buffer.AsSpan(offset, count).CopyTo(target);
            buffer = target;
            offset = 0;
        }

        more.CopyTo(buffer.AsSpan(offset + count));
        count = needed;
        End += more.Length;
    }

    public Span<T> Between(long start, long end) => Borrow(start, end).Span;

    /// <summary>The same as memory, which holds only until the next <see cref="Append"/>.</summary>
    public Memory<T> Borrow(long start, long end) => buffer.AsMemory(offset, count)[(int)(start - Start)..(int)(end - Start)];

    public void ForgetBefore(long position)
    {
        int dropped = (int)Math.Clamp(position - Start, 0, count);
        offset += dropped;
        count -= dropped;
    }
}
