using System.Text.Json.Serialization;

namespace Eeg.Emotion;

/// <summary>Why a window was declined, for a program to act on. Later releases may add kinds.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<FaultKind>))]
public enum FaultKind
{
    /// <summary>The stream is still taking the person's rest.</summary>
    [JsonStringEnumMemberName("calibrating")]
    Calibrating,

    /// <summary>More samples were lost than can be bridged.</summary>
    [JsonStringEnumMemberName("lost-samples")]
    LostSamples,

    /// <summary>An electrode is flat, faint, clipped, joined to another, or gives only noise.</summary>
    [JsonStringEnumMemberName("poor-contact")]
    PoorContact,

    /// <summary>Mains hum drowns the signal, even after the recipe's filters.</summary>
    [JsonStringEnumMemberName("hum")]
    Hum,

    /// <summary>The signal is too large, as from movement, a blink or a wrong unit.</summary>
    [JsonStringEnumMemberName("too-large")]
    TooLarge,

    /// <summary>It could be EEG, but is far from any that the recogniser learned from.</summary>
    [JsonStringEnumMemberName("unlike-training")]
    UnlikeTraining,

    /// <summary>The program gives the channels in a wrong order or layout, or at a wrong rate.</summary>
    [JsonStringEnumMemberName("misfed")]
    Misfed,

    /// <summary>The recipe could make no sample of it.</summary>
    [JsonStringEnumMemberName("not-scorable")]
    NotScorable,
}
