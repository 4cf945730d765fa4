using System.Runtime.InteropServices;

namespace Eeg.Emotion;

/// <summary>Puts a stream's samples in their places by its clock: NaN where a few were left out, and a new stretch after a gap.</summary>
/// <param name="inputs">The channels.</param>
/// <param name="startStretch">Makes the stretch that begins after so many instants.</param>
/// <param name="calibration">Gets the same samples, if the stream calibrates.</param>
internal sealed class StreamTimeline(IReadOnlyList<Channel> inputs, Func<long, LiveStretch> startStretch, StreamCalibration? calibration)
{
    private const double RateErrorWorthAWord = 0.02;
    private const double MostRateError = 0.1;

    private readonly StreamClock clock = new(inputs[0].Rate);
    private readonly History<float>[] waiting = [.. inputs.Select(_ => new History<float>())];
    private readonly List<Tick> ticks = [];
    private readonly Queue<LiveStretch> ended = [];
    private LiveStretch? current;
    private long placed;
    private double latestOffset;
    private double bridgedBefore;

    public long Gaps { get; private set; }

    /// <summary>The instants so far, bridged ones and those that the clock holds back included.</summary>
    public long Position => placed + (waiting[0].End - waiting[0].Start);

    /// <summary>The time at the <see cref="Position"/>.</summary>
    public double Time => latestOffset + (Position / Rate);

    public double BridgedSeconds => bridgedBefore + (current?.BridgedSeconds ?? 0);

    /// <inheritdoc cref="StreamClock.HasGuessedALoss"/>
    public bool HasGuessedALoss => clock.HasGuessedALoss;

    /// <summary>Set if the stamps show a rate so far from the stated one that every rhythm would be mistaken.</summary>
    public Fault? FaultOfRate => RateError > MostRateError ? Mistimed(clock.StampedRate!.Value) : null;

    private double Rate => inputs[0].Rate;

    private double RateError => Math.Abs(((clock.StampedRate ?? Rate) / Rate) - 1);

    public IEnumerable<string> Warnings()
    {
        if (BridgedSeconds > 0)
            yield return TrialLosses.NoteOfBridging(BridgedSeconds).Text;
        if (Gaps > 0)
            yield return Gaps == 1 ? "The stream had a gap, which no window spans." : $"The stream had {Gaps} gaps, which no window spans.";
        if (RateError > RateErrorWorthAWord)
            yield return $"Frequencies are out, since {Mistimed(clock.StampedRate!.Value).Text}.";
    }

    /// <summary>The earliest stretch that has a complete window, if any.</summary>
    public LiveStretch? NextWithAWindow()
    {
        while (ended.TryPeek(out LiveStretch? oldest))
        {
            if (oldest.HasWindow)
                return oldest;
            ended.Dequeue();
        }

        return current is { HasWindow: true } ? current : null;
    }

    /// <summary>Takes equally many samples of each input, and the stamps of as many of the first instants as have one.</summary>
    public void Push(float[][] piece, ReadOnlySpan<double> stamps)
    {
        foreach (var (history, samples) in waiting.Zip(piece))
            history.Append(samples);
        for (int instant = 0; instant < piece[0].Length; instant++)
            clock.Add(instant < stamps.Length ? stamps[instant] : double.NaN, ticks);
        PlaceTicks();
    }

    /// <summary>A gap that the app states, of this many seconds; 0 if that is not known.</summary>
    public void Skip(double seconds)
    {
        int lost = seconds <= Loss.LongestBridged + 1e-9 ? (int)Math.Round(seconds * Rate) : 0;
        if (lost > 0)
        {
            Push(LostInstants(lost), stamps: []);
            return;
        }

        clock.Flush(ticks);
        PlaceTicks();
        clock.Skip(seconds);
        EndStretch();
    }

    private Fault Mistimed(double stampedRate)
    {
        string shown = stampedRate is > 0 and < 1e6 ? Invariant($"show {stampedRate:0.#} Hz, not {Rate:0.#} Hz") : "do not advance";
        string text = $"the time stamps {shown}: check the device's rate, that the stamps are seconds, and that each packet comes once";
        return new Fault(FaultKind.Misfed, text, []);
    }

    private float[][] LostInstants(int count) => [.. inputs.Select(_ => Enumerable.Repeat(float.NaN, count).ToArray())];

    private void PlaceTicks()
    {
        ReadOnlySpan<Tick> left = CollectionsMarshal.AsSpan(ticks);
        while (!left.IsEmpty)
        {
            if (left[0].FollowsGap)
                EndStretch();
            if (current is null && placed > 0)
                Gaps++;
            current ??= startStretch(placed);
            if (left[0].WrongRate is { } wrong)
                current.Fault ??= Mistimed(wrong);
            if (left[0].LostBefore is > 0 and int lost)
                Place(LostInstants(lost), [.. Enumerable.Repeat(latestOffset, lost)]);

            int count = 1;
            while (count < left.Length && left[count] is { FollowsGap: false, LostBefore: 0 })
                count++;
            double[] offsets = new double[count];
            for (int instant = 0; instant < count; instant++)
                offsets[instant] = left[instant].Offset;
            Place(Array.ConvertAll(waiting, history => TakeFrom(history, count)), offsets);
            left = left[count..];
        }

        ticks.Clear();

        static float[] TakeFrom(History<float> history, int count)
        {
            float[] taken = history.Between(history.Start, history.Start + count).ToArray();
            history.ForgetBefore(history.Start + count);
            return taken;
        }
    }

    private void Place(float[][] piece, double[] offsets)
    {
        Fault? mistimed = current!.Fault ?? FaultOfRate;
        calibration?.Push(piece, mistimed);
        current.Push(piece, offsets);
        placed += offsets.Length;
        latestOffset = offsets[^1];
    }

    private void EndStretch()
    {
        if (current is null)
            return;

        current.Finish();
        calibration?.NoteGap();
        bridgedBefore += current.BridgedSeconds;
        if (current.HasWindow)
            ended.Enqueue(current);
        current = null;
    }
}
