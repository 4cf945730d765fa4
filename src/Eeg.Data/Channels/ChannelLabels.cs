using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>What the words in a channel's label say that it measures, for files and live streams alike.</summary>
internal static partial class ChannelLabels
{
    /// <summary>The kind that the first telling word names; null if none does. Words are matched whole: "Pedal" is not EDA.</summary>
    public static ChannelKind? KindNamedBy(string label) => DescribesAMarker().IsMatch(label)
        ? ChannelKind.Other
        : Words(label).Select(KindOfWord).FirstOrDefault(kind => kind is not null);

    /// <summary>The runs of letters, and then the parts of any that are written in camel case, all in lower case.</summary>
    public static string[] Words(string label) =>
        [.. Word().Matches(label).Concat(CamelCaseWord().Matches(label)).Select(match => match.Value.ToLowerInvariant())];

    /// <summary>Whether a label is that of a time, such as the two that some senders put beside a marker's value.</summary>
    public static bool NamesATime(string label) =>
        Words(label).Any(word => word is "time" or "timestamp" or "clock" or "date" or "latency");

    private static ChannelKind? KindOfWord(string word) => word switch
    {
        "status" or "trigger" or "triggers" or "trig" or "dtrig" or "trg" or "marker" or "markers" or "event" or "events" or "stim" or "sti"
            or "stimulus" or "elements" or "annotation" or "annotations" => ChannelKind.Marker,
        "loc" or "roc" or ['h' or 'v', 'e', 'o', _] => ChannelKind.Eog,
        _ when word.Contains("eog", StringComparison.Ordinal) => ChannelKind.Eog,
        _ when word.Contains("emg", StringComparison.Ordinal) => ChannelKind.Emg,
        _ when word.Contains("ecg", StringComparison.Ordinal) || word == "ekg" => ChannelKind.Ecg,
        "gsr" or "eda" or "scl" or "conductance" => ChannelKind.SkinConductance,
        "resp" or "respiration" or "breathing" or "airflow" => ChannelKind.Respiration,
        "plet" or "pleth" or "plethysmograph" or "ppg" or "bvp" or "pulse" => ChannelKind.Pulse,
        "temp" or "temperature" => ChannelKind.Temperature,
        "acc" or "accel" or "accelerometer" or "acceleration" or "gyro" or "gyroscope" or "motion" or "mot" => ChannelKind.Motion,
        [.. "acc" or "accel" or "gyro", 'x' or 'y' or 'z'] => ChannelKind.Motion,
        "aux" or "erg" or "ergo" or "misc" or "index" or "counter" or "sample" or "samples" or "battery" or "quality" or "cq" or "hsi"
            or "interpolated" or "interpolate" or "label" or "class" or "valence" or "arousal" or "subject" or "trial" or "epoch"
            or "time" or "timestamp" or "delta" or "theta" or "alpha" or "beta" or "gamma" => ChannelKind.Other,
        _ => null,
    };

    // EmotivPRO and OpenViBE write these beside the column that holds the marker itself.
    [GeneratedRegex(@"\b(Marker(Index|Type)|Event (Date|Duration))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DescribesAMarker();

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("[A-Z]?[a-z]+")]
    private static partial Regex CamelCaseWord();
}
