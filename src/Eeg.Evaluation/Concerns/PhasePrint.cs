using System.Numerics;
using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// The phases of a few EEG channels at 6 to 13 Hz, in each of a trial's first seconds. Unrelated recordings have unrelated phases.
/// Scaling leaves them as they are, a filter or another rate turns all of one frequency alike, and noise barely moves these strong rhythms.
/// </summary>
internal sealed class PhasePrint
{
    public const int Frequencies = 8;
    public const int FewestSeconds = 3;

    private const int LowestHertz = 6;
    private const int MostSeconds = 16;
    private const int MostChannels = 8;
    private const double SlowestRate = 32;

    // A phase is a byte, so that differences wrap round by themselves.
    private const double StepsPerRadian = 256 / Math.Tau;

    private static readonly Complex[] Phasors =
        [.. Enumerable.Range(0, 256).Select(step => Complex.FromPolarCoordinates(1, step / StepsPerRadian))];

    private PhasePrint(Dictionary<string, byte[]?[]> channels) => Channels = channels;

    /// <summary>For each channel and second, the phase at each frequency; null for a second that is flat or broken.</summary>
    public IReadOnlyDictionary<string, byte[]?[]> Channels { get; }

    public static PhasePrint Of(Recording signal)
    {
        // Choosing by a hash of the name takes mostly the same channels from recordings whose sets or orders differ.
        IEnumerable<Channel> chosen = signal.Channels
            .Where(channel => channel.Kind == ChannelKind.Eeg && channel.Rate >= SlowestRate)
            .Where(channel => channel.Length >= FewestSeconds * channel.Rate)
            .DistinctBy(channel => channel.StandardName)
            .OrderBy(channel => Seeds.Derive(0, channel.StandardName))
            .Take(MostChannels);
        return new PhasePrint(chosen.ToDictionary(channel => channel.StandardName, PhasesOf));
    }

    /// <summary>Whether the two keep in step, at most frequencies, far more than chance would have them.</summary>
    public bool NearlyCopies(PhasePrint other)
    {
        var sums = new Complex[Frequencies];
        int compared = 0;
        int longest = 0;
        foreach (var (name, own) in Channels)
        {
            if (!other.Channels.TryGetValue(name, out byte[]?[]? theirs))
                continue;
            int inBoth = Math.Min(own.Length, theirs.Length);
            int[] seconds = [.. Enumerable.Range(0, inBoth).Where(second => own[second] is not null && theirs[second] is not null)];
            compared += seconds.Length;
            longest = Math.Max(longest, seconds.Length);
            for (int frequency = 0; frequency < Frequencies; frequency++)
            {
                if (IsSteadyTone(own, frequency))
                    continue;
                foreach (int second in seconds)
                    sums[frequency] += Turn(theirs[second]!, own[second]!, frequency);
            }
        }

        if (longest < FewestSeconds)
            return false;
        double locking = sums.Average(sum => Math.Pow(sum.Magnitude / compared, 2));
        return locking >= LeastLocking(longest);
    }

    // Unrelated phases lock by 1 / seconds on average. The bound is six deviations above that, even if all channels were one.
    private static double LeastLocking(int seconds)
    {
        const double IndependentFrequencies = Frequencies / 1.5;
        double deviation = Math.Sqrt((1 - (1.0 / seconds)) / IndependentFrequencies) / seconds;
        return Math.Clamp((1.0 / seconds) + (6 * deviation), 0.5, 0.9);
    }

    // Any two recordings of the same interference or flicker keep in step at its frequency.
    private static bool IsSteadyTone(byte[]?[] phases, int frequency)
    {
        const int FewestAdvances = 4;
        const double LeastSteadiness = 0.9;
        var neighbours = phases.Zip(phases.Skip(1)).Where(pair => pair.First is not null && pair.Second is not null);
        Complex[] advances = [.. neighbours.Select(pair => Turn(pair.First!, pair.Second!, frequency))];
        if (advances.Length < FewestAdvances)
            return false;
        return advances.Aggregate(Complex.Add).Magnitude > LeastSteadiness * advances.Length;
    }

    private static Complex Turn(byte[] from, byte[] to, int frequency) => Phasors[(byte)(to[frequency] - from[frequency])];

    private static byte[]?[] PhasesOf(Channel channel)
    {
        int length = (int)channel.Rate;
        (float[] Cosine, float[] Sine)[] waves = PlanCache.GetOrBuild(channel.Rate, () => TaperedWaves(channel.Rate, length));
        float[] centred = new float[length];
        var phases = new byte[]?[Math.Min(MostSeconds, (int)(channel.Length / channel.Rate))];
        for (int second = 0; second < phases.Length; second++)
        {
            ReadOnlySpan<float> samples = channel.Samples.Span.Slice((int)(second * channel.Rate), length);
            if (!TensorPrimitives.IsFiniteAll(samples) || !samples.ContainsAnyExcept(samples[0]))
                continue;

            // An amplifier's offset would swamp the sums.
            TensorPrimitives.Subtract(samples, samples[length / 2], centred);
            phases[second] = Array.ConvertAll(waves, wave =>
            {
                double angle = Math.Atan2(TensorPrimitives.Dot(centred, wave.Sine), TensorPrimitives.Dot(centred, wave.Cosine));
                return (byte)(int)Math.Round(angle * StepsPerRadian);
            });
        }

        return phases;
    }

    private static (float[] Cosine, float[] Sine)[] TaperedWaves(double rate, int length)
    {
        double Hann(int index) => Math.Pow(Math.Sin(Math.PI * index / length), 2);
        float[] Tapered(Func<double, double> wave, int hertz) =>
            [.. Enumerable.Range(0, length).Select(index => (float)(Hann(index) * wave(Math.Tau * hertz * index / rate)))];

        return [.. Enumerable.Range(LowestHertz, Frequencies).Select(hertz => (Tapered(Math.Cos, hertz), Tapered(Math.Sin, hertz)))];
    }
}
