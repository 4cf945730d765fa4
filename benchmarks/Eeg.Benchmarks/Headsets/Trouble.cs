using Eeg.Emotion;
using Eeg.Testing;

namespace Eeg.Benchmarks;

/// <summary>One thing that goes wrong between a scalp and a recogniser.</summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Spoil">What it does to a recording, with a source of chance that is the same for one person.</param>
internal sealed record Trouble(string Name, Func<Recording, Random, Recording> Spoil)
{
    private const int PacketLength = 12;

    public static Trouble[] All { get; } =
    [
        new("nothing", (eeg, _) => eeg),
        new("40 µV of hum at 50 Hz", (eeg, random) => Spoilt.WithHum(eeg, 40, 50, random)),
        new("300 µV of hum at 50 Hz", (eeg, random) => Spoilt.WithHum(eeg, 300, 50, random)),
        new("300 µV of hum at 60 Hz", (eeg, random) => Spoilt.WithHum(eeg, 300, 60, random)),
        new("2% of packets as NaN", (eeg, random) => Lose(eeg, 0.02, random)),
        new("2% of packets left out", (eeg, random) => Lose(eeg, 0.02, random)) { LeavesLossesOut = true },
        new("10% of packets as NaN", (eeg, random) => Lose(eeg, 0.1, random)),
        new("300 µV of hum and 2% as NaN", (eeg, random) => Lose(Spoilt.WithHum(eeg, 300, 50, random), 0.02, random)),
        new("a dead electrode, estimated", Kill) { Estimates = true },
        new("one that dies after calibration, estimated", Kill) { Estimates = true, SparesRest = true },
        new("channels in a random order", Shuffle) { SparesRest = true },
        new("channels in alphabetical order", SortByName) { SparesRest = true },
        new("interleaved chunks given to Push", (eeg, _) => eeg) { Misreads = true },
    ];

    public bool SparesRest { get; private init; }

    public bool Estimates { get; private init; }

    /// <summary>Whether lost packets are not sent, so that only the time stamps show them.</summary>
    private bool LeavesLossesOut { get; init; }

    private bool Misreads { get; init; }

    /// <summary>Streams a recording packet by packet.</summary>
    public List<Prediction> Stream(LiveRecogniser live, Recording eeg)
    {
        List<Prediction> predictions = [];
        for (int first = 0; first + PacketLength <= eeg.Length; first += PacketLength)
        {
            IEnumerable<int> instants = Enumerable.Range(first, PacketLength);
            float[] packet = [.. instants.SelectMany(instant => eeg.Channels.Select(channel => channel.Samples.Span[instant]))];
            if (LeavesLossesOut && float.IsNaN(packet[0]))
                continue;
            predictions.AddRange(Misreads ? live.Push(packet) : live.Push(SampleChunk.Interleaved(packet).At(first / eeg.Rate)));
        }

        return [.. predictions, .. live.MarkGap()];
    }

    private static Recording Lose(Recording eeg, double share, Random random) =>
        Spoilt.WithLostPackets(eeg, PacketLength, share, new Random(random.Next() ^ eeg.Channels[0].Samples.Span[0].GetHashCode()));

    private static Recording Kill(Recording eeg, Random random)
    {
        Channel dead = eeg.Channels[random.Next(eeg.Channels.Count)];
        return Spoilt.Each(eeg, (own, at, _) => own == dead ? 0 : own.Samples.Span[at]);
    }

    private static Recording SortByName(Recording eeg, Random _)
    {
        IEnumerable<Channel> sent = eeg.Channels.OrderBy(channel => channel.Name, StringComparer.Ordinal);
        return eeg.WithChannels(eeg.Channels.Zip(sent, (named, real) => named.WithSamples(real.Samples)));
    }

    private static Recording Shuffle(Recording eeg, Random random)
    {
        Channel[] sent = [.. eeg.Channels];
        random.Shuffle(sent);
        return eeg.WithChannels(eeg.Channels.Zip(sent, (named, real) => named.WithSamples(real.Samples)));
    }
}
