using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>Computes one simulated trial: a rest, then the same sources with the emotion effect on.</summary>
internal sealed class SimulatedTrial
{
    // Standard deviations of the logarithm of a source's size: by person, by a person's electrode, and by trial.
    private const double PersonSpread = 0.1;
    private const double ElectrodeSpread = 0.12;
    private const double FingerprintSpread = 0.2;

    // The width of the range over which people's rhythms differ, as a share of the frequency.
    private const double FrequencySpread = 0.12;

    private const double PowerSlope = 0.55;
    private const double CouplingSlope = 0.4;
    private const double LagSeconds = 1 / 64.0;
    private const double HighestShareOfRate = 0.45;

    private static readonly Electrode[] Electrodes = [.. Layouts.Geneva.Select(name => Electrode.Find(name)!)];

    // Each left electrode with its mirror image, and each midline electrode alone.
    private static readonly int[][] Groups = [.. Enumerable.Range(0, Electrodes.Length)
        .GroupBy(index => Electrodes[index].Position with { X = Math.Abs(Electrodes[index].Position.X) })
        .Select(group => group.OrderBy(index => Electrodes[index].Position.X).ToArray())];

    private static readonly Source[] Sources =
    [
        new(Frequency: 0, Width: 0, Microvolts: 7, Valence: 0, Arousal: 0),
        new(Frequency: 6, Width: 2, Microvolts: 4, Valence: 0, Arousal: -1),
        new(Frequency: 10.3, Width: 1.5, Microvolts: 7, Valence: 1, Arousal: 0),
        new(Frequency: 19, Width: 4, Microvolts: 5, Valence: -1, Arousal: 0),
        new(Frequency: 36, Width: 7, Microvolts: 3, Valence: 0, Arousal: 1),
    ];

    private readonly Simulation settings;

    // The order of the draws from these two decides every sample.
    private readonly Random personRandom;
    private readonly Random trialRandom;

    private readonly double valence;
    private readonly double arousal;
    private readonly int restLength;
    private readonly int length;

    public SimulatedTrial(Simulation settings, string subject, string id, Ratings ratings)
    {
        this.settings = settings;
        personRandom = new Random(Seeds.Derive(settings.Seed, $"person {subject}"));
        trialRandom = new Random(Seeds.Derive(settings.Seed, $"trial {subject} {id}"));
        valence = Strength(ratings.Valence);
        arousal = Strength(ratings.Arousal);
        restLength = (int)Math.Round(settings.Baseline * settings.Rate);
        length = restLength + (int)Math.Round(settings.Duration * settings.Rate);
    }

    public TrialSignals Generate()
    {
        float[][] eeg = [.. Electrodes.Select(_ => new float[length])];
        double gain = Math.Exp(PersonSpread * personRandom.NextGaussian());
        foreach (Source source in Sources.Where(source => source.Frequency < HighestShareOfRate * settings.Rate))
            Add(source, gain, eeg);

        Channel[] channels =
        [
            .. Electrodes.Select((electrode, index) => Channel.Wrap(electrode.Name, settings.Rate, eeg[index])),
            Channel.Wrap("GSR", settings.Rate, SkinConductance(), ChannelKind.SkinConductance, "µS"),
        ];
        return channels.SplitAt(restLength);
    }

    // From -1 to 1, with a step at the midpoint so that even mild ratings show their side.
    private static double Strength(double rating) => (0.6 * Math.Sign(rating - 5)) + (0.1 * (rating - 5));

    private void Add(Source source, double gain, float[][] eeg)
    {
        gain *= source.Microvolts * Math.Exp(PersonSpread * personRandom.NextGaussian());
        double frequency = source.Frequency * (1 + (FrequencySpread * (personRandom.NextDouble() - 0.5)));
        double drive = (source.Valence * valence) + (source.Arousal * arousal);

        // The filters settle during a first second, which is then dropped.
        int settling = (int)settings.Rate;
        int onset = settling + restLength;
        float[][] noise = [new float[settling + length], new float[settling + length]];
        foreach (int[] group in Groups)
        {
            double effect = EffectAt(Electrodes[group[0]]);
            for (int side = 0; side < group.Length; side++)
                Noise.White(trialRandom.Next(), noise[side]);
            if (group.Length == 2)
                Couple(left: noise[0], right: noise[1], onset, effect);

            double change = Math.Exp(effect * settings.PowerEffect * PowerSlope * drive);
            foreach (var (channel, wave) in group.Zip(noise))
            {
                if (source.Frequency == 0)
                    Noise.MakePink(wave, settings.Rate);
                else
                    Noise.MakeRhythm(wave, frequency / settings.Rate, source.Width / settings.Rate);

                double ofElectrode = ElectrodeSpread * personRandom.NextGaussian();
                double ofTrial = FingerprintSpread * trialRandom.NextGaussian();
                double size = gain * Math.Exp(ofElectrode + ofTrial);
                Span<float> before = eeg[channel].AsSpan(..restLength);
                Span<float> during = eeg[channel].AsSpan(restLength);
                TensorPrimitives.MultiplyAdd(wave.AsSpan(settling..onset), (float)size, before, before);
                TensorPrimitives.MultiplyAdd(wave.AsSpan(onset), (float)(size * change), during, during);
            }
        }
    }

    private double EffectAt(Electrode electrode)
    {
        bool isAffected = settings.EffectRegions?.Contains(electrode.Region!.Value) ?? true;
        return isAffected ? settings.Effect : 0;
    }

    // Sharing the noise that drives two sources links them without changing the spectrum of either.
    private void Couple(float[] left, float[] right, int onset, double effect)
    {
        double share = Math.Tanh(effect * settings.CouplingEffect * (1 + (CouplingSlope * arousal)));
        if (share <= 0)
            return;

        int lag = Math.Max(1, (int)Math.Round(LagSeconds * settings.Rate));
        bool leftDrives = valence > 0;
        Span<float> driver = (leftDrives ? left : right).AsSpan((onset - lag)..^lag);
        Span<float> driven = (leftDrives ? right : left).AsSpan(onset);
        TensorPrimitives.Multiply(driven, (float)Math.Sqrt(1 - (share * share)), driven);
        TensorPrimitives.MultiplyAdd(driver, (float)share, driven, driven);
    }

    // A person's level, with responses that rise quickly and fade slowly. Sizes are in microsiemens.
    private float[] SkinConductance()
    {
        const double UsualLevel = 5;
        const double ResponseSize = 0.5;
        const double NoiseSize = 0.005;
        const double ResponsesASecond = 0.3;
        const double RiseSeconds = 0.7;
        const double FadeSeconds = 4;
        const double LargestEffect = 3;

        double ofPerson = 0.2 * personRandom.NextGaussian();
        double ofTrial = 0.05 * trialRandom.NextGaussian();
        double level = UsualLevel * Math.Exp(ofPerson + ofTrial);
        double effect = settings.EffectRegions is null ? Math.Min(settings.Effect * settings.PowerEffect, LargestEffect) : 0;
        double excitement = Math.Exp(effect * arousal);
        double step = 1 / settings.Rate;

        float[] samples = new float[length];
        Noise.White(trialRandom.Next(), samples);
        double slow = 0;
        double fast = 0;
        for (int i = 0; i < length; i++)
        {
            double chance = ResponsesASecond * step * (i < restLength ? 1 : excitement);
            double burst = trialRandom.NextDouble() < chance ? ResponseSize : 0;
            slow = (slow * (1 - (step / FadeSeconds))) + burst;
            fast = (fast * (1 - (step / RiseSeconds))) + burst;
            samples[i] = (float)(level + slow - fast + (NoiseSize * samples[i]));
        }

        return samples;
    }

    /// <summary>A rhythm, or at 0 Hz the background, with the direction in which each rating moves its size.</summary>
    private sealed record Source(double Frequency, double Width, double Microvolts, int Valence, int Arousal);
}
