namespace Eeg.Evaluation;

/// <summary>What each of <see cref="ControlScoring.All"/> measured in one recording.</summary>
internal sealed class ControlMeasures(TrialGlance glance)
{
    private readonly (string Name, double Value)[][] byControl = Array.ConvertAll(ControlScoring.All, control =>
        control.Measure(glance).Where(own => double.IsFinite(own.Value)).Select(own => own with { Name = string.Intern(own.Name) })
            .ToArray());

    public IReadOnlyList<(string Name, double Value)> Of(int control) => byControl[control];
}
