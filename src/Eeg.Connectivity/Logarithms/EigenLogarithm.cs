using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>The logarithm of one covariance by its eigenvalues, to full precision and with no limit on its conditioning.</summary>
internal static class EigenLogarithm
{
    [MethodImpl(AggressiveOptimization)]
    public static void TakeLogarithm(this SymmetricEigen eigen)
    {
        eigen.DecomposePositive();
        foreach (ref double value in eigen.Values.AsSpan())
            value = Math.Log(value);
        eigen.Recompose();
    }

    [MethodImpl(AggressiveOptimization)]
    public static void DecomposePositive(this SymmetricEigen eigen)
    {
        eigen.Decompose();
        double least = double.MaxValue, most = 0;
        foreach (double value in eigen.Values)
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        if (!(least > 1e-15 * most))
        {
            throw new EegException(
                Invariant($"A covariance must be positive definite, but its eigenvalues run from {least:G3} to {most:G3}. ")
                + "Add a share of the mean variance to its diagonal, and leave out windows in which every channel is flat.");
        }
    }
}
