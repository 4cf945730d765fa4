using System.Numerics.Tensors;

namespace Eeg.Connectivity;

/// <summary>
/// How long a model remembers, by squaring its companion matrix C. The block rows of a power of C follow from the last, one step of the
/// model each, so a squaring costs a fifth of a full product. It tells stability in a thirtieth of the time that the eigenvalues take.
/// </summary>
internal static class ModelMemory
{
    private const int MostSquarings = 24;
    private const double Diverged = 1e100;

    /// <summary>A number of samples after which any state has shrunk; null if the model is unstable, or all but.</summary>
    public static int? SamplesToForget(MvarParameters model)
    {
        int channels = model.Channels, size = channels * model.Order, last = size - channels;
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

            Product.Set(next.From(last, 0), power.From(last, 0), power, channels, size, size);
            for (int top = last - channels; top >= 0; top -= channels)
                StepOn(next, top, weights);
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

    /// <summary>Sets a block row to the one below it times C.</summary>
    private static void StepOn(AlignedMatrix power, int top, AlignedMatrix weights)
    {
        int channels = weights.Rows, size = weights.Columns;
        Product.Set(power.From(top, 0), power.From(top + channels, 0), weights, channels, size, channels);
        for (int row = top; row < top + channels; row++)
        {
            Span<double> shifted = power.Row(row)[..^channels];
            TensorPrimitives.Add(shifted, power.Row(row + channels)[channels..], shifted);
        }
    }
}
