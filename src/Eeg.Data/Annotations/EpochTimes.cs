namespace Eeg.Data;

/// <summary>How a file's epochs were cut.</summary>
/// <param name="Lead">The seconds of each that lie before its event.</param>
/// <param name="Starts">Where each began in the recording that it was cut from, if that is known.</param>
internal sealed record EpochTimes(double Lead, double[]? Starts = null)
{
    /// <summary>Epochs that end by their event have no part that follows it, and are taken whole.</summary>
    public static double LeadOf(double firstTime, double seconds) => firstTime < 0 && firstTime + seconds > 0.1 * seconds ? -firstTime : 0;
}
