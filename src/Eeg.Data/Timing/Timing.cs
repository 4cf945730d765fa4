namespace Eeg.Data;

/// <summary>When a file's samples were taken, and its own events on that clock.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="Segments">Null for one unbroken stretch.</param>
/// <param name="Events">Those that are not in a channel.</param>
internal sealed record Timing(double Rate, IReadOnlyList<TimeRange>? Segments, IEnumerable<RecordingEvent> Events);
