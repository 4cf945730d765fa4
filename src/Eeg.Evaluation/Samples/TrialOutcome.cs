namespace Eeg.Evaluation;

/// <summary>What representing one trial gave: samples, or else the error.</summary>
internal sealed record TrialOutcome(Trial Trial, SamplesWithWarnings? Made, EegException? Error)
{
    public bool IsUsable => Made?.Samples.Count > 0;

    public TrialOutcome KeptIn(SampleStore store) =>
        IsUsable ? this with { Made = Made! with { Samples = store.Keep(Made.Samples) } } : this;

    /// <summary>A damaged file is no blemish: it would not have been surveyed, so it has changed since.</summary>
    public static TrialOutcome Of(Trial trial, bool isStrict, Func<SamplesWithWarnings> represent)
    {
        try
        {
            SamplesWithWarnings made = represent();
            if (isStrict && made.Blemish is { } blemish)
                throw new EegException($"Subject {trial.Subject}, trial {trial.Id}: {blemish} A strict study stops there.");
            return new TrialOutcome(trial, made, Error: null);
        }
        catch (EegException error) when (!isStrict && error is not EegFormatException)
        {
            return new TrialOutcome(trial, Made: null, error);
        }
    }
}
