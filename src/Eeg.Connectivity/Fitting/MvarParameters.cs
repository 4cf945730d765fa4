namespace Eeg.Connectivity;

/// <summary>A fitted model in the layout that the kernels read. Matrices are indexed [target, source].</summary>
internal sealed class MvarParameters(int channels, int order)
{
    public int Channels => channels;

    public int Order => order;

    /// <summary>Row k is the matrix of lag k in A(f): the identity, and then each coefficient matrix negated.</summary>
    public AlignedMatrix Polynomial { get; } = new(order + 1, channels * AlignedMatrix.Pad(channels));

    /// <summary>The covariance of the residuals.</summary>
    public AlignedMatrix Noise { get; } = new(channels, channels);

    /// <summary>A matrix W for which W'W is the pseudo-inverse of <see cref="Noise"/>.</summary>
    public AlignedMatrix Whitener { get; } = new(channels, channels);

    /// <summary>The constant term, for the signal less its mean.</summary>
    public double[] Intercept { get; } = new double[channels];

    public Regularisation Regularisation { get; set; }

    public View Lag(int lag) => Polynomial.Folded(lag, channels);
}
