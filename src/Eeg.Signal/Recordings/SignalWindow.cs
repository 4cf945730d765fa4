namespace Eeg.Signal;

/// <summary>An unbroken piece of a recording.</summary>
/// <param name="Time">Where it lay in that recording.</param>
/// <param name="Signal">The piece, on a clock of its own that starts at 0.</param>
public sealed record SignalWindow(TimeRange Time, Recording Signal);
