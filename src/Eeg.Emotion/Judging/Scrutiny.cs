namespace Eeg.Emotion;

/// <summary>How closely windows are looked at.</summary>
/// <param name="Gate">Null if quality is not checked.</param>
/// <param name="EstimatesElectrodes">Whether a bad electrode is estimated from its neighbours, where it would cost the window.</param>
internal sealed record Scrutiny(QualityGate? Gate, bool EstimatesElectrodes = false)
{
    /// <summary>The person's own removal of the eyes, if one is fitted.</summary>
    public EyeCleaning? Eyes { get; init; }

    /// <summary>That of a study, which leaves out only what cannot be analysed at all.</summary>
    public static Scrutiny None { get; } = new(Gate: null);
}
