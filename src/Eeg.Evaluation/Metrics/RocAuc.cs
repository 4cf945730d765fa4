using MathNet.Numerics.Statistics;

namespace Eeg.Evaluation;

internal static class RocAuc
{
    /// <summary>The mean one-against-rest area of the classes that occur, from the Mann-Whitney statistic; null with only one.</summary>
    public static double? Of(IReadOnlyList<(int Actual, IReadOnlyList<float> Scores)> predictions)
    {
        int[] classes = [.. predictions.Select(prediction => prediction.Actual).Distinct().Order()];
        return classes.Length < 2 ? null : classes.Average(positive => AgainstTheRest(predictions, positive));
    }

    private static double AgainstTheRest(IReadOnlyList<(int Actual, IReadOnlyList<float> Scores)> predictions, int positive)
    {
        double[] ranks = predictions.Select(prediction => (double)prediction.Scores[positive]).Ranks(RankDefinition.Average);
        double[] positiveRanks = [.. ranks.Where((_, index) => predictions[index].Actual == positive)];
        double positives = positiveRanks.Length;
        double negatives = ranks.Length - positives;
        double pairsInOrder = positiveRanks.Sum() - (positives * (positives + 1) / 2);
        return pairsInOrder / (positives * negatives);
    }
}
