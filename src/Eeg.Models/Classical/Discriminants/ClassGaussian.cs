using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>One class's share of the samples, its mean, and its shrunk covariance, divided by N.</summary>
internal sealed record ClassGaussian(double Prior, double[] Mean, double[][] Covariance)
{
    private const int MostFeatures = 8192;

    public static ClassGaussian Of(TrainingData data, int label, double? shrinkage)
    {
        if (data.Width > MostFeatures)
        {
            throw new EegException(
                $"A discriminant takes up to {MostFeatures} features, not {data.Width}. Reduce them with Pca, or use an Svm.");
        }
        ReadOnlyMemory<float>[] rows = [.. data.Rows.Where((_, index) => data.Labels[index] == label)];
        double[] mean = Columns.Means(rows);
        double[][] covariance = Columns.Covariance(rows, mean, data.Token);

        // A fixed shrinkage treats all features alike; the automatic one works on standardised features.
        double[] variances = [.. covariance.Select((row, index) => row[index])];
        double[] units = Array.ConvertAll(variances, variance => shrinkage is null && variance > 0 ? variance : 1);
        double level = variances.Zip(units, (variance, unit) => variance / unit).Average();
        double share = shrinkage ?? LedoitWolf(rows, mean, covariance, units, level);
        foreach (var (index, row) in covariance.Index())
        {
            TensorPrimitives.Multiply<double>(row, 1 - share, row);
            row[index] += share * level * units[index];
        }

        return new((double)rows.Length / data.Rows.Length, mean, covariance);
    }

    // Ledoit and Wolf (2004): the sampling variance of the covariance, over its squared distance from the target.
    private static double LedoitWolf(ReadOnlyMemory<float>[] rows, double[] mean, double[][] covariance, double[] units, double level)
    {
        double squares = covariance.Select((row, i) => row.Select((entry, j) => entry / units[i] * entry / units[j]).Sum()).Sum();
        double fourth = rows.Average(row =>
            Math.Pow(Columns.Centred(row.Span, mean).Select((value, j) => value * value / units[j]).Sum(), 2));
        double distance = squares - (mean.Length * level * level);
        return distance > 0 ? Math.Clamp((fourth - squares) / rows.Length / distance, 0, 1) : 0;
    }
}
