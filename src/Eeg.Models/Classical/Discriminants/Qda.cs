using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>
/// Quadratic discriminant analysis: Gaussian classes, each with its own covariance (divided by N - 1), and their shares of the training
/// samples as priors. Without shrinkage it matches scikit-learn's <c>QuadraticDiscriminantAnalysis</c>.
/// </summary>
public sealed record Qda : ILearner
{
    /// <inheritdoc cref="Lda.Shrinkage"/>
    public double? Shrinkage { get; init => field = Ensure.That(value, value is null or (>= 0 and <= 1), "from 0 to 1"); }

    /// <inheritdoc/>
    /// <exception cref="EegException">
    /// A class's shrunk covariance is singular, as it is with one sample, or by default with two.
    /// </exception>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, data =>
        new Densities([.. Enumerable.Range(0, data.ClassCount).Select(label => Estimate(data, label))]));

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) => new Densities([.. Enumerable.Range(0, classes)
        .Select(label => state.Part(Invariant($"class{label}")))
        .Select(part =>
            new Density(part.GetFinite<double>("logPrior", 1)[0], part.GetFinite<double>("mean", width), Cholesky.Load(part, width)))]));

    private Density Estimate(TrainingData data, int label)
    {
        var (prior, mean, covariance) = ClassGaussian.Of(data, label, Shrinkage);
        int count = data.Counts[label];
        foreach (double[] row in covariance)
            TensorPrimitives.Multiply<double>(row, count / (count - 1.0), row);
        return new(Math.Log(prior), mean, Cholesky.Of(covariance) ?? throw new EegException(
            $"Class {data.Samples.Classes[data.Present[label]]} has {count} samples, "
            + $"whose covariance over {data.Width} features is singular. "
            + "Set Shrinkage above 0, give more samples, or use Lda."));
    }

    private sealed record Density(double LogPrior, double[] Mean, Cholesky Factor);

    private sealed class Densities(Density[] classes) : Scorer
    {
        public override double[][] Score(ReadOnlyMemory<float>[] samples) => Array.ConvertAll(samples, sample => Softmax(Array.ConvertAll(
            classes,
            own => own.LogPrior - ((own.Factor.LogDeterminant + own.Factor.SquaredLength(Columns.Centred(sample.Span, own.Mean))) / 2))));

        public override void Save(ModelState state)
        {
            foreach (var (label, own) in classes.Index())
            {
                ModelState part = state.Part(Invariant($"class{label}"));
                part.Set("logPrior", own.LogPrior);
                part.Set<double>("mean", own.Mean);
                own.Factor.Save(part);
            }
        }
    }
}
