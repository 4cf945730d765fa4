namespace Eeg.Connectivity;

/// <summary>
/// A measure of the link from channel j to channel i, as a magnitude from 0 to 1. With A(f) = I - sum of A_k exp(-2 pi i f k / rate)
/// and noise covariance Σ: H is the inverse of A, S = H Σ H*, and G = A* Σ⁻¹ A.
/// </summary>
public enum ConnectivityMeasure
{
    /// <summary>Direct DTF: <see cref="FfDtf"/> times <see cref="PartialCoherence"/> (Korzeniewska et al. 2003).</summary>
    Ddtf,

    /// <summary>Partial directed coherence: |Aij| over the norm of column j (Baccalá and Sameshima 2001).</summary>
    Pdc,

    /// <summary>Generalised PDC: the same with row k of A divided by sqrt(Σkk), so that the channels' scales do not matter.</summary>
    Gpdc,

    /// <summary>
    /// Directed transfer function: |Hij| over the norm of row i (Kamiński and Blinowska 1991). It includes indirect flow.
    /// </summary>
    Dtf,

    /// <summary>Full-frequency DTF: |Hij| over the norm of row i across all frequencies of the grid.</summary>
    FfDtf,

    /// <summary>|Sij| / sqrt(Sii Sjj), which has no direction.</summary>
    Coherence,

    /// <summary>|Gij| / sqrt(Gii Gjj): the coherence left once all other channels are accounted for.</summary>
    PartialCoherence,
}
