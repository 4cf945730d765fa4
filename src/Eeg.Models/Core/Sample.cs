namespace Eeg.Models;

/// <summary>One input to a learner, with where it came from.</summary>
/// <param name="Values">The numbers, row-major in the set's shape. They are not copied and must never change.</param>
/// <param name="Subject">Who was recorded.</param>
/// <param name="Trial">Which of that person's trials it comes from.</param>
/// <param name="Label">The index of its class, or <see cref="Unlabelled"/>.</param>
public sealed record Sample(ReadOnlyMemory<float> Values, string Subject, string Trial, int Label = Sample.Unlabelled)
{
    /// <summary>The label of a sample whose class is unknown or withheld.</summary>
    public const int Unlabelled = -1;

    /// <summary>The time within the trial.</summary>
    public TimeRange Time { get; init; }

    /// <summary>The channel, where each channel gives a sample of its own.</summary>
    public string? Channel { get; init; }
}
