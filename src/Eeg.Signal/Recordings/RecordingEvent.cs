namespace Eeg.Signal;

/// <summary>A marker or annotation.</summary>
/// <param name="Onset">Seconds from the start of the recording.</param>
/// <param name="Text">The annotation, or a trigger's code.</param>
/// <param name="Duration">Seconds; 0 for an instant.</param>
public sealed record RecordingEvent(double Onset, string Text, double Duration = 0);
