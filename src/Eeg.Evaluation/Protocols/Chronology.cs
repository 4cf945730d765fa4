using System.Text.RegularExpressions;

namespace Eeg.Evaluation;

/// <summary>The order in which trials were recorded, as far as they say.</summary>
internal static class Chronology
{
    /// <summary>Orders names with the numbers in them taken as numbers, so that run-2 comes before run-10.</summary>
    public static IComparer<string?> NameOrder { get; } =
        Comparer<string?>.Create((first, second) => string.CompareOrdinal(PadNumbers(first), PadNumbers(second)));

    /// <summary>One person's trials by session, run and time within a file. Where those leave it open, they stay as listed.</summary>
    public static Trial[] InOrder(IEnumerable<Trial> trials)
    {
        List<object> recordings = [.. trials.Select(RecordingOf).Distinct()];
        return
        [
            .. trials.OrderBy(trial => trial.Session, NameOrder)
                .ThenBy(trial => trial.Run, NameOrder)
                .ThenBy(trial => recordings.IndexOf(RecordingOf(trial)))
                .ThenBy(trial => trial.Source?.Time.Start),
        ];
    }

    /// <summary>Whether the order of anyone's trials rests on how they are listed.</summary>
    public static bool IsAssumed(IEnumerable<Trial> trials) =>
        trials.GroupBy(trial => (trial.Subject, trial.Session, trial.Run)).Any(run => run.DistinctBy(RecordingOf).Count() > 1);

    private static object RecordingOf(Trial trial) => trial.Source is { } source ? (source.File, source.Part) : trial.Id;

    private static string? PadNumbers(string? name) =>
        name is null ? null : Regex.Replace(name, "[0-9]+", digits => digits.Value.PadLeft(20, '0'));
}
