using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Benchmarks;

/// <summary>
/// An MVAR fit and its measures, written straight from their formulas on Math.NET: the kernels' yardstick and their tests' oracle.
/// </summary>
internal sealed class MvarPlain
{
    /// <param name="stretches">Signals with a row for each channel.</param>
    /// <param name="order">The number of lags.</param>
    public MvarPlain(IEnumerable<Matrix<double>> stretches, int order)
    {
        Matrix<double>[] centred = [.. stretches.Select(Centre)];
        Matrix<double> Lagged(int lag) => centred
            .Select(signal => signal.SubMatrix(0, signal.RowCount, order - lag, signal.ColumnCount - order))
            .Aggregate((left, right) => left.Append(right));

        Matrix<double> now = Lagged(0), past = Enumerable.Range(1, order).Select(Lagged).Aggregate((upper, lower) => upper.Stack(lower));
        Matrix<double> weights = past.TransposeAndMultiply(past).Cholesky().Solve(past.TransposeAndMultiply(now)).Transpose();
        Matrix<double> residuals = now - (weights * past);
        Noise = residuals.TransposeAndMultiply(residuals) / now.ColumnCount;
        Coefficients = [.. Enumerable.Range(0, order).Select(lag => weights.SubMatrix(0, now.RowCount, lag * now.RowCount, now.RowCount))];
    }

    public Matrix<double>[] Coefficients { get; }

    public Matrix<double> Noise { get; }

    /// <summary>Both measures at each frequency, which is given in cycles a sample.</summary>
    public (Matrix<double>[] Ddtf, Matrix<double>[] Pdc) Measures(IEnumerable<double> frequencies)
    {
        Matrix<Complex> precision = Noise.Inverse().ToComplex();
        Matrix<Complex>[] systems = [.. frequencies.Select(SystemAt)];
        Matrix<double>[] transfers = [.. systems.Select(a => Magnitudes(a.Inverse()))];
        var inflow = transfers.Select(h => h.PointwisePower(2).RowSums()).Aggregate((left, right) => left + right).PointwiseSqrt();
        Matrix<double>[] ddtf = [.. systems.Zip(transfers, (a, h) =>
        {
            Matrix<double> g = Magnitudes(a.ConjugateTranspose() * precision * a);
            return h.MapIndexed((i, j, value) => value / inflow[i] * g[i, j] / Math.Sqrt(g[i, i] * g[j, j]));
        })];
        return (ddtf, [.. systems.Select(a => Magnitudes(a).NormalizeColumns(2))]);
    }

    private static Matrix<double> Centre(Matrix<double> signal)
    {
        var means = signal.RowSums() / signal.ColumnCount;
        return signal.MapIndexed((channel, _, value) => value - means[channel], Zeros.Include);
    }

    private static Matrix<double> Magnitudes(Matrix<Complex> matrix) => matrix.Map(value => value.Magnitude);

    public Matrix<Complex> SystemAt(double frequency) => Coefficients
        .Select((lag, index) => lag.ToComplex() * Complex.FromPolarCoordinates(1, -2 * Math.PI * frequency * (index + 1)))
        .Aggregate(Matrix<Complex>.Build.DenseIdentity(Noise.RowCount), (sum, term) => sum - term);
}
