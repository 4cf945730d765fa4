namespace Eeg.Signal;

/// <summary>Where a trial's signal comes from. Studies use it to find trials that share samples.</summary>
/// <param name="File">The file's full path.</param>
/// <param name="Time">The time within the file or part, without the baseline.</param>
/// <param name="Part">The row or variable, in a file that holds several separate signals.</param>
public sealed record TrialSource(string File, TimeRange Time, string? Part = null);
