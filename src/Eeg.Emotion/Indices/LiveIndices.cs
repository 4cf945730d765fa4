namespace Eeg.Emotion;

/// <summary>
/// The indices of valence and arousal that Al-Nafjan et al. (2017) keep, and the bands' shares of power, from a stream and with no
/// training. They are scaled to the rest with which the stream begins, and checked as a <see cref="LiveRecogniser"/>'s windows are.
/// </summary>
/// <example>
/// <code>
/// LiveIndices indices = LiveIndices.Listen(["F3", "F4", "P3", "P4"], rate: 256);
/// foreach (IndexReading reading in indices.Push(SampleChunk.Interleaved(chunk)))
///     Console.WriteLine(reading);
/// </code>
/// </example>
public sealed class LiveIndices
{
    // Fewer windows give no spread to scale by.
    private const double ShortestRest = 20;

    private readonly LiveRecogniser live;

    private LiveIndices(LiveRecogniser live) => this.live = live;

    /// <summary>The names of a reading's <see cref="IndexReading.Values"/>: valence, arousal, and the five bands.</summary>
    public static IReadOnlyList<string> Names { get; } = [IndexRecipe.Valence, IndexRecipe.Arousal, .. IndexRecipe.BandNames];

    /// <summary>The left and the right electrode that it reads, and Fz if there is one.</summary>
    public IReadOnlyList<string> Electrodes => live.Recogniser.Channels;

    /// <summary>Whether it is still taking the rest.</summary>
    public bool IsCalibrating => live.IsCalibrating;

    /// <summary>What a user must know of the electrodes, the rest and the stream.</summary>
    public IReadOnlyList<string> Warnings => live.Warnings;

    /// <summary>Starts measuring windows of 4 s. Where F3 and F4 are absent, the nearest frontal pair stands in.</summary>
    /// <param name="channels">The names of the device's channels, in the order in which it sends them.</param>
    /// <param name="rate">Its sampling rate in hertz.</param>
    /// <param name="restSeconds">How long the person first sits still; at least 20.</param>
    /// <param name="step">Seconds between readings.</param>
    /// <exception cref="EegException">There is no frontal pair.</exception>
    public static LiveIndices Listen(IReadOnlyList<string> channels, double rate, double restSeconds = 30, double step = 1)
    {
        Ensure.That(restSeconds, restSeconds >= ShortestRest, Invariant($"at least {ShortestRest}"));
        return new LiveIndices(IndexRecipe.For(channels, rate).CalibrateAndListen(channels, rate, restSeconds, step));
    }

    /// <summary>Takes a chunk of microvolts, and returns the readings that it completes.</summary>
    public IReadOnlyList<IndexReading> Push(SampleChunk chunk) => Readings(live.Push(chunk));

    /// <inheritdoc cref="LiveRecogniser.MarkGap"/>
    public IReadOnlyList<IndexReading> MarkGap(double seconds = 0) => Readings(live.MarkGap(seconds));

    /// <summary>Pushes each chunk as it arrives, and yields the readings.</summary>
    public IAsyncEnumerable<IndexReading> MeasureAsync(
        IAsyncEnumerable<SampleChunk> chunks, CancellationToken cancellationToken = default) =>
        live.PredictAsync(chunks, cancellationToken).Select(window => new IndexReading(window));

    private static IndexReading[] Readings(IEnumerable<Prediction> windows) => [.. windows.Select(window => new IndexReading(window))];
}
