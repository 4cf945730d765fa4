namespace Eeg.Emotion;

/// <summary>What a <see cref="Recogniser"/> makes of one window.</summary>
public sealed class Prediction
{
    internal Prediction(TimeRange time, IReadOnlyList<string> classes, IReadOnlyList<float> scores, double unsureBelow)
    {
        Time = time;
        IsUnsure = scores.Max() < unsureBelow;
        Label = IsUnsure ? null : classes[scores.Best()];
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

    /// <summary>The class with the highest score; null if there is a <see cref="Fault"/>, or it <see cref="IsUnsure"/>.</summary>
    public string? Label { get; }

    /// <summary>
    /// Each class's score; empty if there is a <see cref="Fault"/>. Scores sum to 1, and are probabilities only if the recipe has
    /// <see cref="Recipe.Probabilities"/>.
    /// </summary>
    public IReadOnlyDictionary<string, float> Scores { get; }

    /// <summary>Whether no class is as probable as <see cref="Recogniser.UnsureBelow"/> asks.</summary>
    public bool IsUnsure { get; }

    /// <summary>Why the window was declined, with the electrodes and what to do; normally null.</summary>
    public string? Fault { get; }

    /// <summary>
    /// What each electrode looked like; null without quality checks. A fault that was usual in training is listed, but not declined.
    /// </summary>
    public WindowQuality? Quality { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Fault is null ? Invariant($"{Time}: {Label ?? "unsure"} ({Scores.Values.Max():0.00})") : $"{Time}: not scored, since {Fault}";
}
