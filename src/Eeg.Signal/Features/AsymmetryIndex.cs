namespace Eeg.Signal;

/// <summary>
/// The four pairs of valence and arousal indices in Al-Nafjan et al. (2017), equations 1-8, where α and β are band powers.
/// Left is the mean of AF3 and F3, right that of AF4 and F4, and all that of the four.
/// </summary>
public enum AsymmetryIndex
{
    /// <summary>Valence is β/α(left) - β/α(right); arousal is log2 of β/α(Fz).</summary>
    Vamvakousis,

    /// <summary>Valence is ln α(left) - ln α(right); arousal is -(ln α(left) + ln α(right)).</summary>
    Kirke,

    /// <summary>Valence is α/β(F4) - α/β(F3); arousal is α/β(all).</summary>
    Hayfa,

    /// <summary>
    /// Valence is α(F4) - β(F3), as printed, though the paper's text speaks of alpha on both sides; arousal is β/α(all).
    /// </summary>
    Ramirez,
}
