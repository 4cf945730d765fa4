using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Emotion;

/// <summary>
/// Which electrodes go together more than others do. What they all share, such as a reference, is taken out, and so is the pattern's
/// strength. Two patterns then fit from -1 to 1.
/// </summary>
internal sealed class RelationPattern
{
    private readonly Matrix<double> values;

    private RelationPattern(Matrix<double> values) => this.values = values;

    private int Size => values.RowCount;

    /// <param name="size">The number of electrodes.</param>
    /// <param name="correlation">That of two different ones.</param>
    public static RelationPattern Of(int size, Func<int, int, double> correlation)
    {
        Matrix<double> Build(Func<int, int, double> offDiagonal, double diagonal) =>
            Matrix<double>.Build.Dense(size, size, (row, column) => row == column ? diagonal : offDiagonal(row, column));

        Matrix<double> raw = Build(correlation, diagonal: 1);
        double[] means = [.. raw.RowSums().Select(sum => sum / size)];
        double mean = means.Average();
        double Centred(int row, int column) => raw[row, column] - means[row] - means[column] + mean;
        double[] spreads = [.. Enumerable.Range(0, size).Select(own => Math.Sqrt(Math.Max(1e-9, Centred(own, own))))];

        Matrix<double> scaled = Build((row, column) => Centred(row, column) / (spreads[row] * spreads[column]), diagonal: 0);
        double level = scaled.RowSums().Sum() / (size * (size - 1));
        Matrix<double> levelled = Build((row, column) => scaled[row, column] - level, diagonal: 0);
        return new RelationPattern(levelled / Math.Max(1e-9, levelled.FrobeniusNorm()));
    }

    /// <summary>The pattern of any scalp, on which likeness falls with distance; null unless every electrode has a place.</summary>
    public static RelationPattern? OfPlaces(IReadOnlyList<Channel> electrodes)
    {
        if (electrodes.Any(channel => channel.Position is null))
            return null;
        Vector3[] places = [.. electrodes.Select(channel => Vector3.Normalize(channel.Position!.Value))];
        return Of(places.Length, (row, column) => Math.Exp(-Vector3.DistanceSquared(places[row], places[column]) / 2));
    }

    public double Fit(RelationPattern other) => values.PointwiseMultiply(other.values).RowSums().Sum();

    /// <summary>Swaps two electrodes at a time in <paramref name="order"/>, while that raises the fit. Returns the fit reached.</summary>
    public double Reorder(int[] order, RelationPattern wanted)
    {
        while (true)
        {
            var ordered = new RelationPattern(Matrix<double>.Build.Dense(Size, Size, (row, column) => values[order[row], order[column]]));
            var (first, second, gain) = ordered.BestSwap(wanted);
            if (gain < 1e-6)
                return ordered.Fit(wanted);
            (order[first], order[second]) = (order[second], order[first]);
        }
    }

    private (int First, int Second, double Gain) BestSwap(RelationPattern wanted)
    {
        // How well each electrode's row would fit in each place.
        Matrix<double> fits = values * wanted.values;
        (int First, int Second, double Gain) best = (0, 0, 0);
        for (int first = 0; first < Size; first++)
        {
            for (int second = 0; second < first; second++)
            {
                double ofRows = fits[first, second] + fits[second, first] - fits[first, first] - fits[second, second];
                double gain = 2 * (ofRows + (2 * values[first, second] * wanted.values[first, second]));
                if (gain > best.Gain)
                    best = (first, second, gain);
            }
        }

        return best;
    }
}
