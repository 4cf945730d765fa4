namespace Eeg.Emotion;

/// <summary>A recogniser's calibration for one person.</summary>
internal sealed class PersonalCalibration
{
    // This many equal samples in a row, if they vary, are no coincidence.
    private const int ProbeLength = 32;

    private readonly string channel;
    private readonly float[][] samples;

    private PersonalCalibration(ITransform transform, IEnumerable<string> warnings, string channel, IEnumerable<Recording> recordings)
    {
        Transform = transform;
        Warnings = [.. warnings.Distinct()];
        this.channel = channel;
        samples = [.. recordings.Select(recording => recording[channel].Samples.ToArray())];
    }

    public ITransform Transform { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <param name="trained">The recogniser.</param>
    /// <param name="given">The person's raw recordings.</param>
    /// <param name="gate">Null if quality is not checked.</param>
    public static PersonalCalibration Fit(TrainedState trained, IReadOnlyList<Recording> given, QualityGate? gate)
    {
        IStep step = trained.CalibrationStep();
        List<string> warnings = [];
        Recording[] used = [.. step is RestCalibration limited ? limited.Used(given) : given];
        SampleSet samples = step is RestCalibration onRest ? onRest.Represent(used, warnings) : WindowsOf(trained, used, warnings);

        // Poor windows stay in, as they do in a study, whose scores a recogniser must give.
        if (gate is not null)
            CheckQuality(trained, used, gate, warnings);
        return new PersonalCalibration(step.Fit(samples), warnings, trained.Settled.InputChannels[0], used);
    }

    /// <summary>Whether a recording is one that it was fitted on, or either is a part of the other.</summary>
    public bool SharesSamplesWith(Recording recording)
    {
        ReadOnlyMemory<float> other = recording[channel].Samples;
        return samples.Any(own => HoldsAPieceOf(own, other.Span) || HoldsAPieceOf(other.Span, own));
    }

    private static bool HoldsAPieceOf(ReadOnlySpan<float> whole, ReadOnlySpan<float> other)
    {
        const int Probes = 8;
        for (int index = 0; index < Probes && other.Length >= ProbeLength; index++)
        {
            ReadOnlySpan<float> probe = other.Slice((int)((long)index * (other.Length - ProbeLength) / (Probes - 1)), ProbeLength);
            if (SampleRuns.Longest(probe) < ProbeLength / 2 && whole.IndexOf(probe) >= 0)
                return true;
        }

        return false;
    }

    private static SampleSet WindowsOf(TrainedState trained, Recording[] recordings, List<string> warnings)
    {
        Recipe recipe = trained.Settled.Recipe;
        SampleSet[] parts = [.. recordings.Select(raw => recipe.Encode(trained.Cut(raw, gate: null, warnings: []), warnings: []))];
        if (parts.Sum(part => part.Count) < 2)
            throw new EegException(Invariant($"Calibration needs at least two windows of {trained.Window:0.###} s. Record for longer."));

        CalibrationOptions.WarnIfShort(recordings.Sum(raw => raw.Duration), warnings);
        return new SampleSet(parts.SelectMany(part => part), parts[0].Shape, classes: [], parts[0].FeatureNames);
    }

    private static void CheckQuality(TrainedState trained, Recording[] recordings, QualityGate gate, List<string> warnings)
    {
        WindowQuality[] windows = [.. recordings.SelectMany(raw => trained.Settled.JudgeQuality(raw, trained.Window))];
        string[] faults = [.. windows.Select(gate.FaultOf).OfType<string>()];
        if (faults.Length == windows.Length)
            throw new EegException($"None of the calibration can be used, since {faults[0]}.");
        if (faults.Length > 0)
            warnings.Add($"Calibration is poor in {faults.Length} of {windows.Length} windows, first since {faults[0]}. Record it again.");
    }
}
