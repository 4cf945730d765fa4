namespace Eeg.Evaluation;

/// <summary>A taught study's score against the number of trials of each class that taught.</summary>
internal static class TeachingCurve
{
    public static double[] Of(StudyResult result)
    {
        int points = result.Folds.Max(fold => fold.RightByTeaching.Count);
        ConfusionMatrix pooled = result.PerSample.Pooled;
        int[] tested = [.. Enumerable.Range(0, pooled.Classes.Count).Where(label => pooled.CountOf(label) > 0)];
        double Recall(int trials, int label) =>
            (double)result.Folds.Sum(fold => fold.RightByTeaching[trials][label]) / pooled.CountOf(label);
        return [.. Enumerable.Range(0, points).Select(trials => tested.Average(label => Recall(trials, label)))];
    }

    public static string Sentence(IReadOnlyList<double> curve)
    {
        if (curve.Count == 0)
            return "";
        string[] scores = [.. curve.Select(ResultText.Percent)];
        string counts = curve.Count == 2 ? "1 trial" : Invariant($"1 to {curve.Count - 1} trials");
        return $" Each person taught it first: {counts} of each class took it from {scores[0]} to {string.Join(", ", scores[1..])}.";
    }

    public static Html Chart(StudyResult result)
    {
        if (result.AccuracyByTeaching.Count == 0)
            return Html.Empty;
        Bar BarOf(double accuracy, int trials) => new(trials == 0 ? "Untaught" : ResultText.Trials(trials), accuracy, result.Setup.Leaks);
        return BarChart.Of(result.AccuracyByTeaching.Select(BarOf), 1.0 / result.Setup.Classes.Count, "Balanced accuracy per sample");
    }
}
