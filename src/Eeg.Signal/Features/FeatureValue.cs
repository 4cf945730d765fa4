namespace Eeg.Signal;

/// <summary>One named number.</summary>
/// <param name="Name">Its name, such as <c>F3.alpha.power</c>.</param>
/// <param name="Value">Its value.</param>
public readonly record struct FeatureValue(string Name, double Value);
