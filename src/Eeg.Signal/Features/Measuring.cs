namespace Eeg.Signal;

/// <summary>The checks and names that all features share.</summary>
internal static class Measuring
{
    private const int FewestSamples = 4;

    /// <summary>Each EEG channel's values, in the order of <paramref name="names"/>, named <c>channel.name</c>.</summary>
    public static List<FeatureValue> PerChannel(Recording window, string[] names, Func<Channel, double[]> measure) =>
        PerChannel(window, [ChannelKind.Eeg], names, measure);

    public static List<FeatureValue> PerChannel(
        Recording window, IReadOnlyList<ChannelKind> kinds, string[] names, Func<Channel, double[]> measure)
    {
        RequireUnbroken(window);
        List<FeatureValue> features = new(window.Channels.Count * names.Length);
        foreach (Channel channel in window.Channels.Where(channel => kinds.Contains(channel.Kind)))
        {
            double[] values = measure(channel.EnsureVaries());
            for (int index = 0; index < names.Length; index++)
                features.Add(Finite($"{channel.StandardName}.{names[index]}", values[index]));
        }

        return features.Count > 0
            ? features
            : throw new EegException($"There is no channel of kind {string.Join(" or ", kinds)} to measure.");
    }

    public static void RequireUnbroken(Recording window)
    {
        ArgumentNullException.ThrowIfNull(window);
        if (window.Segments.Count > 1)
        {
            throw new EegException(
                Invariant($"The recording has a gap at {window.Segments[0].End:0.###} s. Cut it into windows, and measure those."));
        }
    }

    public static Channel EnsureVaries(this Channel channel)
    {
        if (channel.Length < FewestSamples)
            throw new EegException($"Channel {channel.Name} has {channel.Length} samples, too few to measure. Use a longer window.");
        return channel.EnsureFinite().IsFlat()
            ? throw new EegException($"Channel {channel.Name} is flat. Drop or interpolate it, or crop that stretch away.")
            : channel;
    }

    public static FeatureValue Finite(string name, double value) => double.IsFinite(value)
        ? new(name, value)
        : throw new EegException(
            $"{name} is undefined, since the signal is flat or straight there. Drop the channel, or crop that stretch away.");
}
