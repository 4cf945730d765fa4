namespace Eeg.Connectivity;

/// <summary>How well a model describes the signal that it was fitted to.</summary>
/// <param name="LjungBox">The multivariate Ljung-Box statistic of the residuals.</param>
/// <param name="DegreesOfFreedom">Those of its chi-squared distribution: channels² (lags - order), without empty dimensions.</param>
/// <param name="WhitenessP">The chance that white residuals give a statistic as large.</param>
/// <param name="Consistency">
/// The percentage of the signal's auto- and cross-correlations that the model reproduces; null for an unstable model, which has none.
/// </param>
/// <param name="SpectralRadius">The largest magnitude among the eigenvalues of the companion matrix.</param>
public sealed record MvarCheck(double LjungBox, int DegreesOfFreedom, double WhitenessP, double? Consistency, double SpectralRadius)
{
    /// <summary>Whether whiteness stands at the 5% level.</summary>
    public bool IsWhite => WhitenessP >= 0.05;

    /// <summary>Whether every eigenvalue lies inside the unit circle.</summary>
    public bool IsStable => SpectralRadius < 1;
}
