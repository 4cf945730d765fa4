namespace Eeg.Evaluation;

/// <summary>Mains hum follows the contact of the electrodes, and what is switched on nearby.</summary>
internal sealed class HumControl : IControl
{
    // In the log of a power: 6 decibels.
    private const double LeastPeak = 1.4;

    public string Name => "hum";

    public ConcernKind Kind => ConcernKind.Equipment;

    public string Description => "Mains hum";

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
    }
}
