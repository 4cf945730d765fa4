using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Tells what a channel measures from its label and unit.</summary>
internal static partial class ChannelKinds
{
    /// <summary>The kind, or null for a voltage whose label says nothing.</summary>
    public static ChannelKind? Of(string name, string unit)
    {
        bool mayBeVoltage = unit == "" || ChannelInfo.MicrovoltsIn(unit) is not null;
        if (Electrode.Find(name) is not null)
            return mayBeVoltage ? ChannelKind.Eeg : ChannelKind.Other;

        string[] words = [.. Word().Matches(name).Concat(CamelCaseWord().Matches(name)).Select(match => match.Value.ToLowerInvariant())];
        if (words.Select(KindOfWord).FirstOrDefault(kind => kind is not null) is { } named)
            return named;
        if (!mayBeVoltage)
            return ChannelKind.Other;

        // A derivation is EEG unless it only joins two references, as A2-A1 does.
        if (name.Split('-').Select(Electrode.Find).ToArray() is [{ } first, { } second])
            return first.Region is null && second.Region is null ? ChannelKind.Other : ChannelKind.Eeg;
        return words is ["eeg", ..] || NumberedElectrode().IsMatch(name) ? ChannelKind.Eeg : null;
    }

    private static ChannelKind? KindOfWord(string word) => word switch
    {
        "status" or "trigger" or "triggers" or "trig" or "dtrig" or "trg" or "marker" or "markers" or "event" or "events" or "stim" or "sti"
            or "stimulus" or "elements" or "annotation" or "annotations" => ChannelKind.Marker,
        "loc" or "roc" => ChannelKind.Eog,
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
            or "interpolated" or "label" or "class" or "valence" or "arousal" or "subject" or "trial" or "epoch" or "time" or "timestamp"
            or "delta" or "theta" or "alpha" or "beta" or "gamma" => ChannelKind.Other,
        _ => null,
    };

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("[A-Z][a-z]+")]
    private static partial Regex CamelCaseWord();

    // Ch3, EXG Channel 0, 17, E128, BioSemi's B12, and 10-5 names such as FCC3h.
    [GeneratedRegex(
        @"^(((exg )?channel|chan|ch|electrode)[ _-]?\d+|[a-z]?\d+|[afcpotin]{2,3}(\d+h?|z))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedElectrode();
}
