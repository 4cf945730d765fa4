namespace Eeg.Signal;

/// <summary>A marker or annotation.</summary>
/// <param name="Onset">Seconds from the start of the recording.</param>
/// <param name="Text">The annotation, or a trigger's code. A span whose text begins with <c>BAD</c> is left out of windows.</param>
/// <param name="Duration">Seconds; 0 for an instant.</param>
public sealed record RecordingEvent(double Onset, string Text, double Duration = 0)
{
    // Some formats give every marker the length of one sample.
    private const double LongestInstant = 0.02;

    /// <summary>Whether it was worked out from a column, a sidecar or a longer span. Stored runs know their data without those.</summary>
    internal bool IsDerived { get; init; }

    internal bool IsInstant => Duration <= LongestInstant;

    internal TimeRange Time => new(Onset, Duration);

    /// <inheritdoc/>
    public bool Equals(RecordingEvent? other) =>
        other is not null && (Onset, Text, Duration).Equals((other.Onset, other.Text, other.Duration));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Onset, Text, Duration);
}
