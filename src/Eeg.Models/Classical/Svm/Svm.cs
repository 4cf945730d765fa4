namespace Eeg.Models;

/// <summary>
/// A soft-margin support vector machine for any number of classes, with the settings and decision values of scikit-learn's <c>SVC</c>.
/// It is sensitive to the features' scales, so put <see cref="Standardise"/> before it unless they share a unit.
/// </summary>
public sealed record Svm : ILearner
{
    /// <summary>How samples are compared; by default <see cref="SvmKernel.Rbf"/>.</summary>
    public SvmKernel Kernel { get; init => field = Ensure.Defined(value); }

    /// <summary>The cost of a sample on the wrong side of the margin; by default 1.</summary>
    public double C { get; init => field = Ensure.Positive(value); } = 1;

    /// <summary>The RBF kernel's γ. Null, the default, takes 1 / (features × the variance of all training values).</summary>
    public double? Gamma { get; init => field = Ensure.Positive(value); }

    /// <summary>How more than two classes are told apart; by default <see cref="SvmStrategy.OneAgainstOne"/>.</summary>
    public SvmStrategy Strategy { get; init => field = Ensure.Defined(value); }

    /// <summary>Whether each class's cost is scaled by samples / (classes × its samples), so that all classes count alike.</summary>
    public bool BalanceClasses { get; init; }

    /// <summary>
    /// The memory for kernel values, in MiB; by default 512, which holds all pairs of 11,585 samples. It never changes the result.
    /// A matrix that is no larger than the samples themselves is always kept whole.
    /// </summary>
    public int CacheMegabytes { get; init => field = Ensure.Positive(value); } = 512;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, Train);

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) => SvmScorer.Load(state, width, classes));

    private static double ScaledGamma(ReadOnlyMemory<float>[] rows)
    {
        double[] means = Columns.Means(rows);
        double overall = means.Average();
        double spread = Columns.Variances(rows, means).Sum() + means.Sum(mean => (mean - overall) * (mean - overall));
        return spread > 0 ? 1 / spread : 1;
    }

    private SvmScorer Train(TrainingData data)
    {
        var kernel = new KernelFunction(Kernel, Kernel == SvmKernel.Linear ? 1 : Gamma ?? ScaledGamma(data.Rows));
        long budget = (long)CacheMegabytes << 20;
        int[] everyone = [.. Enumerable.Range(0, data.Rows.Length)];

        // Machines share one matrix, unless it is too large and each needs only its own two classes of it.
        using KernelRows? shared = Strategy == SvmStrategy.OneAgainstAll || KernelRows.Fits(data.Rows, budget)
            ? new KernelRows(kernel, data.Rows, budget, data.Token)
            : null;
        SvmMachine[] machines = [.. SvmScorer.Contests(Strategy, data.ClassCount).Select(contest =>
        {
            double Cost(int sample) => SignedCost(data, contest, data.Labels[sample]);
            int[] members = shared is null ? [.. everyone.Where(sample => Cost(sample) != 0)] : everyone;
            using KernelRows? own =
                shared is null ? new(kernel, [.. members.Select(sample => data.Rows[sample])], budget, data.Token) : null;
            SvmMachine machine = new SmoSolver(shared ?? own!, [.. members.Select(Cost)]).Solve(data.Token);
            return machine with { Support = [.. machine.Support.Select(member => members[member])] };
        })];

        int[] support = [.. machines.SelectMany(machine => machine.Support).Distinct().Order()];
        return new(
            kernel,
            Strategy,
            data.ClassCount,
            [.. support.Select(sample => data.Rows[sample])],
            [.. machines.Select(machine =>
                machine with { Support = [.. machine.Support.Select(sample => Array.BinarySearch(support, sample))] })])
        {
            Report = machines.All(machine => machine.Converged)
                ? FitReport.Empty
                : new([], ["The SVM stopped before it converged. Standardise the features, or lower C."]),
        };
    }

    // Positive for the contest's own class, negative for its rivals, and 0 for a class that takes no part.
    private double SignedCost(TrainingData data, (int Own, int? Rival) contest, int label)
    {
        int sign = label == contest.Own ? 1 : label == (contest.Rival ?? label) ? -1 : 0;
        if (!BalanceClasses)
            return sign * C;
        int total = data.Rows.Length, own = data.Counts[contest.Own];
        return contest.Rival is null
            ? sign * C * total / (2.0 * (sign > 0 ? own : total - own))
            : sign * C * total / ((double)data.ClassCount * data.Counts[label]);
    }
}
