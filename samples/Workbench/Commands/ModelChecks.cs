using Eeg.Connectivity;

namespace Workbench;

/// <summary>What <c>connectivity --check</c> prints.</summary>
internal static class ModelChecks
{
    private const int MostWindows = 40;
    private const int LongestWindow = 10;

    public static void Print(Recording eeg, int order, double seconds)
    {
        Recording[] all = [.. eeg.Windows(seconds).Select(window => window.Signal)];
        int count = Math.Min(all.Length, MostWindows);
        MvarAssessment found = Enumerable.Range(0, count).Select(index => all[index * all.Length / count]).AssessMvar(order);
        Messages.Result(count < all.Length ? $"{count} of its {all.Length} windows were checked, spread evenly. {found}" : $"{found}");

        OrderCriterion[] criteria = Enum.GetValues<OrderCriterion>();
        Messages.Result($"\nOrder{string.Concat(criteria.Select(criterion => $"{criterion,13}"))}");
        for (int index = 0; index < found.Scores(criteria[0]).Count; index++)
            Messages.Result($"{index + 1,5}{string.Concat(criteria.Select(criterion => $"{found.Scores(criterion)[index],13:0.000}"))}");

        int longest = (int)Math.Min(LongestWindow, eeg.Segments.Max(segment => segment.Duration));
        if (longest < 1)
            return;
        Messages.Result("\nWindow   Stationary by the variance ratio");
        foreach (WindowScore score in eeg.SelectMvarWindow([.. Enumerable.Range(1, longest).Select(length => (double)length)]).Scores)
            Messages.Result($"{score.Length,4} s   {score.StationaryShare:0%}");
    }
}
