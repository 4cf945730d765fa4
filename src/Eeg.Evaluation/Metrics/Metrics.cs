using MathNet.Numerics.Statistics;

namespace Eeg.Evaluation;

/// <summary>How well held-out samples, or held-out trials, were classified.</summary>
public sealed class Metrics
{
    private readonly IReadOnlyList<ConfusionMatrix> folds;
    private readonly Lazy<Interval?> interval;

    internal Metrics(IReadOnlyList<string> classes, IReadOnlyList<Answer> pooled, IEnumerable<IEnumerable<Answer>> folds, int seed)
    {
        ConfusionMatrix Count(IEnumerable<Answer> answers) => new(classes, answers.Select(answer => (answer.Actual, answer.Scores.Best())));

        Pooled = Count(pooled);
        this.folds = [.. folds.Select(Count)];
        BySubject = new OrderedDictionary<string, ConfusionMatrix>(
            pooled.GroupBy(answer => answer.Subject).Select(person => KeyValuePair.Create(person.Key, Count(person))));
        RocAuc = Evaluation.RocAuc.Of([.. pooled.Select(answer => (answer.Actual, answer.Scores))]);
        interval = new(() => PeopleBootstrap.Accuracy([.. BySubject.Values], seed));
    }

    /// <summary>All folds together, with accuracy, balanced accuracy, precision, recall, F1, kappa and the majority baseline.</summary>
    public ConfusionMatrix Pooled { get; }

    /// <summary>Each fold on its own, in the order of <see cref="StudyResult.Folds"/>.</summary>
    public IReadOnlyList<ConfusionMatrix> ByFold => folds;

    /// <summary>Each person on their own.</summary>
    public IReadOnlyDictionary<string, ConfusionMatrix> BySubject { get; }

    /// <summary>The mean one-against-rest area under the ROC curve of the pooled scores; none if only one class was tested.</summary>
    public double? RocAuc { get; }

    /// <summary>A 95% interval for the pooled accuracy, from resampling people; none with a single person.</summary>
    public Interval? AccuracyInterval => interval.Value;

    /// <summary>The mean of a metric over the folds, and its standard deviation (divided by n - 1; 0 for a single fold).</summary>
    public (double Mean, double Sd) OverFolds(Func<ConfusionMatrix, double> metric) =>
        (folds.Average(metric), folds.Count > 1 ? folds.Select(metric).StandardDeviation() : 0);
}
