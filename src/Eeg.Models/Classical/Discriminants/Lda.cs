using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>
/// Linear discriminant analysis: Gaussian classes with one covariance, and their shares of the training samples as priors.
/// It matches scikit-learn's <c>LinearDiscriminantAnalysis</c> with the <c>lsqr</c> solver.
/// </summary>
public sealed record Lda : ILearner
{
    /// <summary>
    /// The s, from 0 to 1, that turns each class's covariance S into (1 - s) S + s × its mean variance × I.
    /// Null, the default, chooses s by Ledoit and Wolf (2004) on standardised features.
    /// </summary>
    public double? Shrinkage { get; init => field = Ensure.That(value, value is null or (>= 0 and <= 1), "from 0 to 1"); }

    /// <inheritdoc/>
    /// <exception cref="EegException">The shrunk covariance is singular.</exception>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, Train);

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) => LinearScorer.Load(state, width, classes));

    private LinearScorer Train(TrainingData data)
    {
        ClassGaussian[] classes = [.. Enumerable.Range(0, data.ClassCount).Select(label => ClassGaussian.Of(data, label, Shrinkage))];
        double[][] pooled = [.. Enumerable.Range(0, data.Width).Select(_ => new double[data.Width])];
        foreach (ClassGaussian own in classes)
        {
            for (int row = 0; row < data.Width; row++)
                TensorPrimitives.MultiplyAdd<double>(own.Covariance[row], own.Prior, pooled[row], pooled[row]);
        }

        Cholesky factor = Cholesky.Of(pooled) ?? throw new EegException(
            $"The covariance of {data.Width} features over {data.Rows.Length} samples is singular. "
            + "Set Shrinkage above 0, or give more samples.");
        double[] centre = Columns.Means(data.Rows);
        double[][] offsets = [.. classes.Select(own => own.Mean.Zip(centre, (mean, overall) => mean - overall).ToArray())];
        double[][] weights = Array.ConvertAll(offsets, factor.Solve);
        return LinearScorer.Fitted(
            data,
            centre,
            [.. weights.SelectMany(row => row)],
            [.. classes.Select((own, label) => Math.Log(own.Prior) - (TensorPrimitives.Dot<double>(weights[label], offsets[label]) / 2))]);
    }
}
