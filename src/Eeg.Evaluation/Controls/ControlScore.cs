namespace Eeg.Evaluation;

/// <summary>How well something other than the brain tells the classes apart, on a study's own folds.</summary>
public sealed class ControlScore
{
    internal ControlScore(string name, double balancedAccuracy) => (Name, BalancedAccuracy) = (name, balancedAccuracy);

    /// <summary>
    /// <c>eyes</c>, <c>muscle</c>, <c>size</c>, <c>hum</c>, <c>electrodes</c>, <c>recording</c> or <c>length</c>. Later releases may add
    /// more.
    /// </summary>
    public string Name { get; }

    /// <summary>Of whole held-out trials. A trial of which it can tell nothing counts at chance.</summary>
    public double BalancedAccuracy { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} {ResultText.Percent(BalancedAccuracy)}";
}
