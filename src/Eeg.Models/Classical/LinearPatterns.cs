using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>Turns a linear model's weights into its <see cref="FitReport.Patterns"/>.</summary>
internal static class LinearPatterns
{
    public static Dictionary<string, IReadOnlyList<FeatureValue>>? Of(
        TrainingData data, ReadOnlyMemory<float>[] rows, double[] means, double[] weights)
    {
        if (data.Samples.FeatureNames is not { } names)
            return null;

        double[][] filters = Contrasts([.. weights.Chunk(data.Width)]);
        double[][] products = [.. filters.Select(_ => new double[data.Width])];
        double[] squaredEvidence = new double[filters.Length];
        double[] squares = new double[data.Width];
        double[] centred = new double[data.Width];
        foreach (ReadOnlyMemory<float> row in rows)
        {
            TensorPrimitives.ConvertChecked<float, double>(row.Span, centred);
            TensorPrimitives.Subtract(centred, means, centred);
            TensorPrimitives.MultiplyAdd<double>(centred, centred, squares, squares);
            for (int label = 0; label < filters.Length; label++)
            {
                double evidence = TensorPrimitives.Dot<double>(centred, filters[label]);
                squaredEvidence[label] += evidence * evidence;
                TensorPrimitives.MultiplyAdd<double>(centred, evidence, products[label], products[label]);
            }
        }

        double Correlation(int label, int feature) =>
            Math.Sqrt(squares[feature] * squaredEvidence[label]) is > 0 and double spread ? products[label][feature] / spread : 0;
        return data.Present.Index().ToDictionary(
            present => data.Samples.Classes[present.Item],
            IReadOnlyList<FeatureValue> (present) =>
                [.. names.Select((name, at) => new FeatureValue(name, Correlation(present.Index, at)))]);
    }

    // What all classes' weights have in common decides nothing.
    private static double[][] Contrasts(double[][] weights)
    {
        double[] common = [.. weights[0].Select((_, feature) => weights.Average(own => own[feature]))];
        return [.. weights.Select(own => own.Zip(common, (weight, shared) => weight - shared).ToArray())];
    }
}
