using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// A discriminant with equal priors that takes features as independent. It needs one pass over the trials, and gives a feature only as much
/// weight as its classes differ beyond chance, so that one telling electrode is not lost among many.
/// </summary>
internal sealed class NearestCentre
{
    // Rounding moves a constant by far less.
    private const double LeastVariance = 1e-12;

    private readonly (int Label, double[] Mean)[] centres;
    private readonly double[] weights;

    public NearestCentre((double[] Row, int Label)[] training)
    {
        int width = training[0].Row.Length;
        var byClass = training.GroupBy(own => own.Label, own => own.Row).ToArray();
        double[] overall = MeanOf([.. training.Select(own => own.Row)]);
        centres = Array.ConvertAll(byClass, own => (own.Key, MeanOf([.. own])));

        double[] within = new double[width];
        double[] between = new double[width];
        double[] step = new double[width];
        void AddSquares(double[] from, double[] to, double times, double[] sums)
        {
            TensorPrimitives.Subtract(from, to, step);
            TensorPrimitives.Multiply<double>(step, step, step);
            TensorPrimitives.MultiplyAdd(step, times, sums, sums);
        }

        foreach (var (rows, centre) in byClass.Zip(centres))
        {
            AddSquares(centre.Mean, overall, rows.Count() / (centres.Length - 1.0), between);
            foreach (double[] row in rows)
                AddSquares(row, centre.Mean, 1.0 / Math.Max(1, training.Length - centres.Length), within);
        }

        weights = [.. between.Zip(within, Weight)];
    }

    /// <summary>The nearest class; several in a tie.</summary>
    public int[] Likeliest(double[] row)
    {
        double DistanceTo(double[] mean) => weights.Select((weight, column) => weight * Math.Pow(row[column] - mean[column], 2)).Sum();

        double[] distances = Array.ConvertAll(centres, centre => DistanceTo(centre.Mean));
        double least = distances.Min();
        return [.. centres.Where((_, index) => distances[index] <= least * (1 + 1e-9)).Select(centre => centre.Label)];
    }

    // The two are equal where the classes do not differ.
    private static double Weight(double between, double within) =>
        between <= Math.Max(LeastVariance, within) ? 0 : (1 - (within / between)) / Math.Max(within, 1e-6 * between);

    private static double[] MeanOf(double[][] rows)
    {
        double[] mean = new double[rows[0].Length];
        foreach (double[] row in rows)
            TensorPrimitives.Add(mean, row, mean);
        TensorPrimitives.Divide(mean, rows.Length, mean);
        return mean;
    }
}
