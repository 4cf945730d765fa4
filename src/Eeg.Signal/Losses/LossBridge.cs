using System.Numerics;

namespace Eeg.Signal;

/// <summary>
/// Fills a short loss with a straight line, under the mains hum that came before it. Hum that stopped and started again would spread into
/// the rhythms, where no filter could take it out.
/// </summary>
internal static class LossBridge
{
    /// <summary>How much of the signal before a loss shows its hum.</summary>
    public const double SecondsOfHum = 0.5;

    // Any less cannot tell 50 Hz from 60.
    private const double FewestSecondsOfHum = 0.25;
    private const double MostHertzOff = 1;

    private static readonly double[] MainsFrequencies = [50, 60];

    /// <param name="before">The samples up to the loss; empty at the start of a signal.</param>
    /// <param name="lost">The samples to fill.</param>
    /// <param name="after">The sample that follows; null at the end of a signal.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="hums">Whether the channel picks up the mains.</param>
    public static void Fill(ReadOnlySpan<float> before, Span<float> lost, float? after, double rate, bool hums)
    {
        Tone? hum = hums && before.Length >= FewestSecondsOfHum * rate ? HumAtEndOf(before, rate) : null;
        float HumAt(int offset) => (float)(hum?.At(offset) ?? 0);

        float? first = before.IsEmpty ? null : before[^1] - HumAt(-1);
        float? last = after - HumAt(lost.Length);
        float from = first ?? last ?? 0;
        float to = last ?? from;
        for (int at = 0; at < lost.Length; at++)
            lost[at] = float.Lerp(from, to, (float)(at + 1) / (lost.Length + 1)) + HumAt(at);
    }

    private static Tone? HumAtEndOf(ReadOnlySpan<float> samples, double rate)
    {
        int shift = samples.Length / 5;
        var taper = new HannTaper(samples.Length - shift);
        double[] earlier = new double[samples.Length - shift];
        double[] later = new double[earlier.Length];
        taper.Apply(samples[..^shift], earlier);
        taper.Apply(samples[shift..], later);

        // Neither the mains nor a device's rate is exact. How far the phase moves between two looks gives the frequency.
        Tone ToneNear(double nominal)
        {
            Complex expected = PhasorIn(earlier, nominal) * Complex.FromPolarCoordinates(1, nominal * shift);
            double ahead = (PhasorIn(later, nominal) * Complex.Conjugate(expected)).Phase / shift;
            double limit = Math.Tau * MostHertzOff / rate;
            double actual = nominal + Math.Clamp(ahead, -limit, limit);
            return new Tone(PhasorIn(later, actual), actual);
        }

        double[] nominals = [.. MainsFrequencies.Where(hertz => 2 * hertz < rate).Select(hertz => Math.Tau * hertz / rate)];
        return nominals.Length == 0 ? null : ToneNear(nominals.MaxBy(nominal => PhasorIn(later, nominal).Magnitude));
    }

    private static Complex PhasorIn(double[] tapered, double radiansPerSample)
    {
        Complex sum = 0;
        for (int at = 0; at < tapered.Length; at++)
            sum += Complex.FromPolarCoordinates(tapered[at], -radiansPerSample * (at - tapered.Length));

        // The taper halves an amplitude, and the negative frequency takes half of the rest.
        return 4 * sum / tapered.Length;
    }

    /// <summary>A sinusoid, by its amplitude and phase at the first lost sample.</summary>
    private readonly record struct Tone(Complex Phasor, double RadiansPerSample)
    {
        public double At(int offset) => Phasor.Magnitude * Math.Cos(Phasor.Phase + (RadiansPerSample * offset));
    }
}
