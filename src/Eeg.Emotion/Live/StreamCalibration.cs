namespace Eeg.Emotion;

/// <summary>Calibrates a recogniser on the first stretch of a stream that will serve.</summary>
/// <param name="uncalibrated">The recogniser.</param>
/// <param name="inputs">Its inputs, at the device's rate and without samples.</param>
/// <param name="seconds">How long each attempt lasts.</param>
internal sealed class StreamCalibration(Recogniser uncalibrated, Channel[] inputs, double seconds)
{
    private readonly int length = (int)Math.Round(seconds * inputs[0].Rate);
    private readonly SampleHistory[] gathered = [.. inputs.Select(_ => new SampleHistory())];

    // Why attempts failed, by their number, for as long as a window that follows them may be still to come.
    private readonly Dictionary<long, string> failures = [];
    private long attempt;

    /// <summary>Null until it has succeeded.</summary>
    public Recogniser? Calibrated { get; private set; }

    /// <summary>What is known of the calibration before it is made.</summary>
    public IEnumerable<string> Warnings()
    {
        List<string> warnings = [];
        CalibrationOptions options = uncalibrated.Recipe.CalibrationOptions!;
        if (Calibrated is null)
            CalibrationOptions.WarnIfShort(seconds, warnings);
        if (options.Choice == Calibration.PerSubject)
            warnings.Add("It was validated with calibration on all states, so expect less with rest alone. Train with calibration=rest.");
        return warnings.Concat(Calibrated?.Warnings ?? uncalibrated.WarningsOfTraining());
    }

    public void Push(float[][] piece)
    {
        if (Calibrated is not null)
            return;
        foreach (var (history, samples) in gathered.Zip(piece))
            history.Append(samples);
        while (Calibrated is null && gathered[0].End >= (attempt + 1) * length)
            Attempt();
    }

    /// <summary>Why the window that starts at this raw sample is not scored; null once it follows the calibration.</summary>
    public string? FaultAt(long position)
    {
        // Going by the window's own place keeps the answer from depending on how far the stream has got.
        long own = position / length;
        if (Calibrated is not null && own > attempt)
            return null;

        failures.Remove(own - 2);
        string until = Invariant($"sit still until {(own + 1) * length / inputs[0].Rate:0.#} s");
        string? failure = failures.GetValueOrDefault(own - 1);
        return failure is null ? $"it is calibrating: {until}" : $"it is calibrating again: {until}. {failure}";
    }

    private void Attempt()
    {
        long start = attempt * length;
        var rest = new Recording(inputs.Zip(gathered, (input, own) => input.WithSamples(own.Between(start, start + length).ToArray())));
        foreach (SampleHistory history in gathered)
            history.ForgetBefore(start + length);
        try
        {
            if (rest.Channels.Select(own => WindowFaults.Missing(own.Name, own.Samples.Span)).Any(fault => fault is not null))
                throw new EegException("Samples were missing.");
            Calibrated = uncalibrated.CalibratedOn(rest);
        }
        catch (EegException error)
        {
            failures[attempt] = error.Message;
            attempt++;
        }
    }
}
