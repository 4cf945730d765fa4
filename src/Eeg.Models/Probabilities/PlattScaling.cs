namespace Eeg.Models;

/// <summary>Turns a model's evidence for each class into probabilities: Platt's scaling, for any number of classes.</summary>
internal sealed record PlattScaling(double Factor, double[] Offsets)
{
    public static PlattScaling None(int classes) => new(Factor: 1, Offsets: new double[classes]);

    public static double[] Softmax(double[] logits)
    {
        double largest = logits.Max();
        double[] weights = Array.ConvertAll(logits, logit => Math.Exp(logit - largest));
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    public double[] Apply(double[] evidence) => Softmax([.. evidence.Zip(Offsets, (value, offset) => (Factor * value) + offset)]);
}
