using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Uses the rest before a trial.</summary>
public static class BaselineExtensions
{
    /// <summary>
    /// Averages the baseline's whole pieces sample by sample, and subtracts that from each piece of every EEG channel (Zhao et al. 2020).
    /// This stamps one pattern on all pieces of a trial, so they must never be split between training and testing.
    /// </summary>
    /// <param name="signal">The trial. Its pieces count from its start, and afresh after each gap.</param>
    /// <param name="baseline">The rest, with the same EEG channels at the same rate.</param>
    /// <param name="piece">Seconds in each piece, which are rounded to whole samples.</param>
    /// <exception cref="EegException">The baseline lacks a channel, has another rate, or is shorter than a piece.</exception>
    public static Recording SubtractBaseline(this Recording signal, Recording baseline, double piece = 1)
    {
        ArgumentNullException.ThrowIfNull(signal);
        ArgumentNullException.ThrowIfNull(baseline);
        if (!(piece > 0))
            throw new ArgumentException(Invariant($"The piece is {piece} s; it must be above 0."), nameof(piece));
        return signal.WithChannels(signal.Channels.Select(channel =>
        {
            if (channel.Kind != ChannelKind.Eeg)
                return channel;
            float[] pattern = MeanPiece(baseline, channel, piece), samples = channel.EnsureFinite().Samples.ToArray();
            foreach (var (first, count) in Pieces(signal, channel, pattern.Length))
                TensorPrimitives.Subtract<float>(samples.AsSpan(first, count), pattern.AsSpan(0, count), samples.AsSpan(first, count));
            return channel.WithSamples(samples);
        }));
    }

    private static float[] MeanPiece(Recording baseline, Channel like, double piece)
    {
        Channel rest = baseline.Find(like.Name)?.EnsureFinite()
            ?? throw new EegException($"The baseline lacks channel {like.Name}. Pick the same channels in both.");
        if (rest.Rate != like.Rate)
        {
            throw new EegException(
                Invariant($"Channel {like.Name} is at {like.Rate} Hz, but its baseline at {rest.Rate} Hz. Resample both alike."));
        }
        int size = (int)Math.Clamp(Math.Round(piece * rest.Rate), 1, rest.Length + 1);
        int[] starts = [.. Pieces(baseline, rest, size).Where(range => range.Count == size).Select(range => range.First)];
        if (starts.Length == 0)
        {
            throw new EegException(
                Invariant($"The baseline of {baseline.Duration:0.###} s holds no whole piece of {piece} s. Use shorter pieces."));
        }

        double[] values = rest.ToDoubles(), sum = new double[size];
        foreach (int start in starts)
            TensorPrimitives.Add<double>(sum, values.AsSpan(start, size), sum);
        return Array.ConvertAll(sum, total => (float)(total / starts.Length));
    }

    private static IEnumerable<(int First, int Count)> Pieces(Recording recording, Channel channel, int size)
    {
        foreach (var (_, first, count) in recording.SampleRanges(channel))
        {
            for (int offset = 0; offset < count; offset += size)
                yield return (first + offset, Math.Min(size, count - offset));
        }
    }
}
