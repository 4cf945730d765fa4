namespace Eeg.Testing;

/// <summary>What faulty equipment makes of a recording.</summary>
internal static class Spoilt
{
    public static Dictionary<string, Func<Recording, Recording>> Kinds { get; } = new()
    {
        ["white noise of 0.03 µV"] = eeg => Each(eeg, (_, _, random) => 0.03 * Gaussian(random)),
        ["white noise of 15 µV"] = eeg => Each(eeg, (_, _, random) => 15 * Gaussian(random)),
        ["white noise of 300 µV"] = eeg => Each(eeg, (_, _, random) => 300 * Gaussian(random)),
        ["white noise of 15 µV below 45 Hz"] = eeg => Each(eeg, (_, _, random) => 15 * Gaussian(random)).LowPass(45),
        ["EEG times 1000"] = eeg => Each(eeg, (own, at, _) => 1000 * own.Samples.Span[at]),
        ["EEG over 1000"] = eeg => Each(eeg, (own, at, _) => own.Samples.Span[at] / 1000),
        ["50 Hz alone"] = eeg => Each(eeg, (own, at, random) => Hum(own, at, 50) + Gaussian(random)),
        ["EEG under 100 µV of 50 Hz"] = eeg => Each(eeg, (own, at, _) => own.Samples.Span[at] + Hum(own, at, 50)),
        ["EEG under 100 µV of 60 Hz"] = eeg => Each(eeg, (own, at, _) => own.Samples.Span[at] + Hum(own, at, 60)),
        ["railed at 20 times the gain"] = eeg => Each(eeg, (own, at, _) => Math.Clamp(20 * own.Samples.Span[at], -100, 100)),
        ["railed on one side"] = eeg => Each(eeg, (own, at, _) => Math.Min(own.Samples.Span[at], 3)),
        ["one signal on every channel"] = eeg => Each(eeg, (_, at, _) => eeg.Channels[0].Samples.Span[at]),
        ["one signal with 0.5 µV of noise"] = eeg =>
            Each(eeg, (_, at, random) => eeg.Channels[0].Samples.Span[at] + (Gaussian(random) / 2)),
    };

    /// <summary>Gives each channel new samples, from the channel, the place of the sample and a seeded source of noise.</summary>
    public static Recording Each(Recording eeg, Func<Channel, int, Random, double> sample)
    {
        var random = new Random(1);
        float[] SamplesOf(Channel own) => [.. Enumerable.Range(0, own.Length).Select(at => (float)sample(own, at, random))];
        return eeg.WithChannels(eeg.Channels.Select(channel => channel.WithSamples(SamplesOf(channel))));
    }

    /// <summary>Adds hum that is a little off its frequency, with a size up to this peak, and a phase, for each electrode.</summary>
    public static Recording WithHum(Recording eeg, double microvolts, double hertz, Random random)
    {
        double real = hertz + (0.1 * (random.NextDouble() - 0.5));
        (double Size, double Phase) Draw() => (microvolts * (1 - (0.5 * random.NextDouble())), Math.Tau * random.NextDouble());
        var tones = eeg.Channels.ToDictionary(own => own, _ => Draw());
        double HumAt(Channel own, int at) => tones[own].Size * Math.Sin((Math.Tau * real * at / own.Rate) + tones[own].Phase);
        return Each(eeg, (own, at, _) => own.Samples.Span[at] + HumAt(own, at));
    }

    /// <summary>Turns a share of the packets, each of so many instants of all channels, into NaN.</summary>
    public static Recording WithLostPackets(Recording eeg, int length, double share, Random random)
    {
        bool[] isLost = [.. Enumerable.Range(0, (eeg.Length / length) + 1).Select(_ => random.NextDouble() < share)];
        return Each(eeg, (own, at, _) => isLost[at / length] ? double.NaN : own.Samples.Span[at]);
    }

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    private static double Hum(Channel channel, int at, double hertz) => 100 * Math.Sin(Math.Tau * hertz * at / channel.Rate);
}
