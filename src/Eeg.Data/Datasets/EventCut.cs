namespace Eeg.Data;

/// <summary>A trial at each event with some text. Times are in seconds.</summary>
/// <param name="Event">
/// The event's text. Letter case and runs of blanks do not matter, and BrainVision's <c>Stimulus/S  1</c> also goes by <c>S 1</c>.
/// </param>
public sealed record EventCut(string Event)
{
    /// <summary>From the event to the start of its trial; below 0 for a trial that starts before it.</summary>
    public double Start { get; init => field = Ensure.That(value, double.IsFinite(value), "a number"); }

    /// <summary>How long each trial lasts; null to end it at <see cref="Until"/>, or else where the event itself ends.</summary>
    public double? Duration { get; init => field = Ensure.Positive(value); }

    /// <summary>The text of the event that ends each trial, in place of a <see cref="Duration"/>.</summary>
    public string? Until { get; init; }

    /// <summary>How much rest to take from directly before each trial.</summary>
    public double Baseline { get; init => field = Ensure.That(value, value >= 0 && double.IsFinite(value), "0 or more"); }

    /// <summary>The trials' class; null for the <see cref="Event"/>.</summary>
    public string? Label { get; init; }
}
