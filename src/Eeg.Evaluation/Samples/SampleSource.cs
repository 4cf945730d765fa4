namespace Eeg.Evaluation;

/// <summary>
/// Keeps the samples of recent recipes, so that folds and candidates share them. Folds may ask from several threads. Disposing it closes
/// the scratch files, after which the samples that lay in them cannot be read.
/// </summary>
internal sealed class SampleSource(SurveyedTrials surveyed, StudyOptions options) : IDisposable
{
    private const long KeptBytes = 1L << 30;

    private readonly OrderedDictionary<object, RepresentedTrials> recent = [];
    private readonly ScratchFiles scratch = new(options.CacheFolder ?? Path.GetTempPath());
    private readonly Lock gate = new();

    public SurveyedTrials Surveyed => surveyed;

    public TrialRepresenter Representer { get; } = new(surveyed, options);

    /// <param name="representation">What makes the samples.</param>
    /// <param name="monitor">Progress and cancellation.</param>
    /// <param name="wider">One that differs only in having more channels, whose samples may save the work.</param>
    public RepresentedTrials Of(IRepresentation representation, StudyMonitor monitor, IRepresentation? wider = null)
    {
        lock (gate)
        {
            // Removing and adding again keeps the entries in the order of their last use.
            object key = representation.Key ?? (object)representation;
            if (!recent.Remove(key, out RepresentedTrials? found))
            {
                RepresentedTrials? ofWider = wider is null ? null : Of(wider, monitor);
                found = Representer.RepresentAll(representation, ofWider, new SampleStore(options.SampleMemory, scratch), monitor);
            }

            recent[key] = found;

            // Two always stay, since a search over regions goes back and forth between the searched recipe and its candidates.
            while (recent.Count > 2 && recent.Values.Sum(kept => kept.Bytes) > KeptBytes)
                recent.RemoveAt(0);
            return found;
        }
    }

    public void Dispose() => scratch.Dispose();
}
