namespace Eeg.Models;

internal static class ClassScores
{
    /// <summary>The index of the highest score; the first, in a tie.</summary>
    public static int Best(this IReadOnlyList<float> scores)
    {
        int best = 0;
        for (int index = 1; index < scores.Count; index++)
        {
            if (scores[index] > scores[best])
                best = index;
        }

        return best;
    }

    /// <summary>The mean score of each class: how samples vote for their window or trial.</summary>
    public static float[] MeanScores(this IReadOnlyCollection<IReadOnlyList<float>> rows) =>
        [.. Enumerable.Range(0, rows.First().Count).Select(index => (float)rows.Average(row => (double)row[index]))];
}
