namespace Eeg.Signal;

/// <summary>A trial that a data set holds or should hold, but that cannot be used.</summary>
/// <param name="Subject">Who was recorded.</param>
/// <param name="Id">Which trial.</param>
/// <param name="Reason">Why it was left out.</param>
public sealed record SkippedTrial(string Subject, string Id, string Reason);
