namespace Eeg.Emotion;

/// <summary>One unbroken stretch of a stream, which is mended, filtered and cut into windows as a recording's segment is.</summary>
internal sealed class LiveStretch
{
    private readonly SettledRecipe settled;
    private readonly IReadOnlyList<Channel> inputs;
    private readonly LivePreprocessing preprocessing;
    private readonly LossMender[] menders;
    private readonly History<double> clockOffsets = new();
    private readonly double step;
    private readonly double delay;
    private readonly int windowLength;
    private readonly long firstPosition;
    private long filtered;
    private long emitted;

    /// <param name="recogniser">Whose windows it cuts.</param>
    /// <param name="inputs">The channels that it takes.</param>
    /// <param name="step">Seconds between windows.</param>
    /// <param name="firstPosition">How many instants of the stream came before it.</param>
    public LiveStretch(Recogniser recogniser, IReadOnlyList<Channel> inputs, double step, long firstPosition)
    {
        settled = recogniser.Settled;
        this.inputs = inputs;
        this.step = step;
        this.firstPosition = firstPosition;
        preprocessing = new LivePreprocessing(settled, inputs, keepsInputs: recogniser.Scrutiny.EstimatesElectrodes);
        menders = [.. inputs.Select(input => new LossMender(input.Rate, input.Kind))];
        delay = settled.DelayFrom(DeviceRate);
        windowLength = (int)Math.Round(recogniser.Window * settled.Rate);
    }

    /// <summary>What is wrong with all of it, if anything.</summary>
    public Fault? Fault { get; set; }

    public bool HasWindow => preprocessing.Outputs[0].End >= NextStart + windowLength;

    /// <summary>The most that any channel has had bridged.</summary>
    public double BridgedSeconds => menders.Max(mender => mender.Bridged) / DeviceRate;

    private double DeviceRate => inputs[0].Rate;

    private long NextStart => (long)Math.Round(emitted * step * settled.Rate);

    /// <summary>Takes equally many samples of each input, with the <see cref="Tick.Offset"/> of each instant.</summary>
    public void Push(float[][] piece, ReadOnlySpan<double> offsets)
    {
        clockOffsets.Append(offsets);
        foreach (var (input, mender) in menders.Index())
        {
            bool hadNone = mender.FirstUsable is null;
            mender.Append(piece[input]);
            if (hadNone && mender.FirstUsable is { } level)
                preprocessing.StartAt(input, level);
        }

        FilterWhatIsSettled();
    }

    /// <summary>Ends it, which completes its last windows.</summary>
    public void Finish()
    {
        foreach (LossMender mender in menders)
            mender.Finish();
        FilterWhatIsSettled();
        preprocessing.Finish();
    }

    /// <summary>The next window, if <see cref="HasWindow"/>. Its raw samples hold until the next push.</summary>
    public (RawWindow Raw, SignalWindow Filtered, long Position) NextWindow()
    {
        long start = NextStart;
        var own = new TimeRange(start / settled.Rate, windowLength / settled.Rate);
        long rawStart = RawPosition(own.Start);
        double origin = clockOffsets.Between(rawStart, rawStart + 1)[0] + (firstPosition / DeviceRate);
        TimeRange time = own with { Start = origin + own.Start };

        // This much raw input has always arrived when a window is complete, so no verdict can depend on the chunks.
        TimeRange reach = settled.ReachOf(own, delay);
        long rawEnd = Math.Min(RawPosition(own.End), Math.Min(RawPosition(reach.End) + 1, filtered));
        var rawSignal = new Recording(inputs.Zip(menders, (input, mender) => input.WithSamples(mender.Between(rawStart, rawEnd))));
        RawWindow raw = RawWindow.Of(own, rawSignal, menders.Select(mender => mender.Losses), reach) with { Time = time };

        IEnumerable<Channel> outputs = preprocessing.Channels.Zip(preprocessing.Outputs, (channel, history) =>
            channel.WithSamples(history.Between(start, start + windowLength).ToArray()));
        var window = new SignalWindow(time, new Recording(outputs));
        emitted++;
        Forget();
        return (raw, window, firstPosition + rawStart);
    }

    private void FilterWhatIsSettled()
    {
        long end = menders.Min(mender => mender.Settled);
        if (end == filtered)
            return;
        preprocessing.Push(Array.ConvertAll(menders, mender => mender.Between(filtered, end).ToArray()));
        filtered = end;
        Forget();
    }

    private void Forget()
    {
        foreach (History<float> output in preprocessing.Outputs)
            output.ForgetBefore(NextStart);

        long needed = Math.Min(filtered, RawPosition((NextStart / settled.Rate) - delay));
        clockOffsets.ForgetBefore(needed);
        foreach (LossMender mender in menders)
            mender.ForgetBefore(needed);
    }

    // The small addend keeps a time that lies on a sample but for rounding.
    private long RawPosition(double seconds) => Math.Max(0, (long)Math.Floor((seconds * DeviceRate) + 1e-6));
}
