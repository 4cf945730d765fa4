using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity;

/// <summary>A model's noise, as a mixture of as many independent unit sources as the signal has dimensions.</summary>
internal sealed class NoiseModel
{
    public NoiseModel(MvarParameters model, NullSpace empty)
    {
        if (empty.Count == model.Channels)
            throw new EegException("Every channel is flat, so there is no noise to describe. Check the recording.");

        Basis = empty.Complement();
        Matrix<double> root = RootOf(Basis.TransposeThisAndMultiply(model.Noise.ToMatrix()) * Basis);
        (Mixing, LogDeterminant) = (Basis * root, 2 * root.Diagonal().Sum(Math.Log));
    }

    /// <summary>Orthonormal columns that span the mixtures of channels which hold signal.</summary>
    public Matrix<double> Basis { get; }

    /// <summary>Channels x sources.</summary>
    public Matrix<double> Mixing { get; }

    public int Rank => Basis.ColumnCount;

    /// <summary>ln det Σ, without the empty dimensions.</summary>
    public double LogDeterminant { get; }

    public static Matrix<double> RootOf(Matrix<double> covariance) => covariance.TryRoot(new double[covariance.RowCount])
        ?? throw new EegException(
            "The model predicts the signal exactly, so its residuals cannot be examined. Use a lower order, or a ridge.");
}
