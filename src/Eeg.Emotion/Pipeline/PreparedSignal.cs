namespace Eeg.Emotion;

/// <summary>A whole recording's inputs, raw and filtered, from which windows are cut and judged.</summary>
internal sealed class PreparedSignal
{
    private readonly SettledRecipe settled;
    private readonly MendedRecording inputs;
    private readonly double reach;
    private readonly bool estimatesElectrodes;
    private readonly EyeCleaning? eyes;

    public PreparedSignal(SettledRecipe settled, MendedRecording inputs, Scrutiny scrutiny)
    {
        this.settled = settled;
        this.inputs = inputs;
        estimatesElectrodes = scrutiny.EstimatesElectrodes;
        eyes = scrutiny.Eyes;
        Filtered = settled.Filter(inputs.Signal, keepsInputs: estimatesElectrodes);
        Judge = new WindowJudge(settled, scrutiny, inputs.Signal.Channels);
        bool hasLongLosses = inputs.Losses.Any(own => own.Any(loss => !loss.IsBridged));
        reach = hasLongLosses ? settled.DelayFrom(inputs.Signal.Channels[0].Rate) : 0;
    }

    public Recording Filtered { get; }

    public WindowJudge Judge { get; }

    /// <param name="length">Seconds in each window; null takes each unbroken stretch whole.</param>
    /// <param name="warnings">Takes what cleaning did.</param>
    public WindowedSignal Cut(double? length, ICollection<string> warnings)
    {
        Recording signal = settled.Clean(Filtered, eyes, warnings);
        JudgedWindow[] windows = [.. settled.WindowsOf(signal, length).Select(window => Judge.Judge(RawAt(window.Time), window))];
        return new WindowedSignal(signal, windows) { WindowsStandAlone = estimatesElectrodes };
    }

    public RawWindow RawAt(TimeRange time)
    {
        // Resampling can add a sample beyond the raw ones.
        Recording raw = inputs.Signal;
        Recording samples = raw.Crop(time.Start, Math.Min(time.End, raw.Duration));

        // No filter reaches across a gap.
        TimeRange stretch = raw.Segments.First(segment => segment.Overlaps(time));
        TimeRange reached = settled.ReachOf(time, reach);
        double start = Math.Max(stretch.Start, reached.Start);
        return RawWindow.Of(time, samples, inputs.Losses, new TimeRange(start, Math.Min(stretch.End, reached.End) - start));
    }
}
