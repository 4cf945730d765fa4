using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>A window does not show how long its trial is, so this raises a concern only where trials are taken whole.</summary>
internal sealed class LengthControl : IControl
{
    public string Name => "length";

    public ConcernKind Kind => ConcernKind.Equipment;

    public string Description => "The trial's length";

    public string Remedy => "Cut all trials to one length with the duration setting, or set a window, and run again.";

    public bool IsShutOutBy(StudyResult result) =>
        double.TryParse(result.Setup.Settings.GetValueOrDefault("window"), CultureInfo.InvariantCulture, out _)
        || result.Trials.Any(trial => trial.Samples.Any(sample => sample.Start != trial.Samples[0].Start));

    public IEnumerable<(string, double)> Measure(TrialGlance trial) => [("seconds", Math.Log(Math.Max(1e-3, trial.Signal.Duration)))];
}
