namespace Eeg.Evaluation;

/// <summary>Mains hum follows the contact of the electrodes, and what is switched on nearby. So do the tones of other machines.</summary>
internal sealed class HumControl : IControl
{
    // In the log of a power: 6 decibels.
    private const double LeastPeak = 1.4;

    // Below this, the brain has narrow peaks of its own.
    private const int LowestTone = 15;
    private const int HighestTone = 45;
    private const int Aside = 2;

    public string Name => "hum";

    public ConcernKind Kind => ConcernKind.Equipment;

    public string Description => "Mains hum or another tone";

    public string Remedy =>
        "The contact or the room differed between the classes. Record them in mixed order in one sitting, and run again.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        // Without a clear peak, those bins hold only what lies round them.
        foreach (int hertz in (int[])[50, 60])
        {
            double peak = TrialGlance.Level(trial.Eeg, hertz, hertz + 1);
            double around =
                Math.Max(TrialGlance.Level(trial.Eeg, hertz - 5, hertz - 2), TrialGlance.Level(trial.Eeg, hertz + 2, hertz + 4));
            bool hums = peak > around + LeastPeak;
            yield return (Invariant($"at {hertz}"), hums ? 1 : 0);
            yield return (Invariant($"size at {hertz}"), hums ? peak : double.NaN);
        }

        // A tone between two bins fills both.
        double[] levels = [.. Enumerable.Range(LowestTone - Aside, HighestTone - LowestTone + (2 * Aside))
            .Select(hertz => TrialGlance.Level(trial.Eeg, hertz, hertz + 1))];
        bool StandsOut(int bin) => levels[bin] > Math.Max(levels[bin - Aside], levels[bin + Aside]) + LeastPeak;
        yield return ("tone", Enumerable.Range(Aside, levels.Length - (2 * Aside)).Any(StandsOut) ? 1 : 0);
    }
}
