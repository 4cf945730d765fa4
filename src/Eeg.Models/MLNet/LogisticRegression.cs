using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Eeg.Models;

/// <summary>
/// Multinomial logistic regression, trained by ML.NET's L-BFGS. It minimises C × the summed log loss + |weights|² / 2, as scikit-learn
/// does.
/// Put <see cref="Standardise"/> before it unless the features share a unit.
/// </summary>
public sealed record LogisticRegression : ILearner
{
    /// <summary>The weight of the data against the penalty, so smaller is smoother; by default 1.</summary>
    public double C { get; init => field = Ensure.Positive(value); } = 1;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, Train);

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) => LinearScorer.Load(state, width, classes));

    private LinearScorer Train(TrainingData data)
    {
        var context = new MLContext(data.Context.Seed);
        var trainer = context.MulticlassClassification.Trainers.LbfgsMaximumEntropy(new LbfgsMaximumEntropyMulticlassTrainer.Options
        {
            L1Regularization = 0,

            // For two classes scikit-learn penalises the difference between their weights, which is twice the penalty on the two.
            L2Regularization = (float)((data.ClassCount == 2 ? 2 : 1) / C),
            OptimizationTolerance = 1e-8f,
            DenseOptimizer = true,

            // Several threads would sum in an order that depends on their number.
            NumberOfThreads = 1,
        });

        // The biases are not penalised, so centring changes only the conditioning.
        double[] centre = Columns.Means(data.Rows);
        MaximumEntropyModelParameters fitted = trainer.Fit(data.ToCentredView(centre)).Model;
        data.Token.ThrowIfCancellationRequested();
        VBuffer<float>[] weights = [];
        fitted.GetWeights(ref weights, out int classes);
        return LinearScorer.Fitted(
            data,
            centre,
            [.. weights.Take(classes).SelectMany(row => row.DenseValues(), (_, weight) => (double)weight)],
            [.. fitted.GetBiases().Select(bias => (double)bias)]);
    }
}
