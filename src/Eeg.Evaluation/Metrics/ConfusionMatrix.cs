namespace Eeg.Evaluation;

/// <summary>
/// Counts of true against predicted classes, and the metrics that follow from them, as scikit-learn defines them. 0 / 0 counts as 0.
/// </summary>
public sealed class ConfusionMatrix
{
    private readonly int[,] counts;
    private readonly int[] actualTotals;
    private readonly int[] predictedTotals;

    /// <summary>Counts pairs of class indices, of which there must be at least one.</summary>
    public ConfusionMatrix(IReadOnlyList<string> classes, IEnumerable<(int Actual, int Predicted)> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        Classes = [.. classes];
        counts = new int[Classes.Count, Classes.Count];
        actualTotals = new int[Classes.Count];
        predictedTotals = new int[Classes.Count];
        foreach (var (actual, predicted) in pairs)
        {
            if ((uint)actual >= Classes.Count || (uint)predicted >= Classes.Count)
                throw new ArgumentException($"The pair ({actual}, {predicted}) is outside the {Classes.Count} classes.", nameof(pairs));
            counts[actual, predicted]++;
            actualTotals[actual]++;
            predictedTotals[predicted]++;
        }

        Total = actualTotals.Sum();
        if (Total == 0)
            throw new ArgumentException("There are no predictions to count.", nameof(pairs));
    }

    /// <summary>The classes of the rows and columns.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>The number of predictions.</summary>
    public int Total { get; }

    /// <summary>The share that is right.</summary>
    public double Accuracy => (double)Indices.Sum(index => counts[index, index]) / Total;

    /// <summary>The accuracy of always answering the most common true class.</summary>
    public double MajorityBaseline => (double)actualTotals.Max() / Total;

    /// <summary>The mean recall of the classes that truly occur.</summary>
    public double BalancedAccuracy => Indices.Where(index => actualTotals[index] > 0).Average(RecallOf);

    /// <summary>The mean precision of the classes that occur or are predicted.</summary>
    public double Precision => Seen.Average(PrecisionOf);

    /// <summary>The mean recall of the classes that occur or are predicted.</summary>
    public double Recall => Seen.Average(RecallOf);

    /// <summary>The mean F1 of the classes that occur or are predicted.</summary>
    public double F1 => Seen.Average(F1Of);

    /// <summary>Cohen's kappa: (accuracy - e) / (1 - e), where e is the agreement expected from the two margins.</summary>
    public double Kappa
    {
        get
        {
            double expected = Indices.Sum(index => (double)actualTotals[index] * predictedTotals[index]) / Total / Total;
            return Ratio(Accuracy - expected, 1 - expected);
        }
    }

    /// <summary>
    /// The mean of the one-against-rest accuracies, which Bagherzadeh et al. (2023, equation 2) report as accuracy. It equals
    /// 1 - 2 (1 - accuracy) / classes, so guessing among four classes scores 62.5%.
    /// </summary>
    public double AveragedAccuracy => 1 - (2 * (1 - Accuracy) / Classes.Count);

    private IEnumerable<int> Indices => Enumerable.Range(0, Classes.Count);

    private IEnumerable<int> Seen => Indices.Where(index => actualTotals[index] + predictedTotals[index] > 0);

    /// <summary>How often one class was taken for another.</summary>
    public int this[int actual, int predicted] => counts[actual, predicted];

    /// <summary>How many truly are of a class.</summary>
    public int CountOf(int classIndex) => actualTotals[classIndex];

    /// <summary>The share of the predictions of a class that are right.</summary>
    public double PrecisionOf(int classIndex) => Ratio(counts[classIndex, classIndex], predictedTotals[classIndex]);

    /// <summary>The share of a class that is found.</summary>
    public double RecallOf(int classIndex) => Ratio(counts[classIndex, classIndex], actualTotals[classIndex]);

    /// <summary>The harmonic mean of a class's precision and recall.</summary>
    public double F1Of(int classIndex) => Ratio(2 * counts[classIndex, classIndex], actualTotals[classIndex] + predictedTotals[classIndex]);

    private static double Ratio(double part, double whole) => whole == 0 ? 0 : part / whole;
}
