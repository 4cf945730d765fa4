namespace Eeg.Emotion;

/// <summary>How a recipe is calibrated.</summary>
/// <param name="Choice">What each person is calibrated on.</param>
/// <param name="Seconds">The most rest to use.</param>
/// <param name="Step">What is fitted for each of them.</param>
internal sealed record CalibrationOptions(Calibration Choice, double? Seconds, IStep Step)
{
    // Below this a person's centre is mostly the noise of a few windows.
    private const double ShortSeconds = 20;

    public static void WarnIfShort(double seconds, ICollection<string> warnings)
    {
        if (seconds < ShortSeconds - 0.01)
            warnings.Add(Invariant($"Calibration has only {seconds:0.#} s, which gives a rough centre. Half a minute is better."));
    }
}
