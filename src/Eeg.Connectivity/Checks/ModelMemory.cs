using System.Numerics.Tensors;

namespace Eeg.Connectivity;

/// <summary>How long a model remembers, by squaring its companion matrix, which is several times as fast as its eigenvalues.</summary>
internal static class ModelMemory
{
    private const int MostSquarings = 24;
    private const double Diverged = 1e100;

    /// <summary>A number of samples after which any state has shrunk; null if the model is unstable, or all but.</summary>
    public static int? SamplesToForget(MvarParameters model)
    {
        int channels = model.Channels, size = channels * model.Order;
        AlignedMatrix weights = WeightsOf(model), power = new(size, size), next = new(size, size);
        for (int row = 0; row < size; row++)
        {
            if (row < channels)
                weights.Row(row).CopyTo(power.Row(row));
            else
                power[row, row - channels] = 1;
        }

        for (int squarings = 0; squarings < MostSquarings; squarings++)
        {
            double norm = Math.Sqrt(Enumerable.Range(0, size).Sum(row => TensorPrimitives.SumOfSquares<double>(power.Row(row))));
            if (norm < 1)
                return 1 << squarings;
            if (!(norm < Diverged))
                return null;

            Product.Set(next, power, power, size, size, size);
            (power, next) = (next, power);
        }

        return null;
    }

    // In units of each channel's noise, so that channels on unlike scales count alike in the norm.
    private static AlignedMatrix WeightsOf(MvarParameters model)
    {
        int channels = model.Channels;
        double[] units = [.. Enumerable.Range(0, channels).Select(c => model.Noise[c, c] > 0 ? Math.Sqrt(model.Noise[c, c]) : 1)];
        var weights = new AlignedMatrix(channels, channels * model.Order);
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < weights.Columns; column++)
                weights[row, column] = -model.Lag((column / channels) + 1)[row, column % channels] * units[column % channels] / units[row];
        }

        return weights;
    }
}
