using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>Computes one simulated trial: a rest, then the same sources with the emotion effect on.</summary>
internal sealed class SimulatedTrial
{
    private const double PersonSpread = 0.1, ElectrodeSpread = 0.12, FingerprintSpread = 0.2, PowerSlope = 0.55, Lag = 1 / 64.0;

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
    private readonly Random person, trial;
    private readonly double valence, arousal;
    private readonly int rest, length;

    public SimulatedTrial(Simulation settings, string subject, string id, Ratings ratings)
    {
        this.settings = settings;
        person = new(Seeds.Derive(settings.Seed, $"person {subject}"));
        trial = new(Seeds.Derive(settings.Seed, $"trial {subject} {id}"));
        (valence, arousal) = (Strength(ratings.Valence), Strength(ratings.Arousal));
        rest = (int)Math.Round(settings.Baseline * settings.Rate);
        length = rest + (int)Math.Round(settings.Duration * settings.Rate);
    }

    public TrialSignals Generate()
    {
        float[][] eeg = [.. Electrodes.Select(_ => new float[length])];
        double gain = Math.Exp(PersonSpread * person.NextGaussian());
        foreach (Source source in Sources.Where(source => source.Frequency < 0.45 * settings.Rate))
            Add(source, gain, eeg);

        Channel[] channels =
        [
            .. Electrodes.Select((electrode, index) => Channel.Wrap(electrode.Name, settings.Rate, eeg[index])),
            Channel.Wrap("GSR", settings.Rate, SkinConductance(), ChannelKind.SkinConductance, "µS"),
        ];
        return channels.SplitAt(rest);
    }

    // From -1 to 1, with a step at the midpoint so that even mild ratings show their side.
    private static double Strength(double rating) => (0.6 * Math.Sign(rating - 5)) + (0.1 * (rating - 5));

    private void Add(Source source, double gain, float[][] eeg)
    {
        gain *= source.Microvolts * Math.Exp(PersonSpread * person.NextGaussian());
        double frequency = source.Frequency * (1 + (0.12 * (person.NextDouble() - 0.5)));
        int lag = Math.Max(1, (int)Math.Round(Lag * settings.Rate)), settling = (int)settings.Rate, onset = settling + rest;
        float[][] noise = [new float[settling + length], new float[settling + length]];
        foreach (int[] group in Groups)
        {
            double effect = settings.EffectRegions?.Contains(Electrodes[group[0]].Region!.Value) == false ? 0 : settings.Effect;
            for (int side = 0; side < group.Length; side++)
                Noise.White(trial.Next(), noise[side]);

            // Sharing the noise that drives two sources links them without changing the spectrum of either.
            double share = Math.Tanh(effect * settings.CouplingEffect * (1 + (0.4 * arousal)));
            if (group.Length == 2 && share > 0)
            {
                Span<float> driver = noise[valence > 0 ? 0 : 1].AsSpan((onset - lag)..^lag),
                driven = noise[valence > 0 ? 1 : 0].AsSpan(onset);
                TensorPrimitives.Multiply(driven, (float)Math.Sqrt(1 - (share * share)), driven);
                TensorPrimitives.MultiplyAdd(driver, (float)share, driven, driven);
            }

            double change =
                Math.Exp(effect * settings.PowerEffect * PowerSlope * ((source.Valence * valence) + (source.Arousal * arousal)));
            foreach (var (channel, wave) in group.Zip(noise))
            {
                if (source.Frequency == 0)
                    Noise.MakePink(wave, settings.Rate);
                else
                    Noise.MakeRhythm(wave, frequency / settings.Rate, source.Width / settings.Rate);
                double size = gain * Math.Exp((ElectrodeSpread * person.NextGaussian()) + (FingerprintSpread * trial.NextGaussian()));
                Span<float> before = eeg[channel].AsSpan(..rest), during = eeg[channel].AsSpan(rest);
                TensorPrimitives.MultiplyAdd(wave.AsSpan(settling..onset), (float)size, before, before);
                TensorPrimitives.MultiplyAdd(wave.AsSpan(onset), (float)(size * change), during, during);
            }
        }
    }

    // A person's level, with responses that rise in about a second and fade in four.
    private float[] SkinConductance()
    {
        double level = 5 * Math.Exp((0.2 * person.NextGaussian()) + (0.05 * trial.NextGaussian())), step = 1 / settings.Rate;
        double excitement = Math.Exp(settings.EffectRegions is null ? Math.Min(settings.Effect * settings.PowerEffect, 3) * arousal : 0);
        double slow = 0, fast = 0;
        float[] samples = new float[length];
        Noise.White(trial.Next(), samples);
        for (int i = 0; i < length; i++)
        {
            double burst = trial.NextDouble() < 0.3 * step * (i < rest ? 1 : excitement) ? 0.5 : 0;
            (slow, fast) = ((slow * (1 - (step / 4))) + burst, (fast * (1 - (step / 0.7))) + burst);
            samples[i] = (float)(level + slow - fast + (0.005 * samples[i]));
        }

        return samples;
    }

    /// <summary>A rhythm, or at 0 Hz the background, with the direction in which each rating moves its size.</summary>
    private sealed record Source(double Frequency, double Width, double Microvolts, int Valence, int Arousal);
}
