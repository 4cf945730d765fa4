namespace Eeg.Models;

/// <summary>
/// The penalised loss of a logistic regression. A point holds the weights and then the bias of each class, in units that make the
/// curvature along each about 1. Of two classes only the second has any, since scikit-learn penalises the difference between the two.
/// </summary>
internal sealed class LogisticLoss
{
    private readonly FloatTable table;
    private readonly TrainingData data;
    private readonly double c;
    private readonly double[] units;
    private readonly double[] lossOfRow;
    private readonly float[] errors;

    /// <param name="table">The centred features.</param>
    /// <param name="variances">Theirs, roughly.</param>
    /// <param name="data">Their classes.</param>
    /// <param name="c">The weight of the data against the penalty.</param>
    public LogisticLoss(FloatTable table, double[] variances, TrainingData data, double c)
    {
        (this.table, this.data, this.c) = (table, data, c);
        double ofBias = c * table.Count / 4;
        units = [.. variances.Select(variance => 1 / Math.Sqrt(1 + (ofBias * variance))), 1 / Math.Sqrt(ofBias)];
        lossOfRow = new double[table.Count];
        errors = new float[table.Count * Free];
    }

    /// <summary>The number of classes with weights of their own.</summary>
    private int Free => data.ClassCount == 2 ? 1 : data.ClassCount;

    /// <summary>The number of classes before those, whose evidence is 0.</summary>
    private int Fixed => data.ClassCount - Free;

    /// <summary>The best point without weights.</summary>
    public double[] Start()
    {
        double[] point = new double[Free * units.Length];
        for (int own = 0; own < Free; own++)
            point[((own + 1) * units.Length) - 1] = Math.Log((double)data.Counts[Fixed + own] / data.Counts[0]) / units[^1];
        return point;
    }

    public (double Value, double[] Gradient) At(double[] point)
    {
        double[][] parameters = Parameters(point);
        float[][] weights = Array.ConvertAll(parameters, own => Array.ConvertAll(own[..^1], weight => (float)weight));
        float[][] slopes = table.Sweep(weights, (row, products) => Weigh(row, products, parameters), data.Token);

        double value = c * lossOfRow.Sum();
        double[] gradient = new double[point.Length];
        for (int own = 0; own < Free; own++)
        {
            Span<double> part = gradient.AsSpan(own * units.Length, units.Length);
            for (int feature = 0; feature < table.Width; feature++)
            {
                double weight = parameters[own][feature];
                value += weight * weight / 2;
                part[feature] = units[feature] * (weight + (c * slopes[own][feature]));
            }

            for (int row = 0; row < table.Count; row++)
                part[^1] += units[^1] * c * errors[(row * Free) + own];
        }

        return (value, gradient);
    }

    /// <summary>The weights of all classes one after another, and their biases.</summary>
    public (double[] Weights, double[] Biases) ByClass(double[] point)
    {
        double[][] all = Parameters(point);
        if (all is [double[] difference])
            all = [Array.ConvertAll(difference, value => -value / 2), Array.ConvertAll(difference, value => value / 2)];
        return ([.. all.SelectMany(own => own[..^1])], Array.ConvertAll(all, own => own[^1]));
    }

    private double[][] Parameters(double[] point) =>
        [.. point.Chunk(units.Length).Select(own => own.Zip(units, (value, unit) => value * unit).ToArray())];

    /// <summary>Turns a row's products into the errors of its probabilities.</summary>
    private void Weigh(int row, Span<float> products, double[][] parameters)
    {
        double Evidence(ReadOnlySpan<float> values, int own) => own < 0 ? 0 : values[own] + parameters[own][^1];

        double largest = double.NegativeInfinity;
        for (int own = -Fixed; own < Free; own++)
            largest = Math.Max(largest, Evidence(products, own));
        double total = 0;
        for (int own = -Fixed; own < Free; own++)
            total += Math.Exp(Evidence(products, own) - largest);
        double logOfTotal = largest + Math.Log(total);

        int right = data.Labels[row] - Fixed;
        lossOfRow[row] = logOfTotal - Evidence(products, right);
        for (int own = 0; own < Free; own++)
            errors[(row * Free) + own] = products[own] = (float)(Math.Exp(Evidence(products, own) - logOfTotal) - (own == right ? 1 : 0));
    }
}
