namespace Eeg.Imaging;

/// <summary>
/// An analytic wavelet, given by its response Ψ(r) at r times its centre frequency.
/// Each peaks at Ψ(1) = 2 and is 0 for r ≤ 0, so a cosine of amplitude 1 has magnitude 1 in its own row.
/// </summary>
public enum Wavelet
{
    /// <summary>The generalised Morse wavelet (Lilly and Olhede 2009): Ψ = 2 r^β exp((β / γ)(1 - r^γ)).</summary>
    Morse,

    /// <summary>The analytic Morlet wavelet: Ψ = 2 exp(-(6 (r - 1))² / 2). A little sharper in time than the default Morse.</summary>
    Morlet,

    /// <summary>The bump wavelet: Ψ = 2 exp(1 - 1 / (1 - u²)) for u = 5 (r - 1) / 0.6 within ±1. The sharpest in frequency.</summary>
    Bump,
}
