namespace Eeg.Emotion;

/// <summary>Devices whose electrodes a recipe can be trained for.</summary>
public enum Headset
{
    /// <summary>No device in particular.</summary>
    None,

    /// <summary>Interaxon's Muse: TP9, AF7, AF8 and TP10.</summary>
    Muse,

    /// <summary>Emotiv's EPOC: AF3, F7, F3, FC5, T7, P7, O1, O2, P8, T8, FC6, F4, F8 and AF4.</summary>
    Epoc,

    /// <summary>Emotiv's Insight: AF3, T7, Pz, T8 and AF4.</summary>
    Insight,

    /// <summary>OpenBCI's Cyton, in its usual places: Fp1, Fp2, C3, C4, P7, P8, O1 and O2.</summary>
    Cyton,

    /// <summary>Neurosity's Crown: CP3, C3, F5, PO3, PO4, F6, C4 and CP4.</summary>
    Crown,

    /// <summary>g.tec's Unicorn: Fz, C3, Cz, C4, Pz, PO7, Oz and PO8.</summary>
    Unicorn,
}
