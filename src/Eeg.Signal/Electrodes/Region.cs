namespace Eeg.Signal;

/// <summary>The nine scalp regions of Bagherzadeh et al. (2023), extended by row to the whole 10-10 system.</summary>
public enum Region
{
    /// <summary>Fp and AF.</summary>
    Prefrontal,

    /// <summary>F.</summary>
    Frontal,

    /// <summary>FC.</summary>
    FrontalCentral,

    /// <summary>C.</summary>
    Central,

    /// <summary>CP.</summary>
    CentralParietal,

    /// <summary>P.</summary>
    Parietal,

    /// <summary>FT, T and TP.</summary>
    Temporal,

    /// <summary>PO.</summary>
    ParietalOccipital,

    /// <summary>O, I and CB.</summary>
    Occipital,
}
