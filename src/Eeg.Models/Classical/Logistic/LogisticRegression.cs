namespace Eeg.Models;

/// <summary>
/// Multinomial logistic regression, trained by L-BFGS. It minimises C × the summed log loss + |weights|² / 2, as scikit-learn does.
/// Put <see cref="Standardise"/> before it unless the features share a unit.
/// </summary>
public sealed record LogisticRegression : ILearner
{
    /// <summary>The weight of the data against the penalty, so smaller is smoother; by default 1.</summary>
    public double C { get; init => field = Ensure.Positive(value); } = 1;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, data =>
    {
        // The biases are not penalised, so centring changes only the conditioning.
        using var table = FloatTable.Of(data.Rows, data.Token);
        double[] centre = Columns.Means(table.Rows);
        double[] variances = Columns.Variances(table.Rows, centre);
        Columns.Centre(table, centre, data.Token);
        return Train(data, table, centre, variances);
    });

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) => LinearScorer.Load(state, width, classes));

    /// <summary>Both fits of <see cref="Standardise"/> and then this, on one copy of the samples in place of two.</summary>
    internal (ITransform Scaling, IModel Model) FitStandardised(SampleSet training, FitContext? context)
    {
        CancellationToken cancellationToken = context?.CancellationToken ?? default;
        using var table = FloatTable.Of(training.Rows(), cancellationToken);
        ITransform scaling = Standardise.InPlace(table, cancellationToken);
        var (centre, variances) = (Filled(table.Width, 0), Filled(table.Width, 1));
        return (scaling, Classifier.Fit(training, context, data => Train(data, table, centre, variances)));
    }

    private static double[] Filled(int length, double value) => [.. Enumerable.Repeat(value, length)];

    private LinearScorer Train(TrainingData data, FloatTable centred, double[] centre, double[] variances)
    {
        // The first gradient grows with C, while the penalty that settles the last digits does not.
        double tolerance = 1e-5 / Math.Clamp(C, 1, 1000);
        var loss = new LogisticLoss(centred, variances, data, C);
        var (best, hasConverged) = Lbfgs.Minimise(loss.At, loss.Start(), tolerance);
        var (weights, biases) = loss.ByClass(best);
        string[] warnings =
            hasConverged ? [] : ["The logistic regression stopped before it converged. Standardise the features, or lower C."];
        var patterns = LinearPatterns.Of(data, centred, variances, weights);
        return new LinearScorer(centre, weights, biases) { Report = new FitReport([], warnings) { Patterns = patterns } };
    }
}
