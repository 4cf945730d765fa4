using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Fluent changes of reference and scale.</summary>
public static class ReferenceExtensions
{
    /// <summary>Subtracts the mean of the EEG channels from each of them.</summary>
    public static Recording ReferenceToAverage(this Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Recording eeg = recording.Pick(ChannelKind.Eeg);
        return eeg.Channels.Count > 1
            ? Subtract(recording, eeg)
            : throw new EegException("An average reference would leave a single EEG channel flat. Take it before picking channels.");
    }

    /// <summary>Subtracts the mean of the named channels, such as the two mastoids, from each EEG channel.</summary>
    public static Recording ReferenceTo(this Recording recording, params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return names is []
            ? throw new ArgumentException("Name at least one reference channel.", nameof(names))
            : Subtract(recording, recording.Pick(names));
    }

    /// <summary>Gives every channel but markers a mean of 0 and a standard deviation (divided by N) of 1.</summary>
    /// <exception cref="EegException">A channel is flat, or holds NaN.</exception>
    public static Recording ZScore(this Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return recording.WithChannels(recording.Channels.Select(channel => channel.Kind == ChannelKind.Marker ? channel : ZScore(channel)));
    }

    private static Channel ZScore(Channel channel)
    {
        ReadOnlySpan<float> samples = channel.EnsureFinite().Samples.Span;
        double mean = 0, squares = 0;
        foreach (float sample in samples)
            mean += sample;
        mean /= samples.Length;
        foreach (float sample in samples)
            squares += (sample - mean) * (sample - mean);
        if (!(squares > 0))
            throw new EegException($"Channel {channel.Name} is flat, so it has no z-score. Drop or interpolate it.");

        double scale = Math.Sqrt(samples.Length / squares);
        float[] scaled = new float[samples.Length];
        for (int index = 0; index < scaled.Length; index++)
            scaled[index] = (float)((samples[index] - mean) * scale);
        return channel.WithSamples(scaled, unit: "");
    }

    private static Recording Subtract(Recording recording, Recording reference)
    {
        int length = recording.WithChannels([.. recording.Pick(ChannelKind.Eeg).Channels, .. reference.Channels]).Length;
        double[] sum = new double[length];
        foreach (Channel channel in reference.Channels)
        {
            ReadOnlySpan<float> samples = channel.EnsureFinite().Samples.Span;
            for (int index = 0; index < length; index++)
                sum[index] += samples[index];
        }

        float[] mean = Array.ConvertAll(sum, total => (float)(total / reference.Channels.Count));
        return recording.WithChannels(recording.Channels.Select(channel =>
        {
            if (channel.Kind != ChannelKind.Eeg)
                return channel;
            float[] difference = new float[length];
            TensorPrimitives.Subtract(channel.Samples.Span, mean, difference);
            return channel.WithSamples(difference);
        }));
    }
}
