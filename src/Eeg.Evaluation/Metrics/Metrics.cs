using MathNet.Numerics.Statistics;

namespace Eeg.Evaluation;

/// <summary>How well held-out samples, or held-out trials, were classified.</summary>
public sealed class Metrics
{
    private readonly IReadOnlyList<ConfusionMatrix> folds;
    private readonly IReadOnlyList<Answer> pooled;
    private readonly Lazy<FoldDependence> dependence;

    internal Metrics(
        IReadOnlyList<string> classes,
        IReadOnlyList<Answer> pooled,
        IEnumerable<IEnumerable<Answer>> folds,
        Lazy<FoldDependence> dependence)
    {
        ConfusionMatrix Count(IEnumerable<Answer> answers) => new(classes, answers.Select(answer => (answer.Actual, answer.Predicted)));

        this.pooled = pooled;
        this.dependence = dependence;
        this.folds = [.. folds.Select(Count)];
        Pooled = Count(pooled);
        BySubject = new OrderedDictionary<string, ConfusionMatrix>(
            pooled.GroupBy(answer => answer.Trial.Subject).Select(person => KeyValuePair.Create(person.Key, Count(person))));
        RocAuc = Evaluation.RocAuc.Of([.. pooled.Select(answer => (answer.Actual, answer.Scores))]);
    }

    /// <summary>All folds together, with accuracy, balanced accuracy, precision, recall, F1, kappa and the majority baseline.</summary>
    public ConfusionMatrix Pooled { get; }

    /// <summary>Each fold on its own, in the order of <see cref="StudyResult.Folds"/>.</summary>
    public IReadOnlyList<ConfusionMatrix> ByFold => folds;

    /// <summary>Each person on their own.</summary>
    public IReadOnlyDictionary<string, ConfusionMatrix> BySubject { get; }

    /// <summary>The mean one-against-rest area under the ROC curve of the pooled scores; none if only one class was tested.</summary>
    public double? RocAuc { get; }

    /// <summary>
    /// A 95% interval for the pooled accuracy, from the spread between people with Nadeau and Bengio's correction for folds that share
    /// their training data; none with a single person.
    /// </summary>
    public Interval? AccuracyInterval => Accuracy.Interval();

    /// <summary>The 95% interval of the pooled balanced accuracy.</summary>
    public Interval? BalancedAccuracyInterval => BalancedAccuracy.Interval();

    /// <summary>
    /// The probability error, which the literature calls the expected calibration error:
    /// how far the highest score lies, on average, from the share of such answers that was right, in ten
    /// bins of equal width. Near 0, scores can be read as probabilities.
    /// </summary>
    public double CalibrationError => Reliability.Sum(bin => bin.Share * Math.Abs(bin.Confidence - bin.Accuracy));

    internal IReadOnlyList<ReliabilityBin> Reliability => field ??= Evaluation.Reliability.Of(pooled);

    internal Estimate BalancedAccuracy => field ??= Estimate.OfBalancedAccuracy(pooled, dependence.Value);

    private Estimate Accuracy => field ??= Estimate.OfAccuracy(pooled, dependence.Value);

    /// <summary>The mean of a metric over the folds, and its standard deviation (divided by n - 1; 0 for a single fold).</summary>
    public (double Mean, double Sd) OverFolds(Func<ConfusionMatrix, double> metric) =>
        (folds.Average(metric), folds.Count > 1 ? folds.Select(metric).StandardDeviation() : 0);
}
