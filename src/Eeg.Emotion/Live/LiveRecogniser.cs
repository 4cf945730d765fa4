using System.Runtime.CompilerServices;
using Eeg.Data;

namespace Eeg.Emotion;

/// <summary>
/// Predicts from one stream of samples, in constant memory and for one thread at a time. The predictions do not depend on how the stream
/// is cut into chunks, and are those of <see cref="Recogniser.Predict(Recording)"/>, each <see cref="Delay"/> after its window ends.
/// NaN, or a signal that is not like EEG, gives predictions with a <see cref="Prediction.Fault"/> until it has passed.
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
    private const int LargestPiece = 1024;

    private readonly Recogniser recogniser;
    private readonly LivePreprocessing preprocessing;
    private readonly StreamCalibration? calibration;
    private readonly Decisions decisions;
    private readonly List<string> rateWarnings = [];
    private readonly Input[] inputs;
    private readonly Channel[] outputs;
    private readonly int deviceChannels;
    private readonly double deviceRate;
    private readonly double rate;
    private readonly int windowLength;
    private long emitted;
    private bool isPushing;
    private bool hasLostSamples;

    internal LiveRecogniser(Recogniser recogniser, IReadOnlyList<string> channels, double deviceRate, double step, double? restSeconds)
    {
        SettledRecipe settled = recogniser.Settled;
        if (settled.RemovesEyes)
            throw new EegException("Removing the eyes needs a whole recording. For live use, train with reject-above instead.");

        this.recogniser = recogniser;
        this.deviceRate = deviceRate;
        deviceChannels = channels.Count;
        rate = settled.Rate;
        Step = step;
        if (step * rate < 1)
            throw new ArgumentException(Invariant($"A step of {step} s is less than one sample at {rate} Hz."), nameof(step));

        settled.CheckRate(deviceRate, rateWarnings);
        inputs = [.. FindInputs(settled, channels, deviceRate)];
        outputs = [.. settled.UsedChannels.Select(name => new Channel(name, rate, []))];
        if (settled.Recipe.NeedsSkinConductance)
            outputs = [.. outputs, new Channel(Preprocessing.SkinChannel, rate, [], ChannelKind.SkinConductance, "")];
        preprocessing = new LivePreprocessing(settled, deviceRate);
        windowLength = (int)Math.Round(recogniser.Window * rate);
        decisions = recogniser.StartDeciding();
        if (restSeconds is { } seconds)
            calibration = new StreamCalibration(recogniser, [.. inputs.Select(input => input.Empty)], seconds);
    }

    /// <summary>
    /// Seconds from the end of a window until its prediction, which the zero-phase filters need. A higher low edge of the pass band
    /// shortens it.
    /// </summary>
    public double Delay => preprocessing.Delay;

    /// <summary>Seconds between predictions.</summary>
    public double Step { get; }

    /// <summary>The recogniser's <see cref="Recogniser.Warnings"/>, and any about the device's rate or the calibration.</summary>
    public IReadOnlyList<string> Warnings => [.. calibration?.Warnings() ?? recogniser.Warnings, .. rateWarnings];

    /// <summary>Whether it is still taking the rest that <see cref="Recogniser.CalibrateAndListen"/> asked for.</summary>
    public bool IsCalibrating => calibration is { Calibrated: null };

    private long NextStart => (long)Math.Round(emitted * Step * rate);

    /// <summary>
    /// Takes any number of microvolts of each channel, one channel after another, and returns the predictions that they complete.
    /// </summary>
    public IReadOnlyList<Prediction> Push(ReadOnlySpan<float> samples) => Push(samples, interleaved: false);

    /// <summary>
    /// Takes microvolts in the order in which most devices send them: every channel at one instant, then at the next.
    /// Returns the predictions that they complete.
    /// </summary>
    public IReadOnlyList<Prediction> PushInterleaved(ReadOnlySpan<float> samples) => Push(samples, interleaved: true);

    /// <summary>
    /// Pushes each chunk as it arrives, laid out as for <see cref="Push(ReadOnlySpan{float})"/>, and yields the predictions.
    /// Cancelling stops it at the next window. A stream that was stopped within a chunk cannot go on.
    /// </summary>
    public async IAsyncEnumerable<Prediction> PredictAsync(
        IAsyncEnumerable<ReadOnlyMemory<float>> chunks, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (ReadOnlyMemory<float> chunk in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            foreach (Prediction prediction in Push(chunk.Span, interleaved: false, cancellationToken))
                yield return prediction;
            cancellationToken.ThrowIfCancellationRequested();
        }
    }

    private static IEnumerable<Input> FindInputs(SettledRecipe settled, IReadOnlyList<string> channels, double deviceRate)
    {
        // Picking from an empty recording matches names as it does offline, and names all that are missing.
        List<Channel> device = [.. Recording.FromSamples(channels, deviceRate, []).Channels];
        IReadOnlyList<Channel> found = new Recording(device).Pick(settled.InputChannels).Channels;
        foreach (var (name, channel) in settled.InputChannels.Zip(found))
            yield return new Input(new Channel(name, deviceRate, []), device.IndexOf(channel));
        if (!settled.Recipe.NeedsSkinConductance)
            yield break;

        int skin = device.FindIndex(channel => ChannelLabels.KindNamedBy(channel.Name) == ChannelKind.SkinConductance);
        if (skin < 0)
            throw new EegException("The recogniser needs skin conductance: name its channel GSR or EDA.");
        yield return new Input(new Channel(Preprocessing.SkinChannel, deviceRate, [], ChannelKind.SkinConductance, ""), skin);
    }

    private List<Prediction> Push(ReadOnlySpan<float> samples, bool interleaved, CancellationToken cancellationToken = default)
    {
        var (instants, rest) = Math.DivRem(samples.Length, deviceChannels);
        if (rest != 0)
        {
            throw new ArgumentException(
                $"{samples.Length} samples cannot be shared equally among {deviceChannels} channels.", nameof(samples));
        }

        if (Interlocked.Exchange(ref isPushing, true))
            throw new InvalidOperationException("Two threads pushed to one stream at once. Call Listen once for each stream.");
        try
        {
            if (hasLostSamples)
                throw new InvalidOperationException("This stream was stopped in the middle of a chunk. Call Listen for a new one.");
            return PushPieces(samples, instants, interleaved, cancellationToken);
        }
        finally
        {
            Volatile.Write(ref isPushing, false);
        }
    }

    // A long chunk goes in piece by piece, so that the histories stay small.
    private List<Prediction> PushPieces(ReadOnlySpan<float> samples, int instants, bool interleaved, CancellationToken cancellationToken)
    {
        int channelStride = interleaved ? 1 : instants;
        int timeStride = interleaved ? deviceChannels : 1;
        List<Prediction> predictions = [];
        for (int first = 0; first < instants; first += LargestPiece)
        {
            // It stays set if the rest of the chunk never goes in, since later windows would join the two sides of the gap.
            hasLostSamples = true;
            cancellationToken.ThrowIfCancellationRequested();
            float[][] piece = new float[inputs.Length][];
            foreach (var (index, input) in inputs.Index())
            {
                piece[index] = new float[Math.Min(LargestPiece, instants - first)];
                for (int time = 0; time < piece[index].Length; time++)
                    piece[index][time] = samples[(input.DeviceChannel * channelStride) + ((first + time) * timeStride)];
                input.Raw.Append(piece[index]);
            }

            calibration?.Push(piece);
            preprocessing.Push(piece);
            hasLostSamples = first + LargestPiece < instants;
            PredictCompleteWindows(predictions, cancellationToken);
        }

        return predictions;
    }

    private void PredictCompleteWindows(List<Prediction> predictions, CancellationToken cancellationToken)
    {
        while (preprocessing.Outputs[0].End >= NextStart + windowLength)
        {
            cancellationToken.ThrowIfCancellationRequested();
            predictions.Add(Predict(NextStart));
            emitted++;
        }

        foreach (SampleHistory output in preprocessing.Outputs)
            output.ForgetBefore(NextStart);
        foreach (Input input in inputs)
            input.Raw.ForgetBefore(RawPosition((NextStart / rate) - Delay));
    }

    private Prediction Predict(long start)
    {
        var time = new TimeRange(start / rate, windowLength / rate);
        WindowQuality? quality = recogniser.Gate is null ? null : QualityAt(time);
        Prediction Declined(string fault) => new(time, fault) { Quality = quality };

        string? fault = calibration?.FaultAt(RawPosition(time.Start))
            ?? inputs.Select(input => FaultOf(input, time)).FirstOrDefault(found => found is not null)
            ?? recogniser.Gate?.FaultOf(quality!);
        if (fault is not null)
            return Declined(fault);

        try
        {
            IEnumerable<Channel> window = outputs.Zip(preprocessing.Outputs, (channel, history) =>
                channel.WithSamples(history.Between(start, start + windowLength).ToArray()));
            JudgedWindow judged = recogniser.Settled.JudgeSwing(new SignalWindow(new TimeRange(0, time.Duration), new Recording(window)));
            Recogniser personal = calibration?.Calibrated ?? recogniser;
            return judged.Fault is null ? decisions.Next(time, personal.Score(judged), quality) : Declined(judged.Fault);
        }
        catch (EegException error)
        {
            // One window without features must not end the stream.
            return Declined(error.Message);
        }
    }

    private WindowQuality QualityAt(TimeRange time)
    {
        // A quality keeps no samples, so they need not be copied.
        IEnumerable<Channel> raw = inputs.Select(input => input.Empty.WithSamples(RawWindow(input, time)));
        return WindowQuality.Of(new SignalWindow(time, new Recording(raw)));
    }

    private string? FaultOf(Input input, TimeRange time)
    {
        Channel channel = input.Empty;
        ReadOnlySpan<float> withinReach = input.Raw.Between(RawPosition(time.Start - Delay), Arrived(input, time));
        return WindowFaults.Missing(channel.Name, withinReach)
            ?? WindowFaults.Flat(channel.Name, RawWindow(input, time).Span, channel.Kind == ChannelKind.Eeg);
    }

    private ReadOnlyMemory<float> RawWindow(Input input, TimeRange time) =>
        input.Raw.Borrow(RawPosition(time.Start), Math.Min(Arrived(input, time), RawPosition(time.End)));

    // This much raw input has always arrived when a window is complete, so no verdict can depend on the chunks.
    private long Arrived(Input input, TimeRange time) => Math.Min(RawPosition(time.End - (1 / rate) + Delay) + 1, input.Raw.End);

    // The small addend keeps a time that lies on a sample but for rounding.
    private long RawPosition(double seconds) => Math.Max(0, (long)Math.Floor((seconds * deviceRate) + 1e-6));

    /// <summary>One of the device's channels that the recipe reads.</summary>
    private sealed record Input(Channel Empty, int DeviceChannel)
    {
        public SampleHistory Raw { get; } = new();
    }
}
