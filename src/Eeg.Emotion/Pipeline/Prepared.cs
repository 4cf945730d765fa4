namespace Eeg.Emotion;

/// <summary>A preprocessed recording and the windows of it that are fit to use.</summary>
internal sealed record Prepared(Recording Signal, IReadOnlyList<SignalWindow> Windows, Recording? Baseline)
{
    /// <summary>Whose samples these are, for errors. A study puts in the true subject and trial afterwards.</summary>
    public (string Subject, string Trial) Origin { get; init; } = ("unknown", "unknown");

    public Sample SampleOf(SignalWindow window, float[] values) => new(values, Origin.Subject, Origin.Trial) { Time = window.Time };

    public SampleSet Samples(IReadOnlyList<int> shape, Func<Recording, float[]> encode) =>
        new(Windows.Select(window => SampleOf(window, encode(window.Signal))), shape, []);
}
