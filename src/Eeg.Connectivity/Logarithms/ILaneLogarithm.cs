using System.Runtime.Intrinsics;

namespace Eeg.Connectivity;

/// <summary>Takes the logarithms of several symmetric matrices at once. No lane's result depends on what the others hold.</summary>
internal interface ILaneLogarithm
{
    int Lanes { get; }

    static ILaneLogarithm For(int size) =>
        Vector512.IsHardwareAccelerated ? new LaneLogarithm<WideLanes<double>>(size) : new LaneLogarithm<PortableLanes<double>>(size);

    /// <summary>Puts the lower triangle of a matrix in a lane.</summary>
    void Load(int lane, View matrix);

    void Take();

    /// <summary>
    /// Writes the lower triangle of a lane's logarithm, unless the matrix was not positive definite, or so nearly singular that
    /// <see cref="LogFractions"/> do not reach over its eigenvalues.
    /// </summary>
    bool TryRead(int lane, View logarithm);
}
