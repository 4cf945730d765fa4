namespace Eeg.Emotion;

/// <summary>The latest samples of one channel, addressed by their position in the whole stream.</summary>
internal sealed class History
{
    private float[] samples = [];
    private int offset, count;

    /// <summary>The number of samples ever appended.</summary>
    public long End { get; private set; }

    public void Append(ReadOnlySpan<float> more)
    {
        if (offset + count + more.Length > samples.Length)
        {
            float[] target = 2 * (count + more.Length) > samples.Length ? new float[4 * (count + more.Length)] : samples;
            samples.AsSpan(offset, count).CopyTo(target);
            (samples, offset) = (target, 0);
        }

        more.CopyTo(samples.AsSpan(offset + count));
        (count, End) = (count + more.Length, End + more.Length);
    }

    public ReadOnlySpan<float> Between(long start, long end) =>
        samples.AsSpan(offset, count)[(int)(start - End + count)..(int)(end - End + count)];

    public void ForgetBefore(long position)
    {
        int dropped = (int)Math.Clamp(position - (End - count), 0, count);
        (offset, count) = (offset + dropped, count - dropped);
    }
}
