namespace Eeg.Models;

/// <summary>Turns a model's evidence for each class into probabilities: Platt's scaling, for any number of classes.</summary>
internal sealed record PlattScaling(double Factor, double[] Offsets)
{
    public static PlattScaling None(int classes) => new(Factor: 1, Offsets: new double[classes]);

    public static PlattScaling Load(ModelState state, int classes) =>
        new(state.GetFinite<double>("factor", length: 1)[0], state.GetFinite<double>("offsets", classes));

    public static double[] Softmax(double[] logits)
    {
        double largest = logits.Max();
        double[] weights = Array.ConvertAll(logits, logit => Math.Exp(logit - largest));
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    public double[] Apply(double[] evidence) => Softmax([.. evidence.Zip(Offsets, (value, offset) => (Factor * value) + offset)]);

    /// <summary>The probabilities of all classes, from the evidence for those that were present in training.</summary>
    public float[] Apply(double[] evidence, int[] present, int classes)
    {
        float[] probabilities = new float[classes];
        foreach (var (label, probability) in present.Zip(Apply(evidence)))
            probabilities[label] = (float)probability;
        return probabilities;
    }

    public void Save(ModelState state)
    {
        state.Set("factor", Factor);
        state.Set<double>("offsets", Offsets);
    }
}
