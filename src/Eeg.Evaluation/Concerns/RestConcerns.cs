namespace Eeg.Evaluation;

/// <summary>A person is centred on their rest, so a trial that resembles that recording can be told by lying near the centre.</summary>
internal static class RestConcerns
{
    /// <param name="trials">The labelled trials.</param>
    /// <param name="calibrations">The recordings set aside.</param>
    /// <param name="families">From <see cref="NearCopies.Families"/>, of the trials and then the calibrations.</param>
    public static IEnumerable<Concern> Of(IReadOnlyList<Trial> trials, IReadOnlyList<Trial> calibrations, int[] families)
    {
        var placesOf = Enumerable.Range(0, trials.Count).ToLookup(place => trials[place].Subject);
        SortedSet<string> scoredToo = new(Chronology.NameOrder);
        SortedSet<string> besideOneClass = new(Chronology.NameOrder);
        foreach (var (index, rest) in calibrations.Index())
        {
            int[] own = [.. placesOf[rest.Subject]];
            Trial[] inSameFile = [.. own.Select(place => trials[place]).Where(trial => ShareAFile(trial, rest))];
            bool isCopied = own.Any(place => families[place] == families[trials.Count + index]);
            if (isCopied || inSameFile.Any(trial => trial.Source!.Time.Overlaps(rest.Source!.Time)))
                scoredToo.Add(rest.Subject);
            else if (inSameFile.DistinctBy(trial => trial.Label).Count() == 1)
                besideOneClass.Add(rest.Subject);
        }

        if (scoredToo.Count > 0)
        {
            yield return new Concern(ConcernKind.Leak, $"The rest that calibrates {ResultText.People([.. scoredToo])} is also scored, "
                + "in whole or in part, and being at the centre gives its label away. Run with trials that leave that rest out.");
        }

        if (besideOneClass.Count > 0)
        {
            yield return new Concern(ConcernKind.Order, $"The rest that calibrates {ResultText.People([.. besideOneClass])} shares its "
                + "file with trials of one class only, so a model can score by nearness to that recording. Run with a recording of rest "
                + "of its own, or with calibration=none.");
        }
    }

    private static bool ShareAFile(Trial first, Trial second) =>
        first.Source is { } one && second.Source is { } other && (one.File, one.Part) == (other.File, other.Part);
}
