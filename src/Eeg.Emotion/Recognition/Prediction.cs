namespace Eeg.Emotion;

/// <summary>What a <see cref="Recogniser"/> makes of one window.</summary>
public sealed class Prediction
{
    internal Prediction(TimeRange time, IReadOnlyList<string> classes, IReadOnlyList<float> scores)
    {
        Time = time;
        Label = classes[scores.Best()];
        Scores = new OrderedDictionary<string, float>(classes.Zip(scores, KeyValuePair.Create));
    }

    internal Prediction(TimeRange time, string fault)
    {
        Time = time;
        Fault = fault;
        Scores = new Dictionary<string, float>();
    }

    /// <summary>The window, in seconds from the start of the recording or stream.</summary>
    public TimeRange Time { get; }

    /// <summary>The class with the highest score; null if there is a <see cref="Fault"/>.</summary>
    public string? Label { get; }

    /// <summary>
    /// Each class's score; empty if there is a <see cref="Fault"/>. Scores sum to 1, but are not calibrated probabilities.
    /// </summary>
    public IReadOnlyDictionary<string, float> Scores { get; }

    /// <summary>Why the window could not be scored, such as a flat electrode; normally null.</summary>
    public string? Fault { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Label is null ? $"{Time}: not scored, since {Fault}" : Invariant($"{Time}: {Label} ({Scores[Label]:0.00})");
}
