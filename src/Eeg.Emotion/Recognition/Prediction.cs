using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eeg.Emotion;

/// <summary>What a <see cref="Recogniser"/> makes of one window. System.Text.Json reads it back too, but for its quality.</summary>
/// <example>
/// <code>
/// Prediction calm = Prediction.Scored(new TimeRange(0, 6), new Dictionary&lt;string, float&gt; { ["calm"] = 0.8f, ["tense"] = 0.2f });
/// Prediction loose = Prediction.Declined(new TimeRange(2, 6), FaultKind.PoorContact, "T7 is loose", "T7");
/// </code>
/// </example>
public sealed class Prediction
{
    [JsonConstructor]
    internal Prediction(
        TimeRange time, IReadOnlyDictionary<string, float>? scores, bool isUnsure, string? fault, FaultKind? faultKind,
        IReadOnlyList<string>? faultElectrodes)
    {
        Time = time;
        Scores = new OrderedDictionary<string, float>(scores ?? new Dictionary<string, float>());
        if (fault is null && Scores.Count == 0)
            throw new ArgumentException("A prediction needs scores or a fault.", nameof(scores));

        IsUnsure = isUnsure;
        Fault = fault;
        FaultKind = faultKind;
        FaultElectrodes = faultElectrodes ?? [];
        Label = isUnsure || fault is not null ? null : Scores.MaxBy(score => score.Value).Key;
    }

    /// <summary>The window, in seconds from the start of the recording or stream, or on the clock of a stream's time stamps.</summary>
    public TimeRange Time { get; }

    /// <summary>The class with the highest score; null if there is a <see cref="Fault"/>, or it <see cref="IsUnsure"/>.</summary>
    public string? Label { get; }

    /// <summary>
    /// Each class's score; empty if there is a <see cref="Fault"/>. Scores sum to 1, and are probabilities only if the recipe has
    /// <see cref="Recipe.Probabilities"/>.
    /// </summary>
    public IReadOnlyDictionary<string, float> Scores { get; }

    /// <summary>The scores as a point on the plane of valence and arousal; null unless they are of the four quadrants.</summary>
    public AffectPoint? Affect => AffectPoint.Of(Scores);

    /// <summary>Whether no class is as probable as <see cref="Recogniser.UnsureBelow"/> asks.</summary>
    public bool IsUnsure { get; }

    /// <summary>Why the window was declined, with the electrodes and what to do; normally null.</summary>
    public string? Fault { get; }

    /// <summary>The kind of the <see cref="Fault"/>, for a program to act on.</summary>
    public FaultKind? FaultKind { get; }

    /// <summary>The channels that the <see cref="Fault"/> is about; while calibrating, those of the <see cref="Advice"/>.</summary>
    public IReadOnlyList<string> FaultElectrodes { get; }

    /// <summary>What the wearer could improve although it did not decide this window, such as strong hum that was filtered out.</summary>
    public string? Advice { get; init; }

    /// <summary>The electrodes that were estimated from their neighbours, after <see cref="Recogniser.EstimatingBadElectrodes"/>.</summary>
    public IReadOnlyList<string> EstimatedElectrodes { get; init => field = value ?? []; } = [];

    /// <summary>How much of the window was lost and bridged, in the channel that lost most.</summary>
    public double BridgedSeconds { get; init; }

    /// <summary>
    /// What each electrode looked like; null without quality checks. A fault that was usual in training is listed, but not declined.
    /// </summary>
    public WindowQuality? Quality { get; internal init; }

    /// <summary>A prediction with these scores, for an app's own tests.</summary>
    public static Prediction Scored(TimeRange time, IReadOnlyDictionary<string, float> scores, bool isUnsure = false) =>
        new(time, scores, isUnsure, fault: null, faultKind: null, faultElectrodes: []);

    /// <summary>A declined window, for an app's own tests.</summary>
    public static Prediction Declined(TimeRange time, FaultKind kind, string fault, params IReadOnlyList<string> electrodes)
    {
        ArgumentNullException.ThrowIfNull(fault);
        return new Prediction(time, scores: null, isUnsure: false, fault, kind, [.. electrodes]);
    }

    /// <summary>Reads what <see cref="ToJson"/> wrote, as <c>predict --json</c> and <c>listen --json</c> print it.</summary>
    /// <exception cref="JsonException">It is no prediction.</exception>
    public static Prediction FromJson(string json) => PredictionJson.Read(json);

    /// <summary>One line of JSON, with all but the <see cref="Quality"/>.</summary>
    public string ToJson() => PredictionJson.Write(this);

    /// <inheritdoc/>
    public override string ToString() =>
        Fault is null ? Invariant($"{Time}: {Label ?? "unsure"} ({Scores.Values.Max():0.00})") : $"{Time}: not scored, since {Fault}";
}
