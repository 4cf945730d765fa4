namespace Eeg.Models;

/// <summary>Turns a linear model's weights into its <see cref="FitReport.Patterns"/>.</summary>
internal static class LinearPatterns
{
    public static Dictionary<string, IReadOnlyList<FeatureValue>>? Of(TrainingData data, double[] means, double[] weights)
    {
        if (data.Samples.FeatureNames is null)
            return null;

        using var table = FloatTable.Of(data.Rows, data.Token);
        Columns.Centre(table, means, data.Token);
        return Of(data, table, Columns.Variances(table.Rows, means: new double[data.Width]), weights);
    }

    public static Dictionary<string, IReadOnlyList<FeatureValue>>? Of(
        TrainingData data, FloatTable centred, double[] variances, double[] weights)
    {
        if (data.Samples.FeatureNames is not { } names)
            return null;

        double[][] contrasts = Contrasts([.. weights.Chunk(data.Width)]);
        float[][] filters = Array.ConvertAll(contrasts, own => Array.ConvertAll(own, value => (float)value));
        float[][] evidence = new float[centred.Count][];
        float[][] products = centred.Sweep(filters, (row, own) => evidence[row] = own.ToArray(), data.Token);
        double[] squaredEvidence = [.. filters.Select((_, label) => evidence.Sum(row => (double)row[label] * row[label]))];

        double Correlation(int label, int feature) =>
            Math.Sqrt(centred.Count * variances[feature] * squaredEvidence[label]) is > 0 and double spread
                ? products[label][feature] / spread
                : 0;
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
