namespace Eeg.Evaluation;

/// <summary>
/// Lets each of a person's recordings count alike in their centre. Otherwise the centre lies nearer to the longer ones, and a sample's
/// distance from it tells the length of its recording, and so perhaps its class.
/// </summary>
internal sealed class EqualShares
{
    // One very long trial must not multiply all the others.
    private const int MostTimesTheMean = 4;

    private readonly Dictionary<(string, string), string> files;

    public EqualShares(IReadOnlyList<Trial> trials)
    {
        // Epochs of a file of one class are one recording, as they would be if listed whole. All that person's files must then count so,
        // or the labels would decide where the centre lies.
        files = trials.Where(trial => trial.Source is not null).GroupBy(trial => trial.Subject)
            .Where(own => OrderConcerns.FilesOfOneClass(own).Count > 0).SelectMany(own => own)
            .ToDictionary(TrialErrors.Key, trial => trial.Source!.File);
    }

    /// <summary>One person's samples, repeated or thinned. Where their recordings are about equally long, they stay as they are.</summary>
    public SampleSet Of(SampleSet own)
    {
        string RecordingOf(int place) => files.GetValueOrDefault((own[place].Subject, own[place].Trial), own[place].Trial);
        int[] ofRecordings = Even(Enumerable.Range(0, own.Count).GroupBy(RecordingOf).Select(places => Even(
            places.GroupBy(place => own[place].Trial).Select(trial => trial.ToArray()))));
        return ofRecordings.Length == own.Count && ofRecordings.Distinct().Count() == own.Count ? own : own.Subset(ofRecordings);
    }

    private static int[] Even(IEnumerable<int[]> uneven)
    {
        int[][] parts = [.. uneven];
        int largest = parts.Max(part => part.Length);
        if (largest <= 1.1 * parts.Min(part => part.Length))
            return [.. parts.SelectMany(part => part)];

        int size = Math.Min(largest, MostTimesTheMean * parts.Sum(part => part.Length) / parts.Length);
        return [.. parts.SelectMany(part => Enumerable.Range(0, size).Select(step => part[(long)step * part.Length / size]))];
    }
}
