namespace Eeg.Evaluation;

/// <summary>The kinds of reason to doubt a score.</summary>
public enum ConcernKind
{
    /// <summary>Something of the test trials reached training.</summary>
    Leak,

    /// <summary>A test trial nearly copies a training trial.</summary>
    Duplicate,

    /// <summary>The stimulus predicts the label, and is both in training and in test.</summary>
    Stimulus,

    /// <summary>The time of recording predicts the label.</summary>
    Order,

    /// <summary>Someone was calibrated mostly on one class, which can erase the effect.</summary>
    Calibration,

    /// <summary>These people and trials cannot answer the question under this protocol.</summary>
    Design,

    /// <summary>The eyes, muscles, the signal's size or poor electrodes tell the classes apart nearly as well.</summary>
    Artefact,

    /// <summary>So does how the classes were recorded or stored.</summary>
    Equipment,

    /// <summary>People who are held out seem to be in training under some id.</summary>
    Identity,
}

/// <summary>A reason why a score may not mean what it seems to.</summary>
/// <param name="Kind">What sort of reason it is.</param>
/// <param name="Text">What was found, and what to run to settle it.</param>
public sealed record Concern(ConcernKind Kind, string Text)
{
    /// <summary>The most balanced accuracy, above chance, that it could account for; null if that has no bound.</summary>
    internal double? Reach { get; init; }

    /// <summary>The kind, as files and verdicts spell it.</summary>
    internal string KindName => SettingNames.Of(Kind.ToString());

    /// <inheritdoc/>
    public override string ToString() => $"Concern ({KindName}): {Text}";
}
