namespace Eeg.Emotion;

/// <summary>What a <see cref="Recogniser"/> makes of a whole recording.</summary>
public sealed class Recognition
{
    internal Recognition(IReadOnlyList<Prediction> windows, IReadOnlyList<string> classes, IReadOnlyList<string> warnings)
    {
        float[][] scored =
            [.. windows.Where(window => window.Fault is null).Select(window => classes.Select(name => window.Scores[name]).ToArray())];
        var whole = new Prediction(default, classes, scored.MeanScores());
        (Label, Scores, Windows, Warnings) = (whole.Label!, whole.Scores, windows, warnings);
    }

    /// <summary>The class with the highest mean score.</summary>
    public string Label { get; }

    /// <summary>Each class's mean score over the windows that could be scored.</summary>
    public IReadOnlyDictionary<string, float> Scores { get; }

    /// <summary>Each window in turn.</summary>
    public IReadOnlyList<Prediction> Windows { get; }

    /// <summary>The recogniser's <see cref="Recogniser.Warnings"/>, and those of this recording.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Label} ({Scores[Label]:0.00})");
}
