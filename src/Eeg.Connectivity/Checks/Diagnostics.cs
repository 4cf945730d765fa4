using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity;

/// <summary>The sums behind <see cref="MvarCheck"/>. Signals are tables with a row for each time.</summary>
internal static class Diagnostics
{
    public static double SpectralRadius(MvarParameters model)
    {
        // In units of each channel's noise the eigenvalues are the same, and channels on unlike scales do not upset the solver.
        int channels = model.Channels, size = channels * model.Order;
        double[] units = [.. Enumerable.Range(0, channels).Select(c => model.Noise[c, c] > 0 ? Math.Sqrt(model.Noise[c, c]) : 1)];
        Matrix<double> companion = Matrix<double>.Build.Dense(size, size, (row, column) => row < channels
            ? -model.Lag((column / channels) + 1)[row, column % channels] * units[column % channels] / units[row]
            : row - channels == column ? 1 : 0);
        return companion.Evd(Symmetricity.Asymmetric).EigenValues.Max(value => value.Magnitude);
    }

    /// <summary>
    /// T² times the sum over lags k of tr(Ck' C0⁻¹ Ck C0⁻¹) / (T - k), for the covariances Ck of the centred residuals.
    /// </summary>
    public static (double Statistic, int Freedom, double P) LjungBox(
        MvarParameters model, Matrix<double> basis, AlignedMatrix[] signals, int lags)
    {
        AlignedMatrix[] residuals = [.. signals.Select(signal => Residuals(model, basis, signal))];
        Matrix<double> whitener = NoiseModel.RootOf(LagProduct(residuals, 0)).Inverse();
        double count = residuals.Sum(table => table.Rows), statistic = 0;
        for (int lag = 1; lag <= lags; lag++)
        {
            double norm = (whitener * LagProduct(residuals, lag).TransposeAndMultiply(whitener)).FrobeniusNorm();
            statistic += count * count * norm * norm / residuals.Sum(table => Math.Max(0, table.Rows - lag));
        }

        int freedom = basis.ColumnCount * basis.ColumnCount * (lags - model.Order);
        return (statistic, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2));
    }

    /// <summary>100 (1 - |r of the simulation - r of the signals| / |r of the signals|), over the lags from 0.</summary>
    public static double Consistency(AlignedMatrix[] signals, AlignedMatrix simulation, int lags) =>
        Consistency(signals, lag => LagProduct([simulation], lag), lags);

    /// <summary>The same, from the model's spectrum at so many frequencies, best about as many as it remembers samples.</summary>
    public static double Consistency(AlignedMatrix[] signals, MvarParameters model, int frequencies, int lags)
    {
        int channels = model.Channels, area = channels * AlignedMatrix.Pad(channels);
        double[] grid = [.. Enumerable.Range(0, frequencies).Select(step => (step + 0.5) / (2 * frequencies))];
        var response = new ModelResponse(channels, model.Order, rate: 1, grid);
        AlignedMatrix power = new(1, area), packed = new(1, area), waves = new(2 * (lags + 1), 1), sums = new(2 * (lags + 1), area);
        response.Use(model, whiten: false);
        for (int frequency = 0; frequency < frequencies; frequency++)
        {
            response.TransferPower(frequency, power);
            response.PackedSpectrum(frequency, packed.Folded(0, channels));
            for (int lag = 0; lag <= lags; lag++)
                (waves[(2 * lag) + 1, 0], waves[2 * lag, 0]) = double.SinCosPi(2 * grid[frequency] * lag);
            Product.Add(sums, waves, packed, sums.Rows, area, depth: 1);
        }

        // The real part of the spectrum is the symmetric half of the packed one, and the imaginary part the other.
        Matrix<double> Covariance(int lag)
        {
            Matrix<double> byCosine = sums.Folded(2 * lag, channels).ToMatrix(channels, channels);
            Matrix<double> bySine = sums.Folded((2 * lag) + 1, channels).ToMatrix(channels, channels);
            return byCosine + byCosine.Transpose() - bySine + bySine.Transpose();
        }

        return Consistency(signals, Covariance, lags);
    }

    private static double Consistency(AlignedMatrix[] signals, Func<int, Matrix<double>> covarianceAt, int lags)
    {
        double[] seen = Correlations(lag => LagProduct(signals, lag), lags), modelled = Correlations(covarianceAt, lags);
        for (int index = 0; index < seen.Length; index++)
            modelled[index] = seen[index] == 0 ? 0 : modelled[index];
        return 100 * (1 - (Distance.Euclidean(seen, modelled) / Math.Sqrt(seen.Sum(value => value * value))));
    }

    private static double[] Correlations(Func<int, Matrix<double>> covarianceAt, int lags)
    {
        double[] scales = [.. covarianceAt(0).Diagonal().Select(square => square > 0 ? 1 / Math.Sqrt(square) : 0)];
        return [.. Enumerable.Range(0, lags + 1).SelectMany(lag =>
            covarianceAt(lag).MapIndexed((row, column, value) => value * scales[row] * scales[column]).ToRowMajorArray())];
    }

    private static Matrix<double> LagProduct(AlignedMatrix[] signals, int lag)
    {
        var sum = new AlignedMatrix(signals[0].Columns, signals[0].Columns);
        foreach (AlignedMatrix signal in signals.Where(signal => signal.Rows > lag))
            Product.Add(sum, signal.From(lag, 0).Transposed, signal, sum.Rows, sum.Rows, signal.Rows - lag);
        return sum.ToMatrix();
    }

    private static AlignedMatrix Residuals(MvarParameters model, Matrix<double> basis, AlignedMatrix signal)
    {
        int channels = model.Channels, rank = basis.ColumnCount;
        AlignedMatrix residuals = new(signal.Rows - model.Order, rank), sum = new(1, rank);
        for (int lag = 0; lag <= model.Order; lag++)
        {
            AlignedMatrix weights = model.Lag(lag).ToMatrix(channels, channels).TransposeThisAndMultiply(basis).ToTable();
            Product.Add(residuals, signal.From(model.Order - lag, 0), weights, residuals.Rows, rank, channels);
        }

        for (int row = 0; row < residuals.Rows; row++)
            Rows.Add(ref sum[0, 0], ref sum[0, 0], 1, ref residuals[row, 0], rank);
        for (int row = 0; row < residuals.Rows; row++)
            Rows.Add(ref residuals[row, 0], ref residuals[row, 0], -1.0 / residuals.Rows, ref sum[0, 0], rank);
        return residuals;
    }
}
