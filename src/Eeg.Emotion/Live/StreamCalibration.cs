namespace Eeg.Emotion;

/// <summary>Calibrates a recogniser on the first seconds of a stream that will serve. Gaps within them do not count.</summary>
/// <param name="uncalibrated">The recogniser.</param>
/// <param name="inputs">Its inputs, at the device's rate and without samples.</param>
/// <param name="seconds">How long each attempt lasts.</param>
/// <param name="layout">Knows whether the samples are being read wrongly.</param>
internal sealed class StreamCalibration(Recogniser uncalibrated, IReadOnlyList<Channel> inputs, double seconds, LayoutCheck layout)
{
    private readonly int length = (int)Math.Round(seconds * inputs[0].Rate);
    private readonly History<float>[] gathered = [.. inputs.Select(_ => new History<float>())];
    private readonly List<long> gaps = [];

    // Why attempts failed, by their number, for as long as a window that follows them may be still to come.
    private readonly Dictionary<long, string> failures = [];
    private long attempt;
    private Fault? faultOfAttempt;

    /// <summary>Null until it has succeeded.</summary>
    public Recogniser? Calibrated { get; private set; }

    /// <summary>What is known of the calibration before it is made.</summary>
    public IEnumerable<string> Warnings(Recogniser asAdjusted)
    {
        List<string> warnings = [];
        if (Calibrated is null)
            CalibrationOptions.WarnIfShort(seconds, warnings);
        if (uncalibrated.CalibrationBasis.WarningOfRestAlone is { } warning)
            warnings.Add(warning);
        return warnings.Concat(Calibrated is null ? uncalibrated.WarningsOfTraining() : asAdjusted.Warnings);
    }

    public void Push(float[][] piece, Fault? mistimed)
    {
        if (Calibrated is not null)
            return;
        faultOfAttempt ??= mistimed;
        foreach (var (history, samples) in gathered.Zip(piece))
            history.Append(samples);
        while (Calibrated is null && gathered[0].End >= (attempt + 1) * length)
            Attempt();
    }

    public void NoteGap()
    {
        if (Calibrated is null)
            gaps.Add(gathered[0].End);
    }

    /// <summary>Why the window that starts at this instant and time is not scored; null once it follows the calibration.</summary>
    public string? FaultAt(long position, double time)
    {
        // Going by the window's own place keeps the answer from depending on how far the stream has got.
        long own = position / length;
        if (Calibrated is not null && own > attempt)
            return null;

        foreach (long past in failures.Keys.Where(number => number < own - 1).ToArray())
            failures.Remove(past);
        double secondsLeft = (((own + 1) * length) - position) / inputs[0].Rate;
        string until = Invariant($"sit still until {time + secondsLeft:0.#} s");
        string? failure = failures.GetValueOrDefault(own - 1);
        return failure is null ? $"it is calibrating: {until}" : $"it is calibrating again: {until}. {failure}";
    }

    private void Attempt()
    {
        Recording rest = Take(attempt * length, (attempt + 1) * length);
        try
        {
            if ((layout.Fault ?? faultOfAttempt) is { } misread)
                throw new EegException($"The rest cannot be used, since {misread.Text}.");
            Calibrated = uncalibrated.CalibratedOn(rest);
        }
        catch (EegException error)
        {
            failures[attempt] = error.Message;
            faultOfAttempt = null;
            attempt++;
        }
    }

    private Recording Take(long start, long end)
    {
        // Any gap that is too long to bridge will do, since calibration does not look at the clock.
        const double SecondsOfAGap = 1;
        double rate = inputs[0].Rate;
        long[] edges = [start, .. gaps.Where(gap => gap > start && gap < end), end];
        IEnumerable<TimeRange> segments = edges.Zip(edges.Skip(1)).Select((edge, index) =>
            new TimeRange(((edge.First - start) / rate) + (index * SecondsOfAGap), (edge.Second - edge.First) / rate));

        Channel[] channels = [.. inputs.Zip(gathered, (input, own) => input.WithSamples(own.Between(start, end).ToArray()))];
        foreach (History<float> history in gathered)
            history.ForgetBefore(end);
        gaps.RemoveAll(gap => gap <= end);
        return new Recording(channels, segments: segments);
    }
}
