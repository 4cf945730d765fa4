using System.Runtime.CompilerServices;

namespace Eeg.Emotion;

/// <summary>
/// Predicts from one stream of samples, in constant memory and for one thread at a time. The predictions do not depend on how the stream
/// is cut into chunks, and are those of <see cref="Recogniser.Predict(Recording)"/>, each <see cref="Delay"/> after its window ends.
/// NaN or a flat electrode gives predictions with a <see cref="Prediction.Fault"/> until it has passed.
/// </summary>
public sealed class LiveRecogniser
{
    private const int LargestPiece = 1024;

    private readonly Recogniser recogniser;
    private readonly LivePreprocessing preprocessing;
    private readonly (string Name, int Source, History Raw)[] inputs;
    private readonly Channel[] outputs;
    private readonly int deviceChannels, windowLength;
    private readonly double deviceRate, rate;
    private long emitted;

    internal LiveRecogniser(Recogniser recogniser, IReadOnlyList<string> channels, double deviceRate, double step)
    {
        Recipe recipe = recogniser.Recipe;
        (this.recogniser, this.deviceRate, deviceChannels, rate, Step) = (recogniser, deviceRate, channels.Count, recipe.Rate!.Value, step);
        if (step * rate < 1)
            throw new ArgumentException(Invariant($"A step of {step} s is less than one sample at {rate} Hz."), nameof(step));

        List<string> warnings = [.. recogniser.Warnings];
        Preprocessing.CheckRate(recipe, deviceRate, warnings);
        Warnings = warnings;

        List<Channel> device = [.. channels.Select(name => new Channel(name, deviceRate, []))];
        inputs = [.. new Recording(device).Pick(recogniser.Channels).Channels.Zip(
            recogniser.Channels, (found, name) => (name, device.IndexOf(found), new History()))];
        outputs = [.. recipe.UsedChannels.Select(name => new Channel(name, rate, []))];
        if (recipe.NeedsSkinConductance)
        {
            int skin = device.FindIndex(channel => channel.Name.Contains("GSR", StringComparison.OrdinalIgnoreCase)
                || channel.Name.Contains("EDA", StringComparison.OrdinalIgnoreCase));
            inputs = [.. inputs, (Preprocessing.SkinChannel, skin >= 0 ? skin : throw new EegException(
                "The recogniser needs skin conductance: name its channel GSR or EDA."), new History())];
            outputs = [.. outputs, new Channel(Preprocessing.SkinChannel, rate, [], ChannelKind.SkinConductance, "")];
        }

        preprocessing = new(recipe, deviceRate);
        windowLength = (int)Math.Round(recogniser.Window * rate);
    }

    /// <summary>
    /// Seconds from the end of a window until its prediction, which the zero-phase filters need. A higher low edge of the pass band
    /// shortens it.
    /// </summary>
    public double Delay => preprocessing.Delay;

    /// <summary>Seconds between predictions.</summary>
    public double Step { get; }

    /// <summary>The recogniser's <see cref="Recogniser.Warnings"/>, and any about the device's rate.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private long NextStart => (long)Math.Round(emitted * Step * rate);

    /// <summary>
    /// Takes any number of microvolts of each channel, one channel after another, and returns the predictions that they complete.
    /// </summary>
    public IReadOnlyList<Prediction> Push(ReadOnlySpan<float> samples) => Push(samples, interleaved: false);

    /// <summary>
    /// The same for samples in the order in which most devices send them: every channel at one instant, then at the next.
    /// </summary>
    public IReadOnlyList<Prediction> PushInterleaved(ReadOnlySpan<float> samples) => Push(samples, interleaved: true);

    /// <summary>
    /// Pushes each chunk as it arrives, laid out as for <see cref="Push(ReadOnlySpan{float})"/>, and yields the predictions.
    /// </summary>
    public async IAsyncEnumerable<Prediction> PredictAsync(
        IAsyncEnumerable<ReadOnlyMemory<float>> chunks, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (ReadOnlyMemory<float> chunk in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (Prediction prediction in Push(chunk.Span))
                yield return prediction;
        }
    }

    private List<Prediction> Push(ReadOnlySpan<float> samples, bool interleaved)
    {
        var (instants, rest) = Math.DivRem(samples.Length, deviceChannels);
        if (rest != 0)
        {
            throw new ArgumentException(
                $"{samples.Length} samples cannot be shared equally among {deviceChannels} channels.", nameof(samples));
        }

        List<Prediction> predictions = [];
        for (int first = 0; first < instants; first += LargestPiece)
        {
            float[][] piece = new float[inputs.Length][];
            foreach (var (index, (_, source, raw)) in inputs.Index())
            {
                piece[index] = new float[Math.Min(LargestPiece, instants - first)];
                for (int time = 0; time < piece[index].Length; time++)
                {
                    piece[index][time] =
                        samples[interleaved ? ((first + time) * deviceChannels) + source : (source * instants) + first + time];
                }
                raw.Append(piece[index]);
            }

            preprocessing.Push(piece);
            for (; preprocessing.Outputs[0].End >= NextStart + windowLength; emitted++)
                predictions.Add(Predict(NextStart));
            foreach (History output in preprocessing.Outputs)
                output.ForgetBefore(NextStart);
            foreach (var input in inputs)
                input.Raw.ForgetBefore(RawPosition((NextStart / rate) - Delay));
        }

        return predictions;
    }

    private Prediction Predict(long start)
    {
        var time = new TimeRange(start / rate, windowLength / rate);

        // This much raw input has always arrived when a window is complete, so the verdict cannot depend on the chunks.
        long arrived = RawPosition(time.End - (1 / rate) + Delay) + 1;
        foreach (var (index, (name, _, raw)) in inputs.Index())
        {
            long end = Math.Min(arrived, raw.End);
            ReadOnlySpan<float> own = raw.Between(RawPosition(time.Start), Math.Min(end, RawPosition(time.End)));
            string? fault = Faults.Missing(name, raw.Between(RawPosition(time.Start - Delay), end))
                ?? Faults.Flat(name, own, isEeg: index < recogniser.Channels.Count);
            if (fault is not null)
                return new(time, fault);
        }

        try
        {
            var window = outputs.Zip(preprocessing.Outputs, (channel, history) =>
                channel.WithSamples(history.Between(start, start + windowLength).ToArray()));
            return recogniser.Predict(new Recording(window), time);
        }
        catch (EegException error)
        {
            return new(time, error.Message);
        }
    }

    private long RawPosition(double seconds) => Math.Max(0, (long)Math.Floor((seconds * deviceRate) + 1e-6));
}
