namespace Eeg.Connectivity;

/// <summary>How the coefficients of an MVAR model are estimated.</summary>
public enum MvarMethod
{
    /// <summary>The smallest sum of squared residuals. It is the fastest, but does not promise a stable model.</summary>
    LeastSquares,

    /// <summary>The lattice of Vieira and Morf, which always gives a stable model. It takes no ridge or intercept, and allocates.</summary>
    VieiraMorf,
}
