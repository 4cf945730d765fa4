namespace Eeg.Signal;

/// <summary>How <see cref="WaveletEnergy"/> states a band's energy.</summary>
public enum EnergyForm
{
    /// <summary>Its share of the energy in alpha, beta and gamma together.</summary>
    Ree,

    /// <summary>The base-10 logarithm of that share.</summary>
    Lree,

    /// <summary>The magnitude of that logarithm.</summary>
    Alree,
}
