using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>The softmax of each class's bias plus its weights times the centred sample. The weights lie class after class.</summary>
internal sealed class LinearScorer(double[] centre, double[] weights, double[] biases) : Scorer
{
    /// <summary>A scorer whose centre is the mean of the training samples, with their patterns in its report.</summary>
    public static LinearScorer Fitted(TrainingData data, double[] centre, double[] weights, double[] biases) =>
        new(centre, weights, biases) { Report = FitReport.Empty with { Patterns = LinearPatterns.Of(data, centre, weights) } };

    public static LinearScorer Load(ModelState state, int width, int classes) => new(
        state.GetFinite<double>("centre", width),
        state.GetFinite<double>("weights", (long)classes * width),
        state.GetFinite<double>("biases", classes));

    public override double[][] Score(ReadOnlyMemory<float>[] samples) => Array.ConvertAll(samples, sample =>
    {
        double[] centred = Columns.Centred(sample.Span, centre);
        double Product(int own) => TensorPrimitives.Dot<double>(centred, weights.AsSpan(own * centre.Length, centre.Length));
        return Softmax([.. biases.Select((bias, own) => bias + Product(own))]);
    });

    public override void Save(ModelState state)
    {
        state.Set<double>("centre", centre);
        state.Set<double>("weights", weights);
        state.Set<double>("biases", biases);
    }
}
