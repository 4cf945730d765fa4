namespace Eeg.Emotion;

/// <summary>What a <see cref="Recogniser"/> makes of a whole recording.</summary>
public sealed class Recognition
{
    internal Recognition(
        IReadOnlyList<Prediction> windows, float[] means, IReadOnlyList<string> classes, double unsureBelow, string[] warnings)
    {
        Label = classes[means.Best()];
        Scores = new OrderedDictionary<string, float>(classes.Zip(means, KeyValuePair.Create));
        IsUnsure = means.Max() < unsureBelow;
        Windows = windows;
        Warnings = warnings;
    }

    /// <summary>The class with the highest mean score.</summary>
    public string Label { get; }

    /// <summary>Whether that score is less than <see cref="Recogniser.UnsureBelow"/> asks.</summary>
    public bool IsUnsure { get; }

    /// <summary>Each class's mean score over the windows that could be scored, before any smoothing.</summary>
    public IReadOnlyDictionary<string, float> Scores { get; }

    /// <inheritdoc cref="Prediction.Affect"/>
    public AffectPoint? Affect => AffectPoint.Of(Scores);

    /// <summary>Each window in turn.</summary>
    public IReadOnlyList<Prediction> Windows { get; }

    /// <summary>The recogniser's <see cref="Recogniser.Warnings"/>, and those of this recording.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{(IsUnsure ? "unsure" : Label)} ({Scores[Label]:0.00})");
}
