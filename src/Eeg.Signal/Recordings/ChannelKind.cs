namespace Eeg.Signal;

/// <summary>What a channel measures.</summary>
public enum ChannelKind
{
    /// <summary>Scalp voltage.</summary>
    Eeg,

    /// <summary>Eye movement.</summary>
    Eog,

    /// <summary>Muscle activity.</summary>
    Emg,

    /// <summary>Heart activity.</summary>
    Ecg,

    /// <summary>Skin conductance or resistance (GSR, EDA).</summary>
    SkinConductance,

    /// <summary>Breathing.</summary>
    Respiration,

    /// <summary>Blood volume (plethysmograph).</summary>
    Pulse,

    /// <summary>Skin temperature.</summary>
    Temperature,

    /// <summary>An accelerometer or gyroscope.</summary>
    Motion,

    /// <summary>Trigger or status codes, which filters leave alone.</summary>
    Marker,

    /// <summary>Anything else.</summary>
    Other,
}
