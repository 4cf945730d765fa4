namespace Eeg.Evaluation;

/// <summary>
/// Lets each of a person's recordings count alike in their centre. Otherwise the centre lies nearer to the longer ones, and a sample's
/// distance from it tells the length of its recording, and so perhaps its class.
/// </summary>
internal sealed class EqualShares
{
    // One very long trial must not multiply all the others.
    private const int MostTimesTheMean = 4;

    private readonly Dictionary<(string, string), string> recordings;

    public EqualShares(IReadOnlyList<Trial> trials)
    {
        // Epochs of a file of one class are one recording, as they would be if listed whole.
        var ofOneClass = trials.GroupBy(trial => trial.Subject).ToDictionary(own => own.Key, OrderConcerns.FilesOfOneClass);
        recordings = trials.Where(trial => trial.Source is { } source && ofOneClass[trial.Subject].Contains(source.File))
            .ToDictionary(TrialErrors.Key, trial => trial.Source!.File);
    }

    /// <summary>One person's samples, repeated or thinned. Where their recordings are about equally long, they stay as they are.</summary>
    public SampleSet Of(SampleSet own)
    {
        string RecordingOf(int place) => recordings.GetValueOrDefault((own[place].Subject, own[place].Trial), own[place].Trial);
        int[][] parts = [.. Enumerable.Range(0, own.Count).GroupBy(RecordingOf).Select(places => places.ToArray())];
        int largest = parts.Max(part => part.Length);
        if (largest <= 1.1 * parts.Min(part => part.Length))
            return own;

        int size = Math.Min(largest, MostTimesTheMean * own.Count / parts.Length);
        return own.Subset(parts.SelectMany(part => Enumerable.Range(0, size).Select(step => part[(long)step * part.Length / size])));
    }
}
