namespace Studio;

/// <summary>The last few seconds of each electrode, and what to do about it.</summary>
internal sealed class Fitting(IReadOnlyList<Channel> channels)
{
    private const double Seconds = 4;
    private const int PointsInATrace = 256;

    private readonly List<float> recent = [];
    private readonly int length = (int)Math.Ceiling(Seconds * channels[0].Rate);

    public void Take(SampleChunk chunk)
    {
        recent.AddRange(chunk.Samples.Span);
        recent.RemoveRange(0, Math.Max(0, recent.Count - (length * channels.Count)));
    }

    public object[] State()
    {
        if (recent.Count < length * channels.Count)
            return [];

        float[] SamplesOf(int channel) => [.. Enumerable.Range(0, length).Select(instant => recent[(instant * channels.Count) + channel])];
        Recording eeg = new Recording(channels.Select((channel, index) => channel.WithSamples(SamplesOf(index)))).Pick(ChannelKind.Eeg);
        var quality = WindowQuality.Of(new SignalWindow(new TimeRange(0, eeg.Duration), eeg));
        return [.. eeg.Channels.Zip(quality.Channels, Describe)];
    }

    private static object Describe(Channel channel, ChannelQuality quality) => new
    {
        channel.Name,
        Place = channel.Electrode?.Position is { } place ? new[] { place.X, place.Y, place.Z } : null,
        Advice = quality.Faults.Count > 0 ? AdviceFor(quality.Faults[0].Fault) : null,
        Trace = TraceOf(channel),
    };

    private static int[] TraceOf(Channel channel)
    {
        float[] finite = Array.ConvertAll(channel.Samples.ToArray(), sample => float.IsFinite(sample) ? sample : 0);
        float level = finite.Average();
        return [.. finite.Chunk(Math.Max(1, finite.Length / PointsInATrace)).Select(part => (int)(part.Average() - level))];
    }

    private static string AdviceFor(ChannelFault fault) => fault switch
    {
        ChannelFault.NotFinite => "Samples are being lost. Move nearer to the receiver, and charge the headset.",
        ChannelFault.Flat or ChannelFault.TooSmall => "Almost no signal. See that it is plugged in, and touches the skin.",
        ChannelFault.Mains => "Mains hum. Press it on, check the reference electrode, and move away from cables.",
        ChannelFault.Bridged => "The same signal as another electrode's. Check the reference, and wipe away gel between them.",
        ChannelFault.TooLarge or ChannelFault.Clipped => "Far too large. Sit still, relax your face, and press it on.",
        _ => "Poor contact. Part the hair, wet the sensor, and press it on.",
    };
}
