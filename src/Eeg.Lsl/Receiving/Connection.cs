using System.Runtime.InteropServices;

namespace Eeg.Lsl;

/// <summary>One inlet of liblsl. It ends with its sender.</summary>
internal sealed class Connection : IDisposable
{
    private const double SecondsToAnswer = 3;
    private const double SecondsToLookAhead = 1.5;
    private const int BufferSeconds = 360;
    private const int LargestPacket = 256;

    private readonly InletHandle inlet;
    private readonly LslStream stream;
    private readonly double[] numbers;
    private readonly double[] stamps = new double[LargestPacket];
    private readonly Queue<Packet> ahead = [];
    private bool hasLookedAhead;
    private bool hasEnded;

    /// <summary>Asks for the whole header, which looking for streams does not give. No samples come yet.</summary>
    public Connection(LslStream stream)
    {
        this.stream = stream;
        Limits.Check($"The stream {stream.Name}", stream.ChannelCount, Limits.Channels, "channels");
        numbers = new double[LargestPacket * stream.ChannelCount];

        // Its own recovery would go on with any sender of this source id, whatever its channels and whoever wears it.
        inlet = LibLsl.CreateInlet(stream.Info, BufferSeconds, longestChunk: 0, recovers: 0);
        (Header, FirstOffset) = inlet.HandTo(own =>
        {
            Check(own.IsInvalid ? LibLsl.Lost : 0);
            double offset = LibLsl.TimeCorrection(own, SecondsToAnswer, out int error);
            Check(error);
            using InfoHandle whole = LibLsl.GetFullInfo(own, SecondsToAnswer, out error);
            Check(error);
            return (whole.ReadHeader(), offset);
        });
    }

    public StreamHeader Header { get; }

    /// <summary>Whether its sender has gone for good.</summary>
    public bool IsLost => hasEnded && ahead.Count == 0;

    /// <summary>What took the sender's clock to ours at first.</summary>
    public double FirstOffset { get; }

    /// <summary>When its sender began to offer it, on our clock.</summary>
    public double CreatedAt => (NumberReader.Plain(Header["created_at"]) ?? double.NaN) + FirstOffset;

    /// <summary>Lets the samples come.</summary>
    public void Open()
    {
        LibLsl.OpenStream(inlet, SecondsToAnswer, out int error);
        Check(error);
    }

    /// <summary>What takes the sender's clock to ours, as liblsl last measured it; null if the sender has gone.</summary>
    public double? ClockOffset()
    {
        double offset = LibLsl.TimeCorrection(inlet, seconds: 0, out int error);
        return error == 0 ? offset : null;
    }

    /// <summary>A channel's first values, which it waits a moment for. They are still to be pulled afterwards.</summary>
    public float[] FirstValuesOf(int channel)
    {
        if (!hasLookedAhead)
            LookAhead();
        return [.. ahead.SelectMany(packet => packet.Numbers.Where((_, index) => index % Header.ChannelCount == channel))
            .Select(value => (float)value)];
    }

    /// <summary>Waits for one instant, and takes any others that have come with it; null if none comes.</summary>
    public Packet? Pull(double seconds, long mostInstants)
    {
        if (!ahead.TryDequeue(out Packet? waiting))
            return Receive(seconds, mostInstants);
        int count = (int)Math.Min(waiting.Stamps.Length, mostInstants);
        return new Packet(waiting.Stamps[..count], waiting.Numbers[..(count * Header.ChannelCount)], []);
    }

    public void Dispose() => inlet.Dispose();

    private void LookAhead()
    {
        hasLookedAhead = true;
        Open();
        double end = LibLsl.LocalClock() + SecondsToLookAhead;
        for (int wanted = LargestPacket; wanted > 0 && !hasEnded && LibLsl.LocalClock() < end;)
        {
            if (Receive(seconds: 0.1, wanted) is not { } packet)
                continue;
            ahead.Enqueue(packet);
            wanted -= packet.Stamps.Length;
        }
    }

    private Packet? Receive(double seconds, long mostInstants)
    {
        int channels = Header.ChannelCount;
        List<string> texts = [];
        int count = 0;
        while (count < Math.Min(LargestPacket, mostInstants))
        {
            // One at a time, since liblsl drops a whole chunk if its sender goes meanwhile.
            double wait = count == 0 ? seconds : 0;
            stamps[count] = Header.Numbers is null
                ? PullTexts(texts, wait, out int error)
                : LibLsl.PullSample(inlet, numbers.AsSpan(count * channels), channels, wait, out error);
            hasEnded = error is not (0 or LibLsl.TimedOut);
            if (error != 0 || stamps[count] == 0)
                break;
            count++;
        }

        return count == 0 ? null : new Packet(stamps[..count], Header.Numbers is null ? [] : numbers[..(count * channels)], [.. texts]);
    }

    private double PullTexts(List<string> texts, double seconds, out int error)
    {
        nint[] pointers = new nint[Header.ChannelCount];
        double stamp = LibLsl.PullTexts(inlet, pointers, pointers.Length, seconds, out error);
        foreach (nint pointer in pointers.Where(pointer => pointer != 0))
        {
            if (stamp != 0)
                texts.Add(TextFile.Decode(BytesAt(pointer)));
            LibLsl.DestroyString(pointer);
        }

        return stamp;
    }

    private static unsafe byte[] BytesAt(nint text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text).ToArray();

    private void Check(int error)
    {
        if (error != 0)
            throw new EegException($"The stream {stream} does not answer. Check that its sender still runs, and the firewall.");
    }
}
