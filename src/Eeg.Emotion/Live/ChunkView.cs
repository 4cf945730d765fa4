namespace Eeg.Emotion;

/// <summary>The samples of a chunk, read in one layout.</summary>
internal readonly ref struct ChunkView(ReadOnlySpan<float> samples, int channels, bool isInterleaved)
{
    private readonly ReadOnlySpan<float> samples = samples;

    public int Instants => samples.Length / channels;

    public bool IsInterleaved => isInterleaved;

    public ChunkView InOtherLayout() => new(samples, channels, !isInterleaved);

    /// <summary>Fills the destination with one channel, from an instant on.</summary>
    public void CopyTo(Span<float> destination, int channel, int first)
    {
        if (!isInterleaved)
        {
            samples.Slice((channel * Instants) + first, destination.Length).CopyTo(destination);
            return;
        }

        for (int instant = 0; instant < destination.Length; instant++)
            destination[instant] = samples[((first + instant) * channels) + channel];
    }
}
