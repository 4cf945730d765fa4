namespace Eeg.Evaluation;

/// <summary>A gain, or movement, changes the spectrum at its ends, where the rhythms of the brain do little.</summary>
internal sealed class SizeControl : IControl
{
    public string Name => "size";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "The signal's overall size";

    public string Remedy =>
        "Check that gains, units and movement were alike in all classes, then scale each trial to one size, and compare.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        double slow = TrialGlance.Level(trial.Eeg, 1, 3);
        double fast = TrialGlance.Level(trial.Eeg, 30, 45);
        return [("both ends", double.IsFinite(fast) ? (slow + fast) / 2 : slow), ("drift", TrialGlance.Level(trial.Eeg, 0, 2))];
    }
}
