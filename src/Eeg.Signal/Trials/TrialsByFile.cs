namespace Eeg.Signal;

/// <summary>Finds trials by where their signals lie. Those that name no source are in no file.</summary>
internal sealed class TrialsByFile(IEnumerable<Trial> trials)
{
    private readonly ILookup<(string File, string? Part), Trial> files =
        trials.Where(trial => trial.Source is not null).ToLookup(trial => (trial.Source!.File, trial.Source.Part));

    public IEnumerable<Trial> InFileOf(TrialSource? source) => source is null ? [] : files[(source.File, source.Part)];

    /// <summary>The trials that share some time with a source, or come within a margin of it, in seconds.</summary>
    public IEnumerable<Trial> Overlapping(TrialSource? source, double margin = 0)
    {
        if (source is null)
            return [];
        var widened = new TimeRange(source.Time.Start - margin, source.Time.Duration + (2 * margin));
        return InFileOf(source).Where(trial => trial.Source!.Time.Overlaps(widened));
    }

    /// <summary>Every two trials that share some time.</summary>
    public IEnumerable<(Trial Earlier, Trial Later)> OverlappingPairs()
    {
        foreach (IEnumerable<Trial> file in files)
        {
            Trial[] inOrder = [.. file.OrderBy(trial => trial.Source!.Time.Start)];
            foreach (var (place, earlier) in inOrder.Index())
            {
                TimeRange time = earlier.Source!.Time;
                IEnumerable<Trial> startWithin = inOrder.Skip(place + 1).TakeWhile(later => later.Source!.Time.Start < time.End);
                foreach (Trial later in startWithin.Where(later => later.Source!.Time.Overlaps(time)))
                    yield return (earlier, later);
            }
        }
    }
}
