namespace Eeg.Models;

/// <summary>How an <see cref="Svm"/> compares two samples.</summary>
public enum SvmKernel
{
    /// <summary>The Gaussian radial basis function, exp(-γ |x - y|²).</summary>
    Rbf,

    /// <summary>The dot product.</summary>
    Linear,
}
