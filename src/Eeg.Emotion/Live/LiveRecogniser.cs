using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Eeg.Emotion;

/// <summary>
/// Predicts from one stream of samples, in constant memory and for one thread at a time. The predictions do not depend on how the stream
/// is cut into chunks, and are those of <see cref="Recogniser.Predict(Recording)"/>, each <see cref="Delay"/> after its window ends.
/// Short losses are bridged. A longer one, or a signal that is not like EEG,
/// gives predictions with a <see cref="Prediction.Fault"/> until it has passed.
/// </summary>
/// <example>
/// <code>
/// LiveRecogniser live = recogniser.Listen(["F3", "F4", "P3", "P4"], rate: 256, step: 1);
/// foreach (Prediction prediction in live.PushInterleaved(chunk))
///     Console.WriteLine(prediction.Fault ?? prediction.Label);
/// </code>
/// </example>
public sealed class LiveRecogniser
{
    /// <summary>A long chunk goes in piece by piece, so that the histories stay small.</summary>
    internal const int LargestPiece = 1024;

    private const string HumAtAGuessedLoss =
        "time stamps that jitter cannot place a lost packet, so some of that hum got through: send lost samples as NaN";

    private readonly Recogniser recogniser;
    private readonly StreamInputs inputs;
    private readonly LayoutCheck layout;
    private readonly StreamTimeline timeline;
    private readonly StreamCalibration? calibration;
    private readonly WindowJudge judge;
    private readonly Decisions decisions;
    private readonly LiveTeaching teaching;
    private readonly List<string> deviceWarnings = [];
    private bool isPushing;
    private bool wasStoppedInAChunk;

    internal LiveRecogniser(Recogniser recogniser, IReadOnlyList<string> channels, double deviceRate, double step, double? restSeconds)
    {
        SettledRecipe settled = recogniser.Settled;
        if (settled.RemovesEyes && !settled.CleansByCalibration)
        {
            throw new EegException(
                "Removing the eyes needs a whole recording. For live use, train with eye-fit=calibration, or reject-above.");
        }

        if (step * settled.Rate < 1)
            throw new ArgumentException(Invariant($"A step of {step} s is less than one sample at {settled.Rate} Hz."), nameof(step));

        this.recogniser = recogniser;
        Step = step;
        settled.CheckRate(deviceRate, deviceWarnings);
        inputs = new StreamInputs(settled, channels, deviceRate, deviceWarnings);
        Delay = settled.DelayFrom(deviceRate);
        layout = new LayoutCheck(channels.Count, deviceRate);
        judge = new WindowJudge(settled, recogniser.Scrutiny, inputs.Channels);
        decisions = recogniser.StartDeciding();
        teaching = new LiveTeaching(recogniser, deviceRate);
        if (restSeconds is { } seconds)
            calibration = new StreamCalibration(recogniser, inputs.Channels, seconds, layout);
        timeline = new StreamTimeline(inputs.Channels, first => new LiveStretch(recogniser, inputs.Channels, step, first), calibration);
    }

    /// <summary>
    /// Seconds from the end of a window until its prediction, which the zero-phase filters need. A higher low edge of the pass band
    /// shortens it. A loss holds predictions back until it is known to be short or long.
    /// </summary>
    public double Delay { get; }

    /// <summary>Seconds between predictions.</summary>
    public double Step { get; }

    /// <summary>The recogniser's <see cref="Recogniser.Warnings"/>, and any about the device, losses, the calibration or labels.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. calibration?.Warnings(Recogniser) ?? Recogniser.Warnings, .. deviceWarnings, .. timeline.Warnings(), .. teaching.Warnings()];

    /// <summary>Whether it is still taking the rest that <see cref="Recogniser.CalibrateAndListen"/> asked for.</summary>
    public bool IsCalibrating => calibration is { Calibrated: null };

    /// <summary>The recogniser as the stream has adjusted it, from which to save a profile or to start another stream.</summary>
    public Recogniser Recogniser
    {
        get
        {
            TaughtModel taught = teaching.Taught;
            return taught == Calibrated.Person.Taught ? Calibrated : Calibrated.For(Calibrated.Person with { Taught = taught });
        }
    }

    private Recogniser Calibrated => calibration?.Calibrated ?? recogniser;

    /// <summary>
    /// Says that the last seconds that were pushed, up to 120, were of one class. Later predictions learn from the windows that lie
    /// wholly within them, once two classes are taught. Any thread may call this.
    /// </summary>
    /// <exception cref="EegException">The recogniser has no such class.</exception>
    public LiveLabel TeachLast(double seconds, string label) => teaching.LabelLast(seconds, label);

    /// <summary>Says that the stream is of one class from now, until this or <see cref="StopTeaching"/> is next called.</summary>
    /// <exception cref="EegException">The recogniser has no such class.</exception>
    public LiveLabel TeachFromNow(string label) => teaching.LabelFromNow(label);

    /// <summary>Ends what <see cref="TeachFromNow"/> began. What it taught is kept.</summary>
    public void StopTeaching() => teaching.StopLabelling();

    /// <summary>
    /// Takes any number of microvolts of each channel, one channel after another, and returns the predictions that they complete.
    /// </summary>
    public IReadOnlyList<Prediction> Push(ReadOnlySpan<float> samples) => Push(samples, isInterleaved: false, stamps: []);

    /// <summary>
    /// Takes microvolts in the order in which most devices send them: every channel at one instant, then at the next.
    /// Returns the predictions that they complete.
    /// </summary>
    public IReadOnlyList<Prediction> PushInterleaved(ReadOnlySpan<float> samples) => Push(samples, isInterleaved: true, stamps: []);

    /// <summary>
    /// Takes a chunk in either layout. If it has time stamps, predictions carry that clock's time, and a jump in them is a loss or a gap.
    /// </summary>
    public IReadOnlyList<Prediction> Push(SampleChunk chunk) => Push(chunk, CancellationToken.None);

    /// <summary>
    /// States that samples are missing here, as after a pause or a reconnection. No window spans the gap, unless it is short enough to
    /// bridge, and the calibration is kept. Returns the last predictions before it, so it also ends a stream.
    /// </summary>
    /// <param name="seconds">How long it lasted; 0 if that is not known, or time stamps will tell.</param>
    public IReadOnlyList<Prediction> MarkGap(double seconds = 0)
    {
        Ensure.That(seconds, seconds >= 0 && double.IsFinite(seconds), "0 or more");
        using var turn = new Turn(this);
        long pushedAt = Stopwatch.GetTimestamp();
        timeline.Skip(seconds);
        wasStoppedInAChunk = false;

        List<Prediction> predictions = [];
        PredictCompleteWindows(predictions, pushedAt, CancellationToken.None);
        return predictions;
    }

    /// <summary>
    /// Pushes each chunk as it arrives, laid out as for <see cref="Push(ReadOnlySpan{float})"/>, and yields the predictions.
    /// Cancelling stops it at the next window. A stream that was stopped within a chunk goes on only after <see cref="MarkGap"/>.
    /// </summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The chunks' type tells the overloads apart.")]
    public IAsyncEnumerable<Prediction> PredictAsync(
        IAsyncEnumerable<ReadOnlyMemory<float>> chunks, CancellationToken cancellationToken = default) =>
        PredictAsync(chunks.Select(SampleChunk.ByChannel), cancellationToken);

    /// <summary>The same for chunks in either layout, which may have time stamps.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The chunks' type tells the overloads apart.")]
    public async IAsyncEnumerable<Prediction> PredictAsync(
        IAsyncEnumerable<SampleChunk> chunks, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (SampleChunk chunk in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            foreach (Prediction prediction in Push(chunk, cancellationToken))
                yield return prediction;
            cancellationToken.ThrowIfCancellationRequested();
        }
    }

    private List<Prediction> Push(SampleChunk chunk, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(chunk);
        return Push(chunk.Samples.Span, chunk.IsInterleaved, chunk.Stamps.Span, chunk.KnownChannels, cancellationToken);
    }

    private List<Prediction> Push(
        ReadOnlySpan<float> samples, bool isInterleaved, ReadOnlySpan<double> stamps, int? knownChannels = null,
        CancellationToken cancellationToken = default)
    {
        SampleChunk.InstantsIn(samples.Length, stamps.Length, inputs.DeviceChannels, knownChannels);
        var chunk = new ChunkView(samples, inputs.DeviceChannels, isInterleaved);

        using var turn = new Turn(this);
        if (wasStoppedInAChunk)
            throw new InvalidOperationException("This stream was stopped in the middle of a chunk. Call Listen for a new one, or MarkGap.");

        long pushedAt = Stopwatch.GetTimestamp();
        if (knownChannels is null && recogniser.Scrutiny.Gate is not null)
            layout.Add(chunk);

        List<Prediction> predictions = [];
        for (int first = 0; first < chunk.Instants; first += LargestPiece)
        {
            // It stays set if the rest of the chunk never goes in, since later windows would join the two sides of the gap.
            wasStoppedInAChunk = true;
            cancellationToken.ThrowIfCancellationRequested();
            int count = Math.Min(LargestPiece, chunk.Instants - first);
            timeline.Push(inputs.Take(chunk, first, count), stamps[Math.Min(first, stamps.Length)..]);
            wasStoppedInAChunk = first + count < chunk.Instants;
            PredictCompleteWindows(predictions, pushedAt, cancellationToken);
        }

        return predictions;
    }

    private void PredictCompleteWindows(List<Prediction> predictions, long pushedAt, CancellationToken cancellationToken)
    {
        teaching.Advance(timeline.Position, timeline.Time);
        while (timeline.NextWithAWindow() is { } stretch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (raw, filtered, position) = stretch.NextWindow();
            predictions.Add(Predict(raw, filtered, position, misfed: layout.Fault ?? stretch.Fault ?? timeline.FaultOfRate));
            LiveMetrics.Record(predictions[^1], pushedAt);
        }
    }

    private Prediction Predict(RawWindow raw, SignalWindow filtered, long position, Fault? misfed)
    {
        Verdict verdict = judge.Assess(raw);
        if (misfed is not null)
            verdict = verdict with { Fault = misfed };
        if (verdict is { Hums: true, BridgedSeconds: > 0 } && timeline.HasGuessedALoss)
            verdict = verdict with { Advice = $"{verdict.Advice}; {HumAtAGuessedLoss}" };
        if (verdict.Fault?.Kind != FaultKind.Misfed && calibration?.FaultAt(position, raw.Time.Start) is { } calibrating)
        {
            // The wearer should hear of a loose electrode now, and not when the rest has to be taken again.
            var fault = new Fault(FaultKind.Calibrating, calibrating, verdict.Fault?.Electrodes ?? []);
            verdict = verdict with { Fault = fault, Advice = verdict.Fault?.Text ?? verdict.Advice };
        }

        (verdict, Reading[]? readings) = Read(verdict, filtered);

        // A window is scored before it can teach, so that no prediction is merely its own label.
        float[]? scores = readings is null ? null : teaching.Taught.Score(readings);
        teaching.Add(position, raw.Time.Start, readings, verdict.Fault?.Text);
        return decisions.Next(raw.Time, verdict, scores);
    }

    private (Verdict Verdict, Reading[]? Readings) Read(Verdict verdict, SignalWindow filtered)
    {
        try
        {
            Recording cleaned = recogniser.Settled.Clean(filtered.Signal, Calibrated.Scrutiny.Eyes, warnings: []);
            JudgedWindow judged = judge.Complete(verdict, filtered with { Signal = cleaned });
            return (judged.Verdict, judged.Fault is null ? Calibrated.Read(judged.Window) : null);
        }
        catch (EegException error)
        {
            // One window without features must not end the stream.
            return (verdict with { Fault = new Fault(FaultKind.NotScorable, error.Message, []) }, null);
        }
    }

    /// <summary>Keeps a second thread out of the stream until it is disposed.</summary>
    private readonly ref struct Turn
    {
        private readonly LiveRecogniser live;

        public Turn(LiveRecogniser live)
        {
            if (Interlocked.Exchange(ref live.isPushing, true))
                throw new InvalidOperationException("Two threads pushed to one stream at once. Call Listen once for each stream.");
            this.live = live;
        }

        public void Dispose() => Volatile.Write(ref live.isPushing, false);
    }
}
