namespace Eeg.Lsl;

/// <summary>What a stream does not say for itself, and how long to read it.</summary>
public sealed record LslOptions
{
    /// <summary>
    /// Names for a stream that names no electrodes: one for each channel, or for each EEG channel. Where it has these names already, they
    /// choose the channels to keep. The name <c>-</c> leaves a channel out.
    /// </summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>The unit of the EEG: <c>V</c>, <c>mV</c>, <c>uV</c> or <c>nV</c>. It overrides any that the stream states.</summary>
    public string? Unit { get; init; }

    /// <summary>The seconds of signal after which reading ends; by default it never does. Gaps do not count.</summary>
    public double? Duration { get; init => field = Ensure.Positive(value); }

    /// <summary>The seconds of silence after which reading ends with an error; by default it waits for the sender to return.</summary>
    public double? Patience { get; init => field = Ensure.Positive(value); }

    /// <summary>The most seconds of signal that wait for a reader who has fallen behind; by default 120. Older ones are lost.</summary>
    public double Backlog { get; init => field = Ensure.Positive(value); } = 120;
}
