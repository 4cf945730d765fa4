namespace Eeg.Evaluation;

/// <summary>A poor contact makes one electrode flat, or slower or noisier than the others.</summary>
internal sealed class ElectrodeControl : IControl
{
    public string Name => "electrodes";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "The quality of single electrodes";

    public string Remedy => "Find them with 'inspect', then leave them out with the channels setting, and compare.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        double slow = TrialGlance.Level(trial.Eeg, 1, 3);
        double fast = TrialGlance.Level(trial.Eeg, 35, 48);
        foreach (GlancedChannel own in trial.Eeg)
        {
            string name = own.Channel.StandardName;
            yield return ($"{name} slow", own.Level(1, 3) - slow);
            yield return ($"{name} fast", own.Level(35, 48) - fast);
            yield return ($"{name} bad", own.BadShare);
        }
    }
}
