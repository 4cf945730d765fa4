namespace Eeg.Evaluation;

/// <summary>
/// Finds the trials that are only epochs of one recording of one class. They share whatever that recording has, so together they are one
/// piece of evidence.
/// </summary>
internal static class Blocks
{
    /// <summary>For each trial, a number that the trials of its block share; null for one that stands alone.</summary>
    public static int?[] Of(IReadOnlyList<Trial> trials)
    {
        var trialsInFile = trials.Where(trial => trial.Source is not null).CountBy(trial => trial.Source!.File).ToDictionary();

        // Epochs may also be stored one to a file.
        string? RecordingOf(Trial trial) => trial.Source is { } source && trialsInFile[source.File] > 1 ? source.File
            : trial.Run is null ? null : $"{trial.Session}\n{trial.Run}";

        int?[] blocks = new int?[trials.Count];
        var recordings = Enumerable.Range(0, trials.Count).Where(place => RecordingOf(trials[place]) is not null)
            .GroupBy(place => (trials[place].Subject, RecordingOf(trials[place])));
        foreach (int[] block in recordings.SelectMany(places => BlocksIn([.. places], trials)).Where(block => block.Length > 1))
            Array.ForEach(block, place => blocks[place] = block.Min());
        return blocks;
    }

    private static List<int[]> BlocksIn(int[] places, IReadOnlyList<Trial> trials)
    {
        List<List<int>> runs = [];
        foreach (int place in places.GroupBy(place => trials[place].Source?.Part)
            .SelectMany(part => part.OrderBy(own => trials[own].Source?.Time.Start)))
        {
            if (runs.Count == 0 || trials[runs[^1][0]].Label != trials[place].Label)
                runs.Add([]);
            runs[^1].Add(place);
        }

        // Classes that were dealt at random have runs too, but about this many.
        double sameClass = places.CountBy(place => trials[place].Label!).Sum(own => own.Value * (own.Value - 1.0)) / places.Length;
        double runsByChance = places.Length - sameClass;
        bool isInBlocks = runs.Count == 1 || runs.Count <= runsByChance / 2;
        return isInBlocks ? [.. runs.Select(run => run.ToArray())] : [];
    }
}
